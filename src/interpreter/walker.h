// Runs scalar code as it stands, on one pixel or vertex, and shows a listener every instruction. It
// is the slow and obvious twin of the bytecode, and gives the same bits.
#pragma once

#include <span>

#include "interpreter/machine.h"

namespace plumbline::interpreter {

/// A walk finds its listener as the invocation's probe.
class WalkListener : public Probe {
public:
    /// `values` has the latest bits of every instruction.
    virtual void afterInstruction(ir::Value value, std::span<const std::uint32_t> values) = 0;

    /// The instruction that causes a probe's events, or kNoValue outside the walk.
    ir::Value running = ir::kNoValue;
};

/// The textures and samplers that the code uses together, once each.
std::vector<TextureUse> textureUsesOf(const ir::Code& code);

/// Points into all that it is given but `uniforms`. Safe to share between threads.
class Walker {
public:
    /// The code is a vertex or a fragment stage. `uniforms` has a word for each of its own, and
    /// `textures` an entry for each of `textureUsesOf`.
    Walker(const ir::Code& code, std::span<const std::uint32_t> uniforms,
           std::span<const BoundTexture> textures, const ShadowUniforms& shadow);

    /// Returns whether it discarded.
    bool run(const float* inputs, bool isFront, float* outputs) const;

    /// A FragmentStage, whose DrawInputs::interpreted is a Walker.
    static void runFragment(const DrawInputs& draw, const void* varyings, void* output);

private:
    class Walk;

    const ir::Code& code_;
    std::span<const BoundTexture> textures_;
    const ShadowUniforms& shadow_;
    std::vector<std::uint32_t> startingValues_;  ///< The constants and uniforms are in place.
    /// By instruction: where an `If`, `Else` or `Loop` ends, or a read's place in `textures_`.
    ir::Values links_;
};

}  // namespace plumbline::interpreter
