// Branches, loops and jumps.
#include <algorithm>

#include "ir/intrinsics.h"
#include "plumbline/base/limits.h"
#include "translate/cpp_text.h"
#include "translate/function_writer.h"

namespace plumbline::translate {
namespace {

using To = ir::Jump::To;

/// The jump, if that is all that the statement is.
const ir::Jump* onlyJump(const ir::Statement* statement) {
    if (statement == nullptr) return nullptr;
    const ir::Block* block = statement->as<ir::Block>();
    if (block != nullptr && block->statements.size() == 1) return onlyJump(block->statements[0]);
    return statement->as<ir::Jump>();
}

bool isNameOf(const ir::Expression& expression, const ir::Variable& variable) {
    const ir::Name* name = expression.as<ir::Name>();
    return name != nullptr && name->variable == &variable;
}

}  // namespace

void FunctionWriter::addBranch(const Value& condition, const std::function<void()>& then,
                               const std::function<void()>& otherwise) {
    Line line = {Line::Kind::Block,
                 condition.isPlain ? "if (" + condition.text + ")"
                                   : "PL_IF (" + macroArgument(condition.text) + ")",
                 place_};
    line.body = nested(then, !condition.isPlain);
    if (otherwise) line.otherwise = nested(otherwise, !condition.isPlain);
    lines_.push_back(std::move(line));
}

void FunctionWriter::branch(const ir::If& choice, Jump atEnd) {
    if (const std::optional<ir::Constant> known = constantOf(*choice.condition)) {
        const ir::Statement* taken = known->front() != 0 ? choice.then : choice.otherwise;
        if (taken != nullptr) statement(*taken, atEnd);
        return;
    }
    const Value condition = value(*choice.condition);
    const ir::Jump* exit = onlyJump(choice.then);
    if (exit != nullptr && exit->to == To::Break && choice.otherwise == nullptr &&
        breakables_.back().isLoop) {
        return add("PL_BREAK_IF(" + macroArgument(condition.text) + ");");
    }
    addBranch(
        condition, [&] { contents(*choice.then, atEnd); },
        [&] {
            if (choice.otherwise != nullptr) contents(*choice.otherwise, atEnd);
        });
}

// `if (c) return a; return b;` is a select, where neither side has an effect or much to do.
bool FunctionWriter::returnsOneOfTwo(const ir::Statement& first, const ir::Statement* second) {
    const ir::If* choice = first.as<ir::If>();
    if (choice == nullptr || variant_.unit.isForDebugger || !function_->result.isNumeric() ||
        choice->condition->isConstant || (choice->otherwise != nullptr) == (second != nullptr)) {
        return false;
    }
    std::vector<const Expression*> parts = {choice->condition};
    std::vector<Place> places = {first.place};
    for (const ir::Statement* side :
         {choice->then, second != nullptr ? second : choice->otherwise}) {
        const ir::Jump* exit = onlyJump(side);
        if (exit == nullptr || exit->value == nullptr || facts_.of(*exit->value).any())
            return false;
        bool calls = false;
        forEachPart(*exit->value,
                    [&](const Expression& part) { calls |= part.as<ir::Call>() != nullptr; });
        if (calls) return false;
        parts.push_back(exit->value);
        places.push_back(exit->value->place);
    }
    for (const Place& place : places) {
        for (Line& line : comments_.above(place)) lines_.push_back(std::move(line));
        const std::string comment = comments_.beside(place);
        if (!comment.empty()) lines_.push_back({Line::Kind::Comment, comment});
    }
    place_ = first.place;
    const Values values = operands(parts);
    leaveFunction(select(values[0], values[1], values[2], function_->result).text);
    return true;
}

// The declaration in a `for`'s header, if the variable can stand there. One that only counts is
// plain.
std::optional<std::string> FunctionWriter::counterOf(const ir::Statement& whole,
                                                     const ir::Statement& start) {
    const ir::Loop& own = *whole.as<ir::Loop>();
    const ir::Declare* declaration = start.as<ir::Declare>();
    if (declaration == nullptr) return {};
    const ir::Variable& counter = *declaration->variable;
    // As under FXC, it may outlive its loop.
    if (!counter.type.isSingle() || counter.initializer == nullptr ||
        facts_.of(*counter.initializer).any() ||
        timesNamed(*function_->body, &counter) != timesNamed(whole, &counter) ||
        timesNamed(whole, &counter) == 0) {
        return {};
    }

    int assignments = 0;
    forEachPart(whole, [&](const Expression& part) {
        const std::vector<const ir::Variable*> targets = targetsOf(part);
        assignments += static_cast<int>(std::count(targets.begin(), targets.end(), &counter));
    });
    const ir::Assign* step = own.step != nullptr ? own.step->as<ir::Assign>() : nullptr;
    const std::string_view sign =
        step != nullptr && step->combine != nullptr ? step->combine->name : "";
    const bool onlyCounts =
        assignments == 1 && !(hasFloat16() && isHalf(counter.type.scalar)) &&
        (sign == "+" || sign == "-" || sign == "*") && isNameOf(*own.step->operands[0], counter) &&
        own.step->operands[1]->isConstant &&
        baseOf(own.step->operands[1]->type.scalar) == baseOf(counter.type.scalar);
    const Value initial = inOneExpression(*counter.initializer);
    const Value stride = onlyCounts ? inOneExpression(*own.step->operands[1]) : Value();
    const bool isPlain = initial.isPlain && stride.isPlain;
    Local& local = addLocal(counter, "", isPlain);

    const ir::Operation* test =
        own.condition != nullptr ? own.condition->as<ir::Operation>() : nullptr;
    const auto isSmall = [](const Value& number) {
        return number.literal && *number.literal < 1 << 16;
    };
    if (isPlain && isInteger(counter.type.scalar) && sign == "+" && isSmall(initial) &&
        isSmall(stride) && test != nullptr && test->intrinsic->name == "<" &&
        isNameOf(*own.condition->operands[0], counter)) {
        if (const auto bound = constantOf(*own.condition->operands[1]))
            local.bound = bound->front();
    }
    return scalarName(counter.type.scalar, isPlain) + " " + local.value.text + " = " +
           macroArgument(initial.text);
}

std::string FunctionWriter::stepOf(const Expression& step) {
    const Lines lines = nested([&] { evaluate(step); });
    std::vector<std::string> parts;
    for (const Line& line : lines) {
        if (line.kind != Line::Kind::Statement) return "([&] { " + inOneLine(lines) + "}())";
        parts.push_back(line.text.substr(0, line.text.size() - 1));
    }
    return macroArgument(joined(parts));
}

void FunctionWriter::loop(const ir::Statement& whole, const ir::Statement* start) {
    const ir::Loop& own = *whole.as<ir::Loop>();
    scopes_.emplace_back();
    std::optional<std::string> counter = start != nullptr ? counterOf(whole, *start) : "";
    if (!counter) {
        scopes_.pop_back();
        statement(*start);
        scopes_.emplace_back();
        counter = "";
    }
    place_ = whole.place;
    const std::string condition =
        own.condition != nullptr ? macroArgument(inOneExpression(*own.condition).text) : "true";
    const std::string step = own.step != nullptr ? stepOf(*own.step) : "";

    Line line = {Line::Kind::Block, "PL_FOR (" + joined({*counter, condition, step}) + ")", place_};
    if (counter->empty() && step.empty()) line.text = "PL_WHILE (" + condition + ")";
    if (own.testsLast) {
        const std::string again = newName("goesOn", "", nullptr);
        line.text =
            "PL_FOR (Bool " + again + " = true, " + again + ", " + again + " = " + condition + ")";
    }
    // The prelude's loops are not the shader's, for the loop rule or for a trace.
    if (whole.place.isMachinery())
        line.text = "for (" + joined({*counter, condition, step}, "; ") + ")";

    breakables_.push_back({true});
    line.body = nested([&] { contents(*own.body, To::Continue); }, true);
    if (breakables_.back().needsMark) {
        line.body.insert(line.body.begin(), {Line::Kind::Preamble, "PL_MAY_CONTINUE();", place_});
    }
    breakables_.pop_back();
    scopes_.pop_back();
    if (own.cap < limits::kLoopTurns) add("unroll(" + std::to_string(own.cap) + ");");
    lines_.push_back(std::move(line));
}

void FunctionWriter::choose(const ir::Switch& choice) {
    const Value selector = snapshot(value(*choice.selector), "selector");
    const ir::Type truth = ir::Type::scalarOf(ir::Scalar::Bool);
    std::vector<const ir::Case*> cases;
    for (const ir::Case& option : choice.cases) cases.push_back(&option);
    std::stable_partition(cases.begin(), cases.end(),
                          [](const ir::Case* option) { return !option->isDefault; });
    if (cases[0]->isDefault) add("static_cast<void>(" + selector.text + ");");

    const std::function<void(std::size_t)> from = [&](std::size_t first) {
        if (first == cases.size()) return;
        const ir::Case& option = *cases[first];
        place_ = option.body->place;
        const auto body = [&] { contents(*option.body, To::Break); };
        if (option.isDefault) return body();
        std::optional<Value> matches;
        for (const std::uint32_t label : option.labels) {
            const Value one =
                binaryOf(selector, "==", literalOf(selector.type.scalar, label), truth);
            matches = matches ? binaryOf(*matches, "||", one, truth) : one;
        }
        addBranch(*matches, body, [&] { from(first + 1); });
    };
    breakables_.push_back({false});
    Lines body = nested([&] { from(0); }, true);
    const bool isLeft = breakables_.back().needsMark;
    breakables_.pop_back();
    if (isLeft || cases[0]->isDefault) {
        lines_.push_back({.kind = Line::Kind::Block,
                          .text = isLeft ? "PL_SWITCH" : "",
                          .place = place_,
                          .body = std::move(body)});
    } else {
        lines_.insert(lines_.end(), body.begin(), body.end());
    }
}

void FunctionWriter::jump(const ir::Jump& exit, Jump atEnd) {
    if (exit.value != nullptr) return leaveFunction(value(*exit.value).text);
    if (atEnd == exit.to) return;
    if (exit.to == To::Return) return leaveFunction("");
    if (exit.to == To::Continue) {
        std::find_if(breakables_.rbegin(), breakables_.rend(), [](const Breakable& one) {
            return one.isLoop;
        })->needsMark = true;
        return add("PL_CONTINUE();");
    }
    breakables_.back().needsMark |= !breakables_.back().isLoop;
    add(breakables_.back().isLoop ? "PL_BREAK_IF(true);" : "PL_LEAVE_SWITCH();");
}

void FunctionWriter::leaveFunction(const std::string& result) {
    if (markedDepth_ > 0) {
        returnsEarly_ = true;
        add("PL_RETURN_EARLY(" + result + ");");
    } else if (returnsEarly_) {
        add("PL_RETURN(" + result + ");", Line::Kind::Return);
    } else {
        add(result.empty() ? "return;" : "return " + result + ";", Line::Kind::Return);
    }
}

}  // namespace plumbline::translate
