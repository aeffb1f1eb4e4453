// The instructions that are not plain arithmetic. Each returns the step to go on from.
#pragma once

#if defined(PL_SIMD)
#include "interpreter/quads_simd.h"
#else
#include "interpreter/quads_scalar.h"
#endif
#include "plumbline/texture/sampler.h"

namespace plumbline::hlsl::inline PL_LANES::handlers {

template <ir::Op kOp>
PL_INLINE const Step* computeSlowly(const Context& context) {
    context.setResult(
        bits::compute<kOp>(context.operand(0), context.operand(1), context.operand(2)));
    return context.next();
}

template <bool kAcross>
PL_INLINE const Step* differentiate(const Context& context) {
    context.setResult(derivative<kAcross>(context));
    return context.next();
}

template <bool kFromUniforms>
PL_INLINE const Step* loadElement(const Context& context) {
    const Float indices = context.operand(0);
    const std::uint32_t first = context.step->operands[2];
    for (int lane = 0; lane < kLanes; ++lane) {
        const std::uint32_t index = laneOf(&indices, lane);
        std::uint32_t word = 0;
        if (index < context.step->operands[1]) {
            word = kFromUniforms
                       ? context.uniform(first + index)
                       : laneOf(context.machine.registers + first + Context::offsetOf(index), lane);
        }
        setLane(context.machine.registers + context.step->result, lane, word);
    }
    return context.next();
}

PL_INLINE const Step* storeElement(const Context& context) {
    const Float indices = context.operand(0);
    const Float values = context.operand(1);
    const Float running = context.operand(2);
    std::byte* first = context.machine.registers + context.step->result;
    for (int lane = 0; lane < kLanes; ++lane) {
        const std::uint32_t index = laneOf(&indices, lane);
        if (laneOf(&running, lane) == 0 || index >= context.step->extra) continue;
        setLane(first + Context::offsetOf(index), lane, laneOf(&values, lane));
    }
    return context.next();
}

PL_INLINE float4 textureValue(const Context& context, const TextureRead& read) {
    const auto operand = [&](int i) __attribute__((always_inline)) {
        return context.read(read.operands[i]);
    };
    const BoundStage& stage = *context.machine.stage;
    if (read.op == ir::Op::LoadTexel) {
        return loadTexel(*stage.textures[read.use].binding.layout, asint(operand(0)),
                         asint(operand(1)), asint(operand(2)), asint(operand(3)));
    }
    const float2 uv(operand(0), operand(1));
    const Float third = operand(2);
    if (read.op != ir::Op::ShadowTap)
        return sample(context, read, uv, read.isArray ? &third : nullptr);
    if (stage.shadow->map == nullptr) return float4(Float(1.0f));
    return float4(compareDepthMap(stage.shadow->map, stage.shadow->size, uv, third));
}

PL_INLINE const Step* readTexture(const Context& context) {
    const TextureRead& read = context.machine.stage->textureReads[context.step->extra];
    const float4 value = textureValue(context, read);
    context.set(read.results[0], value.x);
    context.set(read.results[1], value.y);
    context.set(read.results[2], value.z);
    context.set(read.results[3], value.w);
    return context.next();
}

PL_INLINE const Step* discardPixels(const Context& context) {
    const Float discards = bits::both(context.operand(0), context.operand(1));
    noteDiscard(context, discards);
    context.set(Bytecode::kDiscarded, bits::either(context.get(Bytecode::kDiscarded), discards));
    return context.next();
}

template <bool kAppends>
PL_INLINE const Step* tellStream(const Context& context) {
    const Float running = context.operand(0);
    std::uint32_t words[kLanes];
    for (int lane = 0; lane < kLanes; ++lane) words[lane] = laneOf(&running, lane);
    kAppends ? context.machine.stream->append(words) : context.machine.stream->restart(words);
    return context.next();
}

PL_INLINE const Step* narrowToOthers(const Context& context) {
    const Float others = bits::onlySecond(context.operand(1), context.operand(0));
    context.setResult(others);
    return any(bits::isSet(others)) ? context.next() : context.target();
}

PL_INLINE const Step* jumpUnless(const Context& context) {
    return context.uniform(context.step->operands[0]) != 0 ? context.next() : context.target();
}

PL_INLINE const Step* jump(const Context& context) { return context.target(); }
PL_INLINE const Step* yield(const Context& context) { return context.next(); }
PL_INLINE const Step* end(const Context&) { return nullptr; }

// Every lane that is still in a loop has been round it equally often, so the first lane counts.
PL_INLINE const Step* iterate(const Context& context) {
    const Step& step = *context.step;
    std::byte* registers = context.machine.registers;
    const std::uint32_t done = laneOf(registers + step.result, 0);
    bool goesOn = done < step.operands[2];
    if (step.sources[1] == Source::Register) {
        const Float allowed = bits::both(context.operand(0), context.operand(1));
        put(registers, step.operands[0], allowed);
        goesOn = goesOn && any(bits::isSet(allowed));
    }
    if (!goesOn) {
        noteCutOff();
        return context.target();
    }
    setLane(registers + step.result, 0, done + 1);
    noteIteration(context, done + 1);
    return context.next();
}

template <bool kEnds>
PL_INLINE const Step* note(const Context& context) {
    const Float count = context.operand(0);
    kEnds ? noteLoopEnd(context, laneOf(&count, 0)) : noteIteration(context, laneOf(&count, 0));
    return context.next();
}

}  // namespace plumbline::hlsl::inline PL_LANES::handlers
