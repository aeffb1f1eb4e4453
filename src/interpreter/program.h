// A stage that the interpreter can run, and the same with one draw's uniforms and textures.
#pragma once

#include <map>
#include <mutex>

#include "interpreter/machine.h"
#include "plumbline/base/isa.h"

namespace plumbline::interpreter {

/// Safe to share between threads.
class Program {
public:
    /// Throws InputError past a limit.
    Program(ir::Code code, int outputs);

    const ir::Code& code() const { return code_; }
    const std::vector<TextureUse>& textureUses() const { return onLanes_.textureUses; }

private:
    friend class BoundProgram;

    struct Build {
        const Bytecode* bytecode;
        std::vector<Step> steps;
    };
    const Build& buildFor(Isa isa) const;

    ir::Code code_;
    int outputs_;
    Bytecode onLanes_;

    mutable std::mutex mutex_;  ///< Guards the two below, which are made when first wanted.
    mutable Bytecode onPlainFloats_;
    mutable std::map<Isa, Build> builds_;
};

/// Points into its program, and into what it was given.
class BoundProgram {
public:
    /// `uniforms` has a word for each of ir::Code::uniforms, and `textures` an entry for each use.
    BoundProgram(const Program& program, Isa isa, std::span<const std::uint32_t> uniforms,
                 std::span<const BoundTexture> textures, const ShadowUniforms& shadow);
    BoundProgram(const BoundProgram&) = delete;
    BoundProgram& operator=(const BoundProgram&) = delete;

    const Engine& engine() const { return engine_; }
    int lanes() const { return engine_.lanes; }
    /// For DrawInputs::interpreted, with Engine::fragment.
    const BoundStage& stage() const { return stage_; }

    /// Where one batch's inputs go and its outputs come from: `lanes()` floats for each in turn.
    /// It belongs to this thread, until another program runs on it.
    struct Batch {
        float* inputs;
        const float* outputs;
        Machine machine;
    };
    Batch makeBatch(int inputs, VertexStream* stream = nullptr) const;
    void run(const Batch& batch) const { engine_.run(batch.machine); }

private:
    const Engine& engine_;
    std::vector<std::uint32_t> uniforms_;
    BoundStage stage_;
};

}  // namespace plumbline::interpreter
