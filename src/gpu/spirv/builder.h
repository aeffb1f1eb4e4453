// Appends instructions to a function, and knows the type of every value in the module.
#pragma once

#include <map>
#include <string>
#include <unordered_map>

#include "gpu/spirv/module.h"

namespace plumbline::gpu {

/// Every function throws InputError if the module is malformed.
class SpirvBuilder {
public:
    explicit SpirvBuilder(SpirvModule& module);

    /// A type, a constant or a global variable. Null for any other id.
    const Instruction* global(Id id) const;
    /// The name in the HLSL, without the compiler's suffix for the parameters.
    std::string nameOf(Id id) const;
    Id typeOf(Id value) const;
    bool holdsFloats(Id type, int depth = 0) const;

    /// A global instruction's id, adding it if the module has none like it.
    Id intern(const Instruction& global);
    Id floatType() { return intern({spv::OpTypeFloat, 0, 0, {32}}); }
    Id uintType() { return intern({spv::OpTypeInt, 0, 0, {32, 0}}); }
    Id boolType() { return intern({spv::OpTypeBool}); }
    Id uintConstant(std::uint32_t value) {
        return intern({spv::OpConstant, uintType(), 0, {value}});
    }

    /// Instructions go to `code` from now on.
    void appendTo(Instructions& code) { code_ = &code; }
    /// Float arithmetic is marked NoContraction, so that a driver neither fuses nor reorders it.
    void append(Instruction instruction);
    Id emit(spv::Op op, Id type, SpirvWords operands);
    /// Calls the function of that name in the HLSL, whose parameters must be `const`.
    Id call(const std::string& function, const SpirvWords& arguments);

    /// A matrix's columns, a vector's components, or a scalar by itself.
    SpirvWords split(Id value);
    /// The reverse.
    Id join(Id type, const SpirvWords& parts);
    /// The type of those parts.
    Id partType(Id type) const;

private:
    SpirvModule& module_;
    Instructions* code_ = nullptr;
    std::unordered_map<Id, std::size_t> globals_;
    std::map<SpirvWords, Id> interned_;
    std::unordered_map<Id, Id> types_;
    std::unordered_map<Id, std::string> names_;
    std::map<std::string, Id> functions_;
};

}  // namespace plumbline::gpu
