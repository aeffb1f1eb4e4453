// Scalar code: the IR of one stage after lowering, as the back ends take it. Calls are inlined and
// every value is one scalar.
//
// An instruction's value is its index, and may be used until the `If`, `Else` or `Loop` around it
// ends. Constants and uniforms may be used anywhere. All else that crosses control flow goes
// through a slot. There are no jumps: `break`, `continue` and `return` have become flags.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ir/module.h"
#include "ir/op.h"

namespace plumbline::ir {

using Value = std::uint32_t;
using Values = std::vector<Value>;
inline constexpr Value kNoValue = ~Value{0};

/// The letters are those of op.h.
enum class Kind : char { Float = 'f', Word = 'w', Bool = 'b', Four = 'q', Nothing = '-' };

constexpr Kind kindOf(Scalar scalar) {
    return isFloating(scalar) ? Kind::Float : scalar == Scalar::Bool ? Kind::Bool : Kind::Word;
}

struct Instruction {
    Op op = Op::None;
    Kind kind = Kind::Nothing;
    std::uint32_t immediate = 0;
    std::uint32_t firstOperand = 0;  ///< In Code::operands.
    std::uint32_t site = 0;          ///< In Code::sites.
};

/// 32 bits that are the same for a whole draw.
struct UniformWord {
    /// A texture or sampler describes itself in four integers of each of the last three roles.
    enum class Role : std::uint8_t {
        Value,
        Shape,     ///< Width, height, levels and layers.
        Sampling,  ///< Whether it repeats, mirrors, takes one texel, and blends two levels.
        Storage,   ///< Where and how a device holds it in exact mode.
    };

    const Variable* variable = nullptr;
    Role role = Role::Value;
    int scalar = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads a defaulted <=>.
    friend auto operator<=>(const UniformWord&, const UniformWord&) = default;
};

/// Consecutive slots of words, which can be indexed.
struct SlotArray {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

/// Where an instruction comes from.
struct Site {
    Place place;  ///< In the user's code, not in what that calls of ours.
    /// In narrated code, the operator or call that it is a part of, wherever that stands.
    const Expression* operation = nullptr;
};

struct Code {
    std::vector<Instruction> instructions;
    Values operands;

    std::vector<Kind> slots;
    std::vector<SlotArray> arrays;
    std::vector<Values> tables;  ///< Of constants and uniforms, read as words.
    std::vector<UniformWord> uniforms;
    /// Textures and samplers. An operand names one by a constant, its index here.
    std::vector<const Variable*> resources;
    std::vector<Site> sites;

    const Instruction& operator[](Value value) const { return instructions[value]; }
    Value size() const { return static_cast<Value>(instructions.size()); }

    std::span<const Value> operandsOf(Value value) const {
        const Instruction& instruction = instructions[value];
        return std::span(operands).subspan(instruction.firstOperand,
                                           infoOf(instruction.op).operands.size());
    }
    /// The bits of an operand that is a constant.
    std::uint32_t constantOperand(Value value, int operand) const {
        return instructions[operandsOf(value)[operand]].immediate;
    }
    const Place& placeOf(Value value) const { return sites[instructions[value].site].place; }
    /// The first instruction with that operation, or kNoValue.
    Value find(Op op) const {
        for (Value value = 0; value < size(); ++value) {
            if (instructions[value].op == op) return value;
        }
        return kNoValue;
    }
};

}  // namespace plumbline::ir
