#include "interpreter/selection.h"

#include <algorithm>
#include <map>
#include <utility>

namespace plumbline::interpreter {
namespace {

using ir::Op;
using ir::Value;

constexpr int kLongestRun = 96;
/// Of values that wait for their first use, which is how deep `operand` recurses.
constexpr int kLongestWaitingChain = 64;

Operand inRegister(std::uint32_t index) { return {Source::Register, index}; }
Operand number(std::uint32_t value) { return {Source::Number, value}; }

class Selector {
public:
    Selector(const ir::Code& code, int outputs, Lanes lanes)
        : code_(code),
          optimizes_(lanes == Lanes::Many),
          operands_(code.size()),
          uses_(code.size()),
          waiting_(code.size()),
          slots_(code.slots.size(), kNoRegister) {
        out_.registers = Bytecode::kFirstOutput + outputs;
        out_.uniforms.resize(code.uniforms.size());
        for (const ir::SlotArray& array : code.arrays) {
            for (std::uint32_t i = 0; i < array.count; ++i)
                slots_[array.first + i] = out_.registers++;
        }
        for (Value value = 0; value < code.size(); ++value) {
            for (const Value operand : code.operandsOf(value)) ++uses_[withoutCasts(operand)];
            if (code[value].op == Op::Sample && code.constantOperand(value, 7) != 0) {
                const auto [entry, isNew] =
                    memories_.try_emplace(code.constantOperand(value, 0), out_.registers);
                out_.registers += isNew ? TextureRead::kMemory : 0;
            }
        }
        selection_.firstMovable = out_.registers;
    }

    Selection run() && {
        for (const auto& [texture, memory] : memories_) add(Opcode::Move, memory, {constant(0)});
        for (Value value = 0; value < code_.size(); ++value) select(value);
        add(Opcode::End, kNoRegister, {});
        return std::move(selection_);
    }

private:
    struct Construct {
        Operand lanes;
        bool isUniform = false;
        std::vector<std::uint32_t> jumpsToEnd = {};
        bool isCounted = false;
    };

    Value withoutCasts(Value value) const {
        const Op op = code_[value].op;
        return op == Op::FloatBits || op == Op::FromBits ? withoutCasts(code_.operandsOf(value)[0])
                                                         : value;
    }

    std::uint32_t position() const { return static_cast<std::uint32_t>(out_.instructions.size()); }
    Operand lanes() const {
        return open_.empty() ? inRegister(Bytecode::kEveryLane) : open_.back().lanes;
    }

    Operand constant(std::uint32_t bits) {
        out_.uniforms.push_back(bits);
        return {Source::Uniform, static_cast<std::uint32_t>(out_.uniforms.size() - 1)};
    }

    std::uint32_t slot(std::uint32_t index) {
        if (slots_[index] == kNoRegister) slots_[index] = out_.registers++;
        return slots_[index];
    }

    std::uint32_t add(Opcode opcode, std::uint32_t result, const std::array<Operand, 3>& operands,
                      std::uint32_t extra = 0) {
        if (position() % kLongestRun == kLongestRun - 1)
            out_.instructions.push_back({.opcode = Opcode::Yield, .loop = loop_});
        out_.instructions.push_back({opcode, result, operands, extra, site_, loop_});
        return position() - 1;
    }

    void define(Value value, Opcode opcode, const std::array<Operand, 3>& operands,
                std::uint32_t extra = 0) {
        operands_[value] = inRegister(out_.registers++);
        add(opcode, operands_[value].index, operands, extra);
    }

    /// Computes the value first, if it has been waiting.
    Operand operand(Value value) {
        value = withoutCasts(value);
        if (std::exchange(waiting_[value], 0) > 0) compute(value);
        return operands_[value];
    }

    std::array<Operand, 3> operandsOf(Value value) {
        std::array<Operand, 3> all = {};
        std::size_t next = 0;
        for (const Value one : code_.operandsOf(value)) all.at(next++) = operand(one);
        return all;
    }

    void compute(Value value) {
        const Op op = code_[value].op;
        for (int side = 1; side >= 0 && (op == Op::Add || op == Op::Subtract); --side) {
            const Value product = withoutCasts(code_.operandsOf(value)[side]);
            if (code_[product].op != Op::Multiply || waiting_[product] == 0 || uses_[product] > 1)
                continue;
            waiting_[product] = 0;
            std::array<Operand, 3> operands = operandsOf(product);
            operands[2] = operand(code_.operandsOf(value)[1 - side]);
            return define(value,
                          op == Op::Add ? Opcode::MultiplyAdd
                          : side == 0   ? Opcode::MultiplySubtract
                                        : Opcode::SubtractProduct,
                          operands);
        }
        define(value, static_cast<Opcode>(op), operandsOf(value));
    }

    void selectPure(Value value) {
        if (withoutCasts(value) != value) return;
        if (!optimizes_) return compute(value);
        HoistedOperation hoisted = {code_[value].op, 0, {}};
        bool isUniform = true;
        int chain = 0;
        std::size_t next = 0;
        for (const Value one : code_.operandsOf(value)) {
            const Operand& known = operands_[withoutCasts(one)];
            isUniform &= known.source == Source::Uniform;
            hoisted.operands.at(next++) = known.index;
            chain = std::max(chain, waiting_[withoutCasts(one)]);
        }
        if (isUniform) {
            operands_[value] = constant(0);
            hoisted.result = operands_[value].index;
            out_.hoisted.push_back(hoisted);
        } else if (chain < kLongestWaitingChain) {
            waiting_[value] = chain + 1;
            waitingList_.push_back(value);
        } else {
            compute(value);
        }
    }

    /// Before control flow, for what is used beyond it. The latest first, since that may fuse
    /// others.
    void computeWaiting() {
        for (; !waitingList_.empty(); waitingList_.pop_back()) operand(waitingList_.back());
    }

    void select(Value value) {
        const auto [op, kind, immediate, firstOperand, site] = code_[value];
        site_ = site;
        if (isPure(op)) return selectPure(value);
        if (op >= Op::If) return selectControl(value);
        if (isSample(op) || op == Op::LoadTexel || op == Op::ShadowTap)
            return selectTextureRead(value);
        switch (op) {
            case Op::Constant: operands_[value] = constant(immediate); break;
            case Op::Uniform: operands_[value] = {Source::Uniform, immediate}; break;
            case Op::Input: operands_[value] = {Source::Input, immediate}; break;
            case Op::Part:
                operands_[value] = inRegister(out_.registers++);
                out_.textureReads[operands_[code_.operandsOf(value)[0]].index].results[immediate] =
                    operands_[value].index;
                break;
            case Op::Load:
                define(value, Opcode::Move, {inRegister(slot(immediate))});
                selection_.loads.push_back(position() - 1);
                break;
            case Op::Initialize:
            case Op::Store: store(slot(immediate), operandsOf(value)[0], op == Op::Store); break;
            case Op::Output:
                add(Opcode::Move, Bytecode::kFirstOutput + immediate, operandsOf(value));
                break;
            case Op::Ddx:
            case Op::Ddy:
                define(value, op == Op::Ddx ? Opcode::Ddx : Opcode::Ddy,
                       {operandsOf(value)[0], lanes()});
                break;
            case Op::Discard:
                add(Opcode::Discard, kNoRegister, {operandsOf(value)[0], lanes()});
                break;
            case Op::EmitVertex: add(Opcode::EmitVertex, kNoRegister, {lanes()}); break;
            case Op::EndStrip: add(Opcode::EndStrip, kNoRegister, {lanes()}); break;
            default: selectIndexing(value);
        }
    }

    void store(std::uint32_t target, const Operand& value, bool isMasked) {
        if (isMasked && lanes().index != Bytecode::kEveryLane) {
            add(Opcode::Select, target, {lanes(), value, inRegister(target)});
        } else {
            add(Opcode::Move, target, {value});
        }
    }

    void selectIndexing(Value value) {
        const std::uint32_t which = code_[value].immediate;
        const std::array<Operand, 3> in = operandsOf(value);
        if (code_[value].op == Op::LookUp) {
            const auto count = static_cast<std::uint32_t>(code_.tables[which].size());
            return define(value, Opcode::LookUp, {in[0], number(count), number(tableAt(which))});
        }
        const auto [first, count] = code_.arrays.at(which);
        if (code_[value].op == Op::LoadElement) {
            return define(value, Opcode::LoadElement,
                          {in[0], number(count), inRegister(slot(first))});
        }
        add(Opcode::StoreElement, slot(first), {in[0], in[1], lanes()}, count);
    }

    std::uint32_t tableAt(std::uint32_t table) {
        const auto [entry, isNew] = tables_.try_emplace(table, out_.uniforms.size());
        for (std::size_t i = 0; isNew && i < code_.tables[table].size(); ++i) {
            // Any operation that keeps its operand's bits would do.
            out_.hoisted.push_back(
                {Op::FromBits, constant(0).index, {operands_[code_.tables[table][i]].index}});
        }
        return entry->second;
    }

    void selectTextureRead(Value value) {
        TextureRead read = {code_[value].op};
        const std::size_t handles = isSample(read.op) ? 2 : read.op == Op::LoadTexel ? 1 : 0;
        std::size_t next = 0;
        for (const Value one : code_.operandsOf(value).subspan(handles))
            read.operands[next++] = operand(one);
        if (handles > 0) {
            const std::uint32_t texture = code_.constantOperand(value, 0);
            const TextureUse use = {
                code_.resources[texture],
                handles == 2 ? code_.resources[code_.constantOperand(value, 1)] : nullptr};
            std::vector<TextureUse>& uses = out_.textureUses;
            read.use =
                static_cast<std::uint32_t>(std::find(uses.begin(), uses.end(), use) - uses.begin());
            if (read.use == uses.size()) uses.push_back(use);
            read.isArray = ir::hasLayers(use.texture->type.object);
            read.isInLoop = read.op == Op::Sample && code_.constantOperand(value, 7) != 0;
            if (memories_.contains(texture)) read.memory = memories_[texture];
        }
        const auto index = static_cast<std::uint32_t>(out_.textureReads.size());
        operands_[value] =
            handles > 0 ? number(index) : inRegister(read.results[0] = out_.registers++);
        out_.textureReads.push_back(read);
        add(Opcode::Texture, kNoRegister, {lanes()}, index);
    }

    void selectControl(Value value) {
        const auto [op, kind, immediate, firstOperand, site] = code_[value];
        if (op >= Op::NoteIteration) {
            if (!optimizes_)
                add(op == Op::NoteIteration ? Opcode::NoteIteration : Opcode::NoteLoopEnd,
                    kNoRegister, {constant(immediate)});
            return;
        }
        const Operand condition = operandsOf(value)[0];
        computeWaiting();
        switch (op) {
            case Op::If: {
                const bool isUniform = condition.source == Source::Uniform;
                const Operand outer = lanes();
                open_.push_back({isUniform ? outer : inRegister(out_.registers++), isUniform});
                return leaveUnless(condition, outer);
            }
            case Op::Else: return selectElse();
            case Op::Loop: return beginLoop();
            case Op::BreakUnless: return leaveUnless(condition, lanes());
            case Op::Iterate:
                open_.back().isCounted = true;
                open_.back().jumpsToEnd.push_back(add(Opcode::Iterate, out_.loops[loop_].counter,
                                                      {lanes(), condition, number(immediate)}));
                return;
            case Op::EndLoop: return endLoop();
            default: land(open_.back()); open_.pop_back();
        }
    }

    void leaveUnless(const Operand& condition, const Operand& among) {
        open_.back().jumpsToEnd.push_back(
            condition.source == Source::Uniform
                ? add(Opcode::JumpUnless, kNoRegister, {condition})
                : add(Opcode::Narrow, lanes().index, {among, condition}));
    }

    void land(Construct& construct) {
        for (const std::uint32_t jump : construct.jumpsToEnd)
            out_.instructions[jump].extra = position();
        construct.jumpsToEnd.clear();
    }

    void selectElse() {
        Construct branch = std::move(open_.back());
        open_.pop_back();
        std::uint32_t jump = branch.isUniform ? add(Opcode::Jump, kNoRegister, {}) : 0;
        land(branch);
        if (!branch.isUniform)
            jump = add(Opcode::NarrowElse, branch.lanes.index, {lanes(), branch.lanes});
        branch.jumpsToEnd = {jump};
        open_.push_back(std::move(branch));
    }

    void beginLoop() {
        const Operand own = inRegister(out_.registers++);
        const std::uint32_t counter = out_.registers++;
        add(Opcode::Move, own.index, {lanes()});
        add(Opcode::Move, counter, {constant(0)});
        open_.push_back({own});
        out_.loops.push_back({loop_, counter, position()});
        loop_ = static_cast<int>(out_.loops.size() - 1);
    }

    void endLoop() {
        LoopInfo& loop = out_.loops[loop_];
        // It names the counter, which thus lasts the whole loop.
        loop.last = add(Opcode::Jump, kNoRegister, {inRegister(loop.counter)}, loop.first);
        loop_ = loop.outer;
        land(open_.back());
        if (!optimizes_ && open_.back().isCounted)
            add(Opcode::NoteLoopEnd, kNoRegister, {inRegister(loop.counter)});
        open_.pop_back();
    }

    const ir::Code& code_;
    bool optimizes_;
    Selection selection_;
    Bytecode& out_ = selection_.bytecode;

    // By value.
    std::vector<Operand> operands_;
    std::vector<int> uses_;
    std::vector<int> waiting_;  ///< The length of its chain, or 0 if it does not wait.

    ir::Values waitingList_;
    std::vector<std::uint32_t> slots_;
    std::map<std::uint32_t, std::uint32_t> memories_;  ///< By texture.
    std::map<std::uint32_t, std::uint32_t> tables_;
    std::vector<Construct> open_;
    std::uint32_t site_ = 0;
    int loop_ = -1;
};

}  // namespace

Selection selectInstructions(const ir::Code& code, int outputs, Lanes lanes) {
    return Selector(code, outputs, lanes).run();
}

}  // namespace plumbline::interpreter
