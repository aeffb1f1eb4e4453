// What the handlers of one instruction set run on. It is plain data, since a SIMD build must not
// compile a shared inline function.
#pragma once

#include "interpreter/bytecode.h"
#include "plumbline/base/isa.h"
#include "plumbline/hlsl/probe.h"
#include "plumbline/shader/kernel.h"

namespace plumbline::interpreter {

/// An instruction with its handler. A register's number has become its offset in bytes.
struct Step {
    void (*handler)();
    std::uint32_t result;
    std::uint32_t operands[3];
    std::uint32_t extra;
    Source sources[3];
};

struct BoundTexture {
    PropertyBinding binding;
    int property = 0;  ///< In ShaderInfo::properties.
};

/// One stage with all that one draw gives it.
struct BoundStage {
    const Step* steps = nullptr;
    const TextureRead* textureReads = nullptr;
    const std::uint32_t* uniforms = nullptr;
    const BoundTexture* textures = nullptr;  ///< For each TextureUse.
    const ShadowUniforms* shadow = nullptr;
    std::size_t registerBytes = 0;

    // For probes.
    const Bytecode* bytecode = nullptr;
    const ir::Code* code = nullptr;
};

/// Hears of a geometry stage's vertices. `lanes` is a register that masks those that it concerns.
class VertexStream {
public:
    virtual ~VertexStream() = default;
    virtual void append(const std::uint32_t* lanes) = 0;
    virtual void restart(const std::uint32_t* lanes) = 0;
};

/// One run of a stage, on one batch.
struct Machine {
    const BoundStage* stage = nullptr;
    std::byte* registers = nullptr;  ///< The inputs follow them.
    VertexStream* stream = nullptr;
};

/// The interpreter for one instruction set.
struct Engine {
    int lanes;
    void (*(*handlerFor)(Opcode opcode, const Source* sources, bool stores))();
    void (*run)(const Machine& machine);
    /// Its DrawInputs::interpreted is a BoundStage, whose inputs and outputs are as below.
    FragmentStage* fragment;
    /// Where this thread must put the varyings that it gives to `fragment` on SIMD lanes.
    void* (*fragmentInputs)(const DrawInputs& draw);
    /// As in hlsl/transposes.h.
    void (*toLanes)(const float* records, std::ptrdiff_t stride, int count, int floats, void* out);
    void (*toRecords)(const void* in, int floats, int count, float* records, std::ptrdiff_t stride);
};

const Engine& engineFor(Isa isa);

/// A fragment stage's inputs are its varyings, and this, which is all ones on a front face.
inline constexpr std::uint32_t kFrontFaceInput = kMaxVaryingFloats;
inline constexpr std::uint32_t kCoverageInput = kFrontFaceInput + 1;  ///< SV_Coverage.
inline constexpr int kFragmentInputs = kCoverageInput + 2;            ///< With room for its mask.
/// Its outputs are red, green, blue, alpha and this.
inline constexpr std::uint32_t kDepthOutput = 4;
/// If it uses SV_Coverage, the second of the `coverageMasks`.
inline constexpr std::uint32_t kCoverageOutput = 5;
inline constexpr int kFragmentOutputs = 6;

/// Memory that belongs to this thread until it next asks, aligned for any vector.
std::byte* registerMemory(std::size_t bytes);

}  // namespace plumbline::interpreter
