// Lays out a SPIR-V module that has one function (SPIR-V 1.3, sections 2.3 and 2.4).
#pragma once

#include <map>
#include <set>
#include <spirv/unified1/spirv.hpp>
#include <string_view>

#include "emit/spirv.h"

namespace plumbline::emit {

using Id = std::uint32_t;

class SpirvWriter {
public:
    Id newId() { return bound_++; }

    void require(spv::Capability capability) { capabilities_.insert(capability); }
    void requireFloatControl(spv::Capability capability, spv::ExecutionMode mode);
    /// The mode and its operands.
    void addExecutionMode(const SpirvWords& mode);
    /// The decoration and its operands.
    void decorate(Id target, const SpirvWords& decoration);
    void decorateFirstMember(Id type, const SpirvWords& decoration);

    /// Equal types and constants share an id.
    Id type(spv::Op op, const SpirvWords& operands = {});
    /// One that shares with none, so that it can have decorations of its own.
    Id uniqueType(spv::Op op, const SpirvWords& operands);
    Id typeOf(ir::Kind kind, int size = 1);
    Id pointerTo(spv::StorageClass storage, Id type);
    Id constant(ir::Kind kind, std::uint32_t bits);
    Id word(std::uint32_t value) { return constant(ir::Kind::Word, value); }
    Id variable(spv::StorageClass storage, Id type);

    /// Adds an instruction with a result to the function.
    Id emit(spv::Op op, Id type, const SpirvWords& operands);
    void emitEffect(spv::Op op, const SpirvWords& operands);
    /// One of GLSL.std.450.
    Id emitExtended(std::uint32_t instruction, Id type, SpirvWords operands);

    SpirvWords finish(spv::ExecutionModel model);

private:
    Id bound_ = 1;
    Id function_ = newId();
    Id extendedSet_ = newId();

    std::set<spv::Capability> capabilities_ = {spv::CapabilityShader};
    bool hasFloatControls_ = false;
    std::map<SpirvWords, Id> shared_;
    SpirvWords ports_;
    SpirvWords modes_;
    SpirvWords decorations_;
    SpirvWords globals_;
    SpirvWords locals_;
    SpirvWords body_;
};

}  // namespace plumbline::emit
