// The interpreter's instructions. A register holds one scalar for every lane of a batch. A branch
// or a loop is a register that masks the lanes that are running, and a jump that is taken if none
// is.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "ir/code.h"

namespace plumbline::interpreter {

#define PL_OPCODE(name, operands, result) name,
enum class Opcode : std::uint8_t {
    PL_PURE_OPS(PL_OPCODE)  // As in ir::Op.
    Move,
    // Each with two roundings.
    MultiplyAdd,       ///< a * b + c
    MultiplySubtract,  ///< a * b - c
    SubtractProduct,   ///< c - a * b
    LoadElement,       ///< Index a, of the b registers from c.
    LookUp,            ///< Index a, of the b uniforms from c.
    StoreElement,      ///< Index a of the `extra` registers from the result gets b, in the lanes c.
    Ddx,               ///< Of a, in the lanes b.
    Ddy,
    Texture,     ///< Bytecode::textureReads[extra], in the lanes a.
    Discard,     ///< Where a, in the lanes b.
    EmitVertex,  ///< In the lanes a.
    EndStrip,
    // These may jump to `extra`.
    Narrow,      ///< The result is the lanes a where b holds. It jumps if there are none.
    NarrowElse,  ///< The same where b does not hold.
    JumpUnless,  ///< The uniform a.
    Jump,
    Iterate,  ///< Counts in the result up to c, and then jumps. So do the lanes a without b.
    // For probes.
    NoteIteration,  ///< Number a.
    NoteLoopEnd,    ///< After a iterations.
    /// Goes back to the interpreter's loop, so that the stack stays small even where the compiler
    /// makes no tail calls.
    Yield,
    End,
};
#undef PL_OPCODE

enum class Source : std::uint8_t {
    Register,
    Uniform,
    Last,    ///< The result of the instruction before, which is still in the processor's registers.
    Number,  ///< The index itself.
    Input,   ///< Only while bytecode is being made. Input n ends as register `registers + n`.
};

struct Operand {
    Source source = Source::Number;
    std::uint32_t index = 0;

    bool operator==(const Operand&) const = default;
};

inline constexpr std::uint32_t kNoRegister = ~0U;

struct Instruction {
    Opcode opcode = Opcode::End;
    std::uint32_t result = kNoRegister;
    std::array<Operand, 3> operands = {};
    std::uint32_t extra = 0;

    std::uint32_t site = 0;  ///< In ir::Code::sites.
    int loop = -1;           ///< The innermost one around it, in Bytecode::loops.
};

/// Whether the instruction has a form for each source of each operand, `Last` among them, and may
/// leave its result unstored.
constexpr bool isQuick(Opcode opcode) {
    return opcode <= Opcode::IntToFloat ||
           (opcode >= Opcode::Move && opcode <= Opcode::SubtractProduct);
}

constexpr int operandCount(Opcode opcode) {
    if (opcode >= Opcode::Move) return opcode == Opcode::Move ? 1 : 3;
    return static_cast<int>(ir::infoOf(static_cast<ir::Op>(opcode)).operands.size());
}

/// A texture and a sampler that are used together.
struct TextureUse {
    const ir::Variable* texture = nullptr;
    const ir::Variable* sampler = nullptr;  ///< Null if texels are only loaded.

    bool operator==(const TextureUse&) const = default;
};

struct TextureRead {
    /// Registers that keep, for the loop rule, whether the texture has had a sample outside a loop,
    /// and then that sample's level of detail or its four gradients.
    static constexpr std::uint32_t kMemory = 5;

    ir::Op op = ir::Op::Sample;
    std::uint32_t use = 0;  ///< In Bytecode::textureUses.
    bool isArray = false;
    bool isInLoop = false;
    std::uint32_t memory = kNoRegister;
    /// Those of the ir::Op, after its texture and sampler.
    Operand operands[10] = {};
    std::uint32_t results[4] = {kNoRegister, kNoRegister, kNoRegister, kNoRegister};
};

struct LoopInfo {
    int outer = -1;
    std::uint32_t counter = kNoRegister;
    std::uint32_t first = 0;  ///< Its instructions, up to the jump back.
    std::uint32_t last = 0;
};

/// Work that is the same for a whole draw, and so is done once for it.
struct HoistedOperation {
    ir::Op op;
    std::uint32_t result;
    std::array<std::uint32_t, 3> operands;
};

struct Bytecode {
    // The first registers.
    static constexpr std::uint32_t kEveryLane = 0;
    static constexpr std::uint32_t kDiscarded = 1;
    static constexpr std::uint32_t kFirstOutput = 2;

    std::vector<Instruction> instructions;
    std::vector<TextureRead> textureReads;
    std::vector<TextureUse> textureUses;
    std::vector<LoopInfo> loops;
    std::uint32_t registers = 0;

    /// The constants, with room for the rest. ir::Code::uniforms come first.
    std::vector<std::uint32_t> uniforms;
    std::vector<HoistedOperation> hoisted;
};

/// On plain floats nothing is hoisted, fused or moved, so that a probe sees every operation.
enum class Lanes { One, Many };

/// Throws InputError if it needs too many registers.
Bytecode makeBytecode(const ir::Code& code, int outputs, Lanes lanes);

}  // namespace plumbline::interpreter
