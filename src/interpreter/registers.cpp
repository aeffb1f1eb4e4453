// From a register for every value to few enough for the processor's cache.
#include <algorithm>
#include <map>

#include "interpreter/selection.h"
#include "plumbline/base/limits.h"

namespace plumbline::interpreter {
namespace {

/// Calls read(Operand&) for each operand that is a register, then write(uint32_t&) for each result.
template <class Read, class Write>
void visitRegisters(Bytecode& code, Instruction& instruction, const Read& read,
                    const Write& write) {
    const auto visit = [&](auto& operands, auto&& results) {
        for (Operand& operand : operands) {
            if (operand.source == Source::Register) read(operand);
        }
        for (std::uint32_t& result : results) {
            if (result != kNoRegister) write(result);
        }
    };
    visit(instruction.operands, std::span(&instruction.result, 1));
    if (instruction.opcode == Opcode::Texture) {
        visit(code.textureReads[instruction.extra].operands,
              code.textureReads[instruction.extra].results);
    }
}

bool mayJump(Opcode opcode) { return opcode >= Opcode::Narrow && opcode <= Opcode::Iterate; }

/// When a register is needed, in instructions.
struct Life {
    std::uint32_t first = kNoRegister;
    std::uint32_t last = 0;
    int reads = 0;
    int writes = 0;
};

std::vector<Life> livesIn(Bytecode& code) {
    std::vector<Life> lives(code.registers);
    for (std::uint32_t at = 0; at < code.instructions.size(); ++at) {
        const auto touch = [&](std::uint32_t index) -> Life& {
            Life& life = lives[index];
            life.first = std::min(life.first, at);
            life.last = std::max(life.last, at);
            // What comes from outside a loop is needed again in its next iteration.
            for (int loop = code.instructions[at].loop;
                 loop >= 0 && code.loops[loop].first > life.first; loop = code.loops[loop].outer) {
                life.last = std::max(life.last, code.loops[loop].last);
            }
            return life;
        };
        visitRegisters(
            code, code.instructions[at],
            [&](const Operand& operand) { ++touch(operand.index).reads; },
            [&](std::uint32_t result) { ++touch(result).writes; });
    }
    return lives;
}

void removeInstructions(Bytecode& code, const std::vector<bool>& isRemoved) {
    std::vector<std::uint32_t> moved;
    std::uint32_t kept = 0;
    for (std::size_t at = 0; at < code.instructions.size(); ++at) {
        moved.push_back(kept);
        if (!isRemoved[at]) code.instructions[kept++] = code.instructions[at];
    }
    code.instructions.resize(kept);
    for (Instruction& instruction : code.instructions) {
        if (mayJump(instruction.opcode)) instruction.extra = moved[instruction.extra];
    }
    for (LoopInfo& loop : code.loops)
        loop = {loop.outer, loop.counter, moved[loop.first], moved[loop.last]};
}

/// A copy of a slot is needless if the slot keeps its value for as long as the copy is used.
void readSlotsInPlace(Selection& selection) {
    Bytecode& code = selection.bytecode;
    const std::vector<Life> lives = livesIn(code);
    std::vector<std::pair<std::uint32_t, std::uint32_t>> writes;
    for (std::uint32_t at = 0; at < code.instructions.size(); ++at)
        writes.emplace_back(code.instructions[at].result, at);
    std::sort(writes.begin(), writes.end());

    std::vector<std::uint32_t> replacements(code.registers, kNoRegister);
    std::vector<bool> isRemoved(code.instructions.size());
    for (const std::uint32_t at : selection.loads) {
        const std::uint32_t slot = code.instructions[at].operands[0].index;
        const std::uint32_t copy = code.instructions[at].result;
        const auto next = std::lower_bound(writes.begin(), writes.end(), std::pair(slot, at));
        const bool isOverwritten =
            next != writes.end() && next->first == slot && next->second < lives[copy].last;
        // An array's slots also change by index.
        if (isOverwritten || slot < selection.firstMovable) continue;
        replacements[copy] = slot;
        isRemoved[at] = true;
    }
    const auto replace = [&](Operand& operand) {
        if (replacements[operand.index] != kNoRegister) operand.index = replacements[operand.index];
    };
    for (Instruction& instruction : code.instructions)
        visitRegisters(code, instruction, replace, [](std::uint32_t) {});
    removeInstructions(code, isRemoved);
}

/// Hands each result straight to the next instruction, and stores it only if it is read again.
void passResultsOn(Selection& selection) {
    Bytecode& code = selection.bytecode;
    const std::vector<Life> lives = livesIn(code);
    std::vector<bool> isTarget(code.instructions.size());
    for (const Instruction& instruction : code.instructions) {
        if (mayJump(instruction.opcode)) isTarget[instruction.extra] = true;
    }
    for (std::size_t at = 1; at < code.instructions.size(); ++at) {
        Instruction& before = code.instructions[at - 1];
        Instruction& instruction = code.instructions[at];
        const bool takes = isQuick(instruction.opcode) || instruction.opcode == Opcode::Narrow;
        Operand* first =
            instruction.operands.data() + (instruction.opcode == Opcode::Narrow ? 1 : 0);
        Operand* end = instruction.operands.data() + instruction.operands.size();
        Operand* use = std::find(first, end, Operand{Source::Register, before.result});
        if (!isQuick(before.opcode) || !takes || isTarget[at] || use == end) continue;
        use->source = Source::Last;
        const Life& life = lives[before.result];
        if (life.reads == 1 && life.writes == 1 && before.result >= selection.firstMovable)
            before.result = kNoRegister;
    }
}

void shareRegisters(Selection& selection, const ir::Code& source) {
    Bytecode& code = selection.bytecode;
    const std::vector<Life> lives = livesIn(code);
    std::vector<std::uint32_t> places(code.registers, kNoRegister);
    std::multimap<std::uint32_t, std::uint32_t> inUseUntil;
    std::vector<std::uint32_t> unused;
    code.registers = selection.firstMovable;

    for (std::uint32_t at = 0; at < code.instructions.size(); ++at) {
        // Every handler reads all its operands before it writes.
        for (; !inUseUntil.empty() && inUseUntil.begin()->first <= at;
             inUseUntil.erase(inUseUntil.begin())) {
            unused.push_back(inUseUntil.begin()->second);
        }
        const auto place = [&](std::uint32_t& index) {
            if (index < selection.firstMovable) return;
            if (places[index] == kNoRegister) {
                if (unused.empty()) unused.push_back(code.registers++);
                places[index] = unused.back();
                unused.pop_back();
                inUseUntil.emplace(lives[index].last, places[index]);
            }
            index = places[index];
        };
        visitRegisters(
            code, code.instructions[at], [&](Operand& operand) { place(operand.index); }, place);
        if (code.registers > limits::kStageValues) {
            failAt(source.sites.at(code.instructions[at].site).place,
                   "the stage holds more than the limit of " +
                       std::to_string(limits::kStageValues) +
                       " scalars at once; use smaller arrays");
        }
    }
    for (LoopInfo& loop : code.loops) loop.counter = places[loop.counter];
}

/// A stage's inputs lie after its registers, and are read where they lie.
void placeInputs(Bytecode& code) {
    const auto place = [&](auto& operands) {
        for (Operand& operand : operands) {
            if (operand.source == Source::Input)
                operand = {Source::Register, code.registers + operand.index};
        }
    };
    for (Instruction& instruction : code.instructions) place(instruction.operands);
    for (TextureRead& read : code.textureReads) place(read.operands);
}

}  // namespace

Bytecode makeBytecode(const ir::Code& code, int outputs, Lanes lanes) {
    Selection selection = selectInstructions(code, outputs, lanes);
    readSlotsInPlace(selection);
    if (lanes == Lanes::Many) passResultsOn(selection);
    shareRegisters(selection, code);
    placeInputs(selection.bytecode);
    return std::move(selection.bytecode);
}

}  // namespace plumbline::interpreter
