// How handlers reach their operands, and each other. Compiled once for each instruction set.
//
// Nothing in the handlers assigns to a Float: that would obey the idle lanes of C++ shaders.
#pragma once

#include <cstring>

#include <new>

#include "interpreter/machine.h"
#include "ir/operations.h"

namespace plumbline::hlsl::inline PL_LANES::handlers {

using namespace interpreter;

// The last result goes from handler to handler in the processor's registers, a vector a parameter.
#if defined(PL_SIMD)
#define PL_LAST_PARAMETERS                                                        \
    lanes::FloatVector last0, lanes::FloatVector last1, lanes::FloatVector last2, \
        lanes::FloatVector last3
#define PL_LAST Float(lanes::Vectors(last0, last1, last2, last3))
#define PL_UNUSED_LAST \
    lanes::FloatVector, lanes::FloatVector, lanes::FloatVector, lanes::FloatVector
#define PL_SPREAD(value) (value).v[0], (value).v[1], (value).v[2], (value).v[3]
#else
#define PL_LAST_PARAMETERS Float last
#define PL_LAST last
#define PL_UNUSED_LAST Float
#define PL_SPREAD(value) (value)
#endif

#define PL_HANDLER_PARAMETERS                                                                      \
    const Step *step, const Machine &machine, std::byte *registers, const std::uint32_t *uniforms, \
        PL_LAST_PARAMETERS

/// Runs its step, and then calls the next one's handler or returns the step to go on from.
using Handler = const Step*(PL_HANDLER_PARAMETERS);

// NOLINTBEGIN(bugprone-macro-parentheses): it is a statement.
#define PL_GO_ON(value)                                                                        \
    return reinterpret_cast<Handler*>(step[1].handler)(step + 1, machine, registers, uniforms, \
                                                       PL_SPREAD(value))
// NOLINTEND(bugprone-macro-parentheses)

PL_INLINE const Float& at(const std::byte* registers, std::uint32_t offset) {
    return *reinterpret_cast<const Float*>(registers + offset);
}

PL_INLINE void put(std::byte* registers, std::uint32_t offset, const Float& value) {
    new (registers + offset) Float(value);
}

PL_INLINE Float spread(std::uint32_t word) { return bits::word(static_cast<std::int32_t>(word)); }

/// One lane of a register. Lanes of any type are stored as floats.
PL_INLINE std::uint32_t laneOf(const void* value, int lane) {
    std::uint32_t word = 0;
    std::memcpy(&word, static_cast<const float*>(value) + lane, sizeof word);
    return word;
}

PL_INLINE void setLane(void* value, int lane, std::uint32_t word) {
    std::memcpy(static_cast<float*>(value) + lane, &word, sizeof word);
}

/// A handler that is seldom run, or that takes long, and so asks where its operands are.
class Context {
public:
    PL_INLINE Context(const Step* atStep, const Machine& onMachine)
        : step(atStep), machine(onMachine) {}

    PL_INLINE Float operand(int i) const {
        if (step->sources[i] == Source::Register) return at(machine.registers, step->operands[i]);
        return step->sources[i] == Source::Uniform ? spread(uniform(step->operands[i]))
                                                   : Float(0.0f);
    }
    PL_INLINE Float read(const Operand& operand) const {
        if (operand.source == Source::Uniform) return spread(uniform(operand.index));
        return at(machine.registers, offsetOf(operand.index));
    }
    PL_INLINE std::uint32_t uniform(std::uint32_t index) const {
        return machine.stage->uniforms[index];
    }

    PL_INLINE void setResult(const Float& value) const {
        put(machine.registers, step->result, value);
    }
    PL_INLINE const Float& get(std::uint32_t index) const {
        return at(machine.registers, offsetOf(index));
    }
    PL_INLINE void* place(std::uint32_t index) const { return machine.registers + offsetOf(index); }
    PL_INLINE void set(std::uint32_t index, const Float& value) const {
        if (index != kNoRegister) new (place(index)) Float(value);
    }
    PL_INLINE void setResults(const TextureRead& read, const float4& value) const {
        set(read.results[0], value.x);
        set(read.results[1], value.y);
        set(read.results[2], value.z);
        set(read.results[3], value.w);
    }

    PL_INLINE const Step* next() const { return step + 1; }
    PL_INLINE const Step* target() const { return machine.stage->steps + step->extra; }

    PL_INLINE static std::uint32_t offsetOf(std::uint32_t index) {
        return index * static_cast<std::uint32_t>(sizeof(Float));
    }

    const Step* step;
    const Machine& machine;
};

}  // namespace plumbline::hlsl::inline PL_LANES::handlers
