// What a SPIR-V stage reads and writes outside itself: ports, uniforms, buffers and textures. Each
// is declared when it is first used.
#pragma once

#include "emit/spirv_writer.h"

namespace plumbline::emit {

class SpirvResources {
public:
    SpirvResources(SpirvWriter& writer, const ir::Code& code, const StageInterface& pipeline,
                   std::span<const UniformLocation> uniforms);

    /// `number` is a `portScalar`.
    Id readInput(std::uint32_t number, ir::Kind kind);
    void writeOutput(std::uint32_t number, Id value);
    Id readUniform(const UniformLocation& location);
    Id readLaneIndex();
    /// A pointer to four words of a storage buffer.
    Id rowOf(std::uint32_t binding, Id row);

    /// A sample or a load, as four floats. `operands` are those of the instruction.
    Id readTexture(ir::Value instruction, const SpirvWords& operands);
    Id readWords(ir::Value instruction, const SpirvWords& operands);
    Id tapShadowMap(const SpirvWords& operands);

private:
    struct Loaded {
        Id value;
        Id type;
    };
    struct ImageShape {
        spv::Dim dimension = spv::Dim2D;
        bool isArray = false;
        bool holdsIntegers = false;
    };

    Id port(bool isInput, std::uint32_t index);
    Id portPointer(bool isInput, std::uint32_t number, ir::Kind kind);
    Id block(spv::StorageClass storage, Id array, std::uint32_t stride);
    void bind(Id variable, std::uint32_t binding);
    Loaded load(std::uint32_t binding, Id type);
    Loaded loadImage(std::uint32_t binding, const ImageShape& shape);
    Id combine(const Loaded& image, std::uint32_t samplerBinding);
    Id gather(ir::Kind kind, const SpirvWords& operands, int first, int count);

    SpirvWriter& writer_;
    const ir::Code& code_;
    const StageInterface& pipeline_;
    std::map<std::pair<bool, std::uint32_t>, Id> ports_;
    std::map<std::uint32_t, std::uint32_t> wordsInBlock_;
    std::map<std::uint32_t, Id> bound_;
    Id laneIndex_ = 0;
};

}  // namespace plumbline::emit
