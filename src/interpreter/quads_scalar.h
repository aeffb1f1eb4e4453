// Derivatives, samples and probes on plain floats. They go through the functions that C++ shaders
// call, so a quad is replayed, watched and made to deviate in the same way.
#pragma once

#include "hlsl/quad_record.h"
#include "interpreter/operands.h"
#include "shader/biased_sample.h"

namespace plumbline::hlsl::inline PL_LANES::handlers {

inline const Instruction& instructionOf(const Context& context) {
    const BoundStage& stage = *context.machine.stage;
    return stage.bytecode->instructions[context.step - stage.steps];
}

inline SourceLine lineOf(const Context& context) {
    const Place& place = context.machine.stage->code->sites[instructionOf(context).site].place;
    return {place.source->path.c_str(), place.line};
}

/// Pixels meet at the same instruction, in the same iteration of every loop around it.
inline void takePosition(const Context& context, bool isInLoop) {
    const BoundStage& stage = *context.machine.stage;
    std::uint64_t path = extendPath(0, context.step - stage.steps);
    for (int loop = instructionOf(context).loop; loop >= 0;
         loop = stage.bytecode->loops[loop].outer) {
        path = extendPath(path, bits::wordOf(context.get(stage.bytecode->loops[loop].counter)));
    }
    invocation().position = {path, 0, isInLoop ? 1 : 0};
}

template <bool kAcross>
Float derivative(const Context& context) {
    takePosition(context, false);
    return kAcross ? ddx(context.operand(0), lineOf(context))
                   : ddy(context.operand(0), lineOf(context));
}

inline float4 sampled(const Context& context, const TextureRead& read, const float2& uv,
                      const Float* layer) {
    const BoundTexture& texture = context.machine.stage->textures[read.use];
    const Sampler2D sampler(texture.binding, texture.property);
    const SourceLine line = lineOf(context);
    const auto operand = [&](int i) { return context.read(read.operands[i]); };
    if (read.op == ir::Op::SampleLevel)
        return lanes::sampleLevel(sampler, uv, layer, operand(4), line);
    if (read.op == ir::Op::SampleGrad) {
        return lanes::sampleGradient(sampler, uv, layer, {operand(4), operand(5)},
                                     {operand(7), operand(8)}, line);
    }

    takePosition(context, read.isInLoop);
    const std::uint32_t memory = read.memory;
    if (read.isInLoop && bits::isSet(context.get(memory))) {
        sampler.remembers = true;
        sampler.ddx = {context.get(memory + 1), context.get(memory + 2)};
        sampler.ddy = {context.get(memory + 3), context.get(memory + 4)};
    }
    const float4 texel = lanes::sampleBiased(sampler, uv, layer, operand(4), line);
    if (memory != kNoRegister && !read.isInLoop) {
        const float kept[] = {bits::of(sampler.remembers), sampler.ddx[0], sampler.ddx[1],
                              sampler.ddy[0], sampler.ddy[1]};
        for (std::uint32_t i = 0; i < TextureRead::kMemory; ++i) context.set(memory + i, kept[i]);
    }
    return texel;
}

inline void sample(const Context& context, const TextureRead& read, const float2& uv,
                   const Float* layer) {
    context.setResults(read, sampled(context, read, uv, layer));
}

inline void noteDiscard(const Context& context, const Float& discards) {
    if (bits::isSet(discards)) lanes::discard(lineOf(context));
}

inline void noteIteration(const Context& context, std::uint32_t number) {
    if (Probe* probe = invocation().probe)
        probe->onLoopTurn(lineOf(context), static_cast<int>(number));
}

inline void noteLoopEnd(const Context& context, std::uint32_t count) {
    if (Probe* probe = invocation().probe)
        probe->onLoopEnd(lineOf(context), static_cast<int>(count));
}

inline void noteCutOff() { reportHazard(Hazard::LoopCutOff); }

}  // namespace plumbline::hlsl::inline PL_LANES::handlers
