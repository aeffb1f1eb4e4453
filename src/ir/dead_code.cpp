#include "ir/dead_code.h"

#include <algorithm>
#include <utility>

namespace plumbline::ir {
namespace {

bool isEffect(Op op) { return op >= Op::StoreRow && op <= Op::EndStrip; }
bool usesSlot(Op op) { return op == Op::Load || op == Op::Initialize || op == Op::Store; }
bool usesArray(Op op) { return op == Op::LoadElement || op == Op::StoreElement; }

/// Lists of instructions, each of which is needed as a whole or not at all.
class Groups {
public:
    Groups(std::size_t groups, std::size_t instructions)
        : last_(groups, kNoValue), before_(instructions, kNoValue) {}

    void add(std::size_t group, Value value) {
        before_[value] = std::exchange(last_[group], value);
    }

    void moveTo(std::size_t group, Values& list) {
        for (Value value = std::exchange(last_[group], kNoValue); value != kNoValue;
             value = before_[value]) {
            list.push_back(value);
        }
    }

private:
    Values last_;
    Values before_;
};

class Liveness {
public:
    explicit Liveness(const Code& code)
        : code_(code),
          isLive_(code.size()),
          opener_(code.size(), kNoValue),
          arrayOf_(code.slots.size(), kNoValue),
          // A group for each slot's stores, each array's, each branch's or loop's own markers, and
          // each texture's samples outside loops.
          groups_(code.slots.size() + code.arrays.size() + code.size() + code.resources.size(),
                  code.size()),
          isArrayRead_(code.arrays.size()),
          isTableRead_(code.tables.size()) {
        for (std::uint32_t array = 0; array < code.arrays.size(); ++array) {
            std::fill_n(arrayOf_.begin() + code.arrays[array].first, code.arrays[array].count,
                        array);
        }
        sortIntoGroups();
        while (!pending_.empty()) {
            const Value value = pending_.back();
            pending_.pop_back();
            if (!isLive_[value]) keep(value);
        }
    }

    bool isLive(Value value) const { return isLive_[value]; }

private:
    std::size_t arrayGroup(std::uint32_t array) const { return code_.slots.size() + array; }
    std::size_t markerGroup(Value opener) const {
        return code_.slots.size() + code_.arrays.size() + opener;
    }

    std::size_t textureGroup(Value sample) const {
        return markerGroup(code_.size()) + code_.constantOperand(sample, 0);
    }
    bool isInLoop(Value sample) const {
        return code_[code_.operandsOf(sample).back()].immediate != 0;
    }

    void sortIntoGroups() {
        Values open = {kNoValue};
        for (Value value = 0; value < code_.size(); ++value) {
            const Op op = code_[value].op;
            if (op == Op::None || op == Op::Constant || op == Op::Uniform) continue;
            opener_[value] = open.back();
            if (op == Op::If || op == Op::Loop) {
                open.push_back(value);
            } else if (op > Op::If && open.back() != kNoValue) {
                groups_.add(markerGroup(open.back()), value);
            } else if (op > Op::If || isEffect(op)) {
                pending_.push_back(value);
            } else if (op == Op::Initialize || op == Op::Store) {
                groups_.add(code_[value].immediate, value);
            } else if (op == Op::StoreElement) {
                groups_.add(arrayGroup(code_[value].immediate), value);
            } else if (op == Op::Sample && !isInLoop(value)) {
                groups_.add(textureGroup(value), value);
            }
            if (op == Op::EndIf || op == Op::EndLoop) open.pop_back();
        }
    }

    void keep(Value value) {
        isLive_[value] = true;
        const auto [op, kind, immediate, firstOperand, site] = code_[value];
        for (const Value operand : code_.operandsOf(value)) pending_.push_back(operand);
        if (opener_[value] != kNoValue) pending_.push_back(opener_[value]);
        if (op == Op::If || op == Op::Loop) groups_.moveTo(markerGroup(value), pending_);
        // It may reuse the level of detail of a sample whose own result is not used.
        if (op == Op::Sample && isInLoop(value)) groups_.moveTo(textureGroup(value), pending_);
        if (op == Op::Load) {
            groups_.moveTo(immediate, pending_);
            if (arrayOf_[immediate] != kNoValue) {
                groups_.moveTo(arrayGroup(arrayOf_[immediate]), pending_);
            }
        } else if (op == Op::LoadElement && !isArrayRead_[immediate]) {
            isArrayRead_[immediate] = true;
            const SlotArray& array = code_.arrays[immediate];
            for (std::uint32_t i = 0; i < array.count; ++i)
                groups_.moveTo(array.first + i, pending_);
            groups_.moveTo(arrayGroup(immediate), pending_);
        } else if (op == Op::LookUp && !isTableRead_[immediate]) {
            isTableRead_[immediate] = true;
            for (const Value entry : code_.tables[immediate]) pending_.push_back(entry);
        }
    }

    const Code& code_;
    std::vector<bool> isLive_;
    Values opener_;   ///< The `If` or `Loop` around each instruction.
    Values arrayOf_;  ///< By slot.
    Groups groups_;
    std::vector<bool> isArrayRead_;
    std::vector<bool> isTableRead_;
    Values pending_;
};

/// Numbers the things of one list afresh, as they are first asked for.
class Renumbering {
public:
    explicit Renumbering(std::size_t count) : numbers_(count, kNoValue) {}

    template <class List, class Make>
    std::uint32_t operator()(std::uint32_t old, List& list, const Make& make) {
        if (numbers_[old] == kNoValue) {
            numbers_[old] = static_cast<std::uint32_t>(list.size());
            list.push_back(make());
        }
        return numbers_[old];
    }

private:
    Values numbers_;
};

}  // namespace

Code withoutDeadCode(const Code& code) {
    const Liveness liveness(code);
    Code kept;
    kept.resources = code.resources;
    Values values(code.size(), kNoValue);
    Renumbering slots(code.slots.size());
    Renumbering arrays(code.arrays.size());
    Renumbering tables(code.tables.size());
    Renumbering uniforms(code.uniforms.size());
    Renumbering sites(code.sites.size());
    const auto keepSlot = [&](std::uint32_t slot) {
        return slots(slot, kept.slots, [&] { return code.slots[slot]; });
    };
    const auto keepArray = [&](std::uint32_t array) {
        return arrays(array, kept.arrays, [&] {
            const auto [first, count] = code.arrays[array];
            for (std::uint32_t i = 0; i < count; ++i) keepSlot(first + i);
            return SlotArray{keepSlot(first), count};
        });
    };
    const auto keepTable = [&](std::uint32_t table) {
        return tables(table, kept.tables, [&] {
            Values entries = code.tables[table];
            for (Value& entry : entries) entry = values[entry];
            return entries;
        });
    };

    // Arrays come first, so that their slots stay together.
    for (Value value = 0; value < code.size(); ++value) {
        if (liveness.isLive(value) && usesArray(code[value].op)) keepArray(code[value].immediate);
    }
    for (Value value = 0; value < code.size(); ++value) {
        if (!liveness.isLive(value)) continue;
        Instruction copy = code[value];
        const std::uint32_t old = copy.immediate;
        if (usesSlot(copy.op)) copy.immediate = keepSlot(old);
        if (usesArray(copy.op)) copy.immediate = keepArray(old);
        if (copy.op == Op::LookUp) copy.immediate = keepTable(old);
        if (copy.op == Op::Uniform) {
            copy.immediate = uniforms(old, kept.uniforms, [&] { return code.uniforms[old]; });
        }
        copy.site = sites(copy.site, kept.sites, [&] { return code.sites[code[value].site]; });
        copy.firstOperand = static_cast<std::uint32_t>(kept.operands.size());
        for (const Value operand : code.operandsOf(value)) kept.operands.push_back(values[operand]);
        values[value] = kept.size();
        kept.instructions.push_back(copy);
    }
    return kept;
}

}  // namespace plumbline::ir
