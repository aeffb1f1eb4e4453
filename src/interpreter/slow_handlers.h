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

PL_INLINE const Step* readTexture(const Context& context) {
    const BoundStage& stage = *context.machine.stage;
    const TextureRead& read = stage.textureReads[context.step->extra];
    const auto operand = [&](int i) __attribute__((always_inline)) {
        return context.read(read.operands[i]);
    };
    const float2 uv(operand(0), operand(1));
    if (read.op == ir::Op::LoadTexel) {
        context.setResults(read, loadTexel(*stage.textures[read.use].binding.layout, asint(uv.x),
                                           asint(uv.y), asint(operand(2)), asint(operand(3))));
    } else if (read.op == ir::Op::ShadowTap) {
        const ShadowUniforms& shadow = *stage.shadow;
        context.set(read.results[0], shadow.map != nullptr
                                         ? compareDepthMap(shadow.map, shadow.size, uv, operand(2))
                                         : Float(1.0f));
    } else if (read.isArray) {
        const Float layer = operand(2);
        sample(context, read, uv, &layer);
    } else {
        sample(context, read, uv, nullptr);
    }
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
