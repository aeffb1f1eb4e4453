// Blocks, branches and jumps. A jump sets the flag of each construct that it leaves, and the
// statements after it run only where the innermost flag is clear.
#include "ir/lowering.h"

namespace plumbline::ir {
namespace {

/// The `if` around the statements after a jump nests inside the last such `if`, which keeps values
/// in scope. Past this depth they follow each other instead.
constexpr std::size_t kDeepestGuard = 48;

/// The jump, if that is all that the statement is and it carries no value.
const Jump* bareJump(const Statement& statement) {
    if (const Block* block = statement.as<Block>(); block && block->statements.size() == 1) {
        return bareJump(*block->statements[0]);
    }
    const Jump* jump = statement.as<Jump>();
    return jump != nullptr && jump->value == nullptr ? jump : nullptr;
}

}  // namespace

void Lowering::lower(const Statement& statement) {
    const Descent descent(depth_, builder_.place());
    builder_.spend(1);
    moveTo(statement.place);
    match(
        statement, [&](const Block& block) { lowerBlock(block.statements); },
        [&](const Declare& declaration) {
            const Variable& variable = *declaration.variable;
            if (!variable.constant) declare(variable, initialValue(variable));
            noteDeclaration(variable);
        },
        [&](const Evaluate& evaluation) { evaluate(*evaluation.expression); },
        [&](const If& branch) { lowerIf(branch, statement.place); },
        [&](const Loop& loop) { lowerLoop(loop, statement.place); },
        [&](const Switch& choice) { lowerSwitch(choice, statement.place); },
        [&](const Jump& own) {
            const Values values = own.value != nullptr ? evaluate(*own.value) : Values();
            for (std::uint32_t i = 0; i < values.size(); ++i) {
                builder_.write(frames_.back().result + i, values[i]);
            }
            if (own.value != nullptr) noteResult(statement.place, values);
            jump(own.to, builder_.truth(true));
        },
        [&](const Discard&) { emitAll(Op::Discard, Values{builder_.truth(true)}); });
}

void Lowering::lowerBlock(std::span<const Statement* const> statements) {
    int guards = 0;
    for (const Statement* statement : statements) {
        if (!guard(guards)) break;
        lower(*statement);
    }
    for (; guards > 0; --guards) builder_.endIf();
}

// False if every pixel has jumped.
bool Lowering::guard(int& guards) {
    const Exit exit = exits_.back();
    if (const auto known = builder_.bitsOf(builder_.read(exit.flag))) return *known == 0;
    if (exit.of == Exit::Of::Loop && builder_.region() == exit.region) {
        builder_.breakUnless(builder_.emit(Op::Not, {builder_.read(exit.flag)}));
    } else {
        if (guards > 0 && builder_.depth() > kDeepestGuard) {
            builder_.endIf();
            --guards;
        }
        builder_.beginIf(builder_.emit(Op::Not, {builder_.read(exit.flag)}));
        ++guards;
    }
    builder_.assume(exit.flag, builder_.truth(false));
    return true;
}

void Lowering::beginExit(Exit::Of of) {
    const Value clear = builder_.truth(false);
    exits_.push_back({of, builder_.declare(std::span(&clear, 1)), builder_.region()});
}

void Lowering::jump(Jump::To to, Value condition) {
    using Of = Exit::Of;
    for (auto exit = exits_.rbegin();; ++exit) {
        builder_.write(exit->flag, condition);
        const bool isTarget = to == Jump::To::Return ? exit->of == Of::Function
                              : to == Jump::To::Continue
                                  ? exit->of == Of::Iteration
                                  : exit->of == Of::Loop || exit->of == Of::Switch;
        if (isTarget) return;
    }
}

void Lowering::lowerIf(const If& branch, const Place& place) {
    const Value condition = evaluate(*branch.condition)[0];
    noteCondition("if", place, *branch.condition, condition);
    if (const auto known = builder_.bitsOf(condition)) {
        const Statement* taken = *known != 0 ? branch.then : branch.otherwise;
        if (taken != nullptr) lower(*taken);
        return;
    }
    if (const Jump* own = bareJump(*branch.then); own != nullptr && branch.otherwise == nullptr) {
        return jump(own->to, condition);
    }
    builder_.beginIf(condition);
    lower(*branch.then);
    if (branch.otherwise != nullptr) {
        builder_.beginElse();
        lower(*branch.otherwise);
    }
    builder_.endIf();
}

void Lowering::lowerSwitch(const Switch& choice, const Place& place) {
    const Value selector = evaluate(*choice.selector)[0];
    noteCondition("switch", place, *choice.selector, selector);
    const Value never = builder_.truth(false);
    Values matches;
    Value matchesAny = never;
    for (const Case& option : choice.cases) {
        Value isIt = never;
        for (const std::uint32_t label : option.labels) {
            isIt = emit(Op::Or, {isIt, emit(Op::IntEqual, {selector, builder_.word(label)})});
        }
        matches.push_back(isIt);
        matchesAny = emit(Op::Or, {matchesAny, isIt});
    }

    beginExit(Exit::Of::Switch);
    const Cell left = exits_.back().flag;
    Value fallsIn = never;
    for (std::size_t i = 0; i < matches.size(); ++i) {
        const Case& option = choice.cases[i];
        Value enters = emit(Op::Or, {matches[i], fallsIn});
        if (option.isDefault) enters = emit(Op::Or, {enters, emit(Op::Not, {matchesAny})});
        const std::optional<std::uint32_t> known = builder_.bitsOf(enters);
        if (known != 0U) {
            if (!known) builder_.beginIf(enters);
            builder_.assume(left, never);
            lower(*option.body);
            if (!known) builder_.endIf();
        }
        fallsIn = option.fallsThrough
                      ? emit(Op::And, {enters, emit(Op::Not, {builder_.read(left)})})
                      : never;
    }
    exits_.pop_back();
}

}  // namespace plumbline::ir
