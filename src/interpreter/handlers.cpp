// The interpreter for one instruction set: a function for each instruction, which ends by calling
// the next one's. This is Bell's threaded code (1973), in which the compiler makes those calls
// jumps.
#include "hlsl/transposes.h"
#include "interpreter/slow_handlers.h"
#include "plumbline/shader/samples.h"
#include "plumbline/shader/stages.h"

namespace plumbline::hlsl::inline PL_LANES::handlers {
namespace {

template <const Step* (*kRun)(const Context&)>
const Step* slowly(const Step* step, const Machine& machine, std::byte*, const std::uint32_t*,
                   PL_UNUSED_LAST) {
    return kRun(Context(step, machine));
}

template <Source kSource>
PL_INLINE Float fetch(std::uint32_t index, const std::byte* registers,
                      const std::uint32_t* uniforms, const Float& last) {
    if constexpr (kSource == Source::Register) return at(registers, index);
    if constexpr (kSource == Source::Uniform) return spread(uniforms[index]);
    return last;
}

template <Opcode kOpcode>
PL_INLINE Float calculate(const Float& a, [[maybe_unused]] const Float& b,
                          [[maybe_unused]] const Float& c) {
    if constexpr (kOpcode < Opcode::Move)
        return bits::compute<static_cast<ir::Op>(kOpcode)>(a, b, c);
    if constexpr (kOpcode == Opcode::MultiplyAdd) return a * b + c;
    if constexpr (kOpcode == Opcode::MultiplySubtract) return a * b - c;
    if constexpr (kOpcode == Opcode::SubtractProduct) return c - a * b;
    return a;
}

template <Opcode kOpcode, bool kStores, Source kA, Source kB = Source::Number,
          Source kC = Source::Number>
const Step* quickly(PL_HANDLER_PARAMETERS) {
    const Float before = PL_LAST;
    const Float result =
        calculate<kOpcode>(fetch<kA>(step->operands[0], registers, uniforms, before),
                           fetch<kB>(step->operands[1], registers, uniforms, before),
                           fetch<kC>(step->operands[2], registers, uniforms, before));
    if constexpr (kStores) put(registers, step->result, result);
    PL_GO_ON(result);
}

template <Source kCondition>
const Step* narrow(PL_HANDLER_PARAMETERS) {
    const Float before = at(registers, step->operands[0]);
    const Float condition = fetch<kCondition>(step->operands[1], registers, uniforms, PL_LAST);
    // As in flow_simd.h, a loop's mask changes only in a branch, which the processor can predict.
    if (step->result == step->operands[0] &&
        !any(bits::isSet(bits::onlySecond(condition, before))) && any(bits::isSet(before)))
        PL_GO_ON(before);
    const Float running = bits::both(before, condition);
    put(registers, step->result, running);
    if (!any(bits::isSet(running))) return machine.stage->steps + step->extra;
    PL_GO_ON(running);
}

/// Chooses among a quick instruction's forms, an operand at a time. At most one is `Last`, and on
/// plain floats none is.
template <Opcode kOpcode, Source... kChosen>
Handler* quickForm(const Source* sources, bool stores) {
    constexpr bool kMayPassOn = kLanes > 1;
    if constexpr (sizeof...(kChosen) == operandCount(kOpcode)) {
        if constexpr (kMayPassOn) {
            if (!stores) return quickly<kOpcode, false, kChosen...>;
        }
        return quickly<kOpcode, true, kChosen...>;
    } else {
        if constexpr (kMayPassOn && ((kChosen != Source::Last) && ...)) {
            if (*sources == Source::Last)
                return quickForm<kOpcode, kChosen..., Source::Last>(sources + 1, stores);
        }
        return *sources == Source::Uniform
                   ? quickForm<kOpcode, kChosen..., Source::Uniform>(sources + 1, stores)
                   : quickForm<kOpcode, kChosen..., Source::Register>(sources + 1, stores);
    }
}

template <Opcode kOpcode>
Handler* arithmetic([[maybe_unused]] const Source* sources, [[maybe_unused]] bool stores) {
    if constexpr (isQuick(kOpcode)) {
        return quickForm<kOpcode>(sources, stores);
    } else {
        return slowly<computeSlowly<static_cast<ir::Op>(kOpcode)>>;
    }
}

Handler* choose(Opcode opcode, const Source* sources, bool stores) {
    using enum Opcode;
#define PL_ARITHMETIC_CASE(name, ...) \
    case name: return arithmetic<name>(sources, stores);
    switch (opcode) {
        PL_PURE_OPS(PL_ARITHMETIC_CASE)
        PL_ARITHMETIC_CASE(Move, )
        PL_ARITHMETIC_CASE(MultiplyAdd, )
        PL_ARITHMETIC_CASE(MultiplySubtract, )
        PL_ARITHMETIC_CASE(SubtractProduct, )
        case LoadElement: return slowly<loadElement<false>>;
        case LookUp: return slowly<loadElement<true>>;
        case StoreElement: return slowly<storeElement>;
        case Ddx: return slowly<differentiate<true>>;
        case Ddy: return slowly<differentiate<false>>;
        case Texture: return slowly<readTexture>;
        case Discard: return slowly<discardPixels>;
        case EmitVertex: return slowly<tellStream<true>>;
        case EndStrip: return slowly<tellStream<false>>;
        case Narrow:
            return sources[1] == Source::Last ? narrow<Source::Last> : narrow<Source::Register>;
        case NarrowElse: return slowly<narrowToOthers>;
        case JumpUnless: return slowly<jumpUnless>;
        case Jump: return slowly<jump>;
        case Iterate: return slowly<iterate>;
        case NoteIteration: return slowly<note<false>>;
        case NoteLoopEnd: return slowly<note<true>>;
        case Yield: return slowly<yield>;
        case End: break;
    }
#undef PL_ARITHMETIC_CASE
    return slowly<end>;
}

void (*handlerFor(Opcode opcode, const Source* sources, bool stores))() {
    return reinterpret_cast<void (*)()>(choose(opcode, sources, stores));
}

void run(const Machine& machine) {
    const Float nothing = 0.0f;
    put(machine.registers, Context::offsetOf(Bytecode::kEveryLane), bits::word(-1));
    put(machine.registers, Context::offsetOf(Bytecode::kDiscarded), nothing);
    for (const Step* step = machine.stage->steps; step != nullptr;) {
        step = reinterpret_cast<Handler*>(step->handler)(
            step, machine, machine.registers, machine.stage->uniforms, PL_SPREAD(nothing));
    }
}

void* fragmentInputs(const DrawInputs& draw) {
    const std::size_t registerBytes =
        static_cast<const BoundStage*>(draw.interpreted)->registerBytes;
    return registerMemory(registerBytes + kFragmentInputs * sizeof(Float)) + registerBytes;
}

void runFragments(const DrawInputs& draw, const void* varyings, void* output) {
    const auto& stage = *static_cast<const BoundStage*>(draw.interpreted);
    const Bool frontFace = static_cast<lanes::FragmentOutput*>(output)->frontFace;
#if defined(PL_SIMD)
    auto* inputs = static_cast<Float*>(const_cast<void*>(varyings));
#else
    auto* inputs = static_cast<Float*>(fragmentInputs(draw));
    std::memcpy(inputs, varyings, (kCoverageInput + 1) * sizeof(Float));
#endif
    new (inputs + kFrontFaceInput) Float(bits::of(frontFace));
    std::byte* registers = reinterpret_cast<std::byte*>(inputs) - stage.registerBytes;
    run({&stage, registers});

    const Float* results = &at(registers, Context::offsetOf(Bytecode::kFirstOutput));
    if (void* masks = coverageMasks())
        new (static_cast<Int*>(masks) + 1) Int(asint(results[kCoverageOutput]));
    new (output)
        lanes::FragmentOutput{frontFace,
                              {results[0], results[1], results[2], results[3]},
                              results[kDepthOutput],
                              bits::isSet(at(registers, Context::offsetOf(Bytecode::kDiscarded))),
                              false};
}

}  // namespace
}  // namespace plumbline::hlsl::inline PL_LANES::handlers

namespace plumbline::interpreter::engines {

extern const Engine PL_LANES;
const Engine PL_LANES = {hlsl::kLanes,
                         hlsl::handlers::handlerFor,
                         hlsl::handlers::run,
                         hlsl::handlers::runFragments,
                         hlsl::handlers::fragmentInputs,
                         hlsl::lanes::recordsToLanes,
                         hlsl::lanes::lanesToRecords};

}  // namespace plumbline::interpreter::engines
