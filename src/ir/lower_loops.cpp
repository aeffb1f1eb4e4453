// Loops: their caps, and the unrolling of short ones. Unrolling changes no result.
#include <algorithm>
#include <utility>

#include "ir/lowering.h"
#include "ir/narrator.h"
#include "plumbline/base/limits.h"

namespace plumbline::ir {
namespace {

constexpr int kMostUnrolledIterations = 32;
constexpr std::size_t kMostUnrolledOperations = 2000;

/// Whether the expression reads any of the variables.
bool reads(const Expression& expression, const std::set<const Variable*>& variables) {
    if (const Name* name = expression.as<Name>()) return variables.contains(name->variable);
    return std::any_of(expression.operands.begin(), expression.operands.end(),
                       [&](const Expression* operand) { return reads(*operand, variables); });
}

}  // namespace

void Lowering::lowerLoop(const Loop& loop, const Place& place) {
    const bool isShaderLoop = !place.isMachinery();
    Effects effects;
    effects_.add(*loop.body, effects);
    const std::optional<int> iterations = countIterations(loop, effects);
    for (const Expression* part : {loop.condition, loop.step}) {
        if (part != nullptr) effects_.add(*part, effects);
    }
    builder_.spend(effects_.takeSteps());

    shaderLoops_ += isShaderLoop ? 1 : 0;
    if (narrator_ != nullptr) narrator_->loop(builder_, Note::Of::LoopStart, place);
    if (iterations) {
        unroll(loop, *iterations, place);
    } else {
        repeat(loop, effects, place);
    }
    if (narrator_ != nullptr) narrator_->loop(builder_, Note::Of::LoopEnd, place);
    shaderLoops_ -= isShaderLoop ? 1 : 0;
}

// Nothing unless the loop is short, and its header alone decides when it ends.
std::optional<int> Lowering::countIterations(const Loop& loop, const Effects& ofBody) {
    if (loop.hasExit || loop.testsLast || loop.condition == nullptr || loop.step == nullptr) {
        return std::nullopt;
    }
    Effects ofHeader;
    for (const Expression* part : {loop.condition, loop.step}) {
        effects_.add(*part, ofHeader);
        if (ofHeader.calls || reads(*part, ofBody.assigned)) return std::nullopt;
    }
    for (const Variable* variable : ofHeader.assigned) {
        if (!variable->type.isNumeric()) return std::nullopt;
    }
    const std::size_t room = kMostUnrolledOperations / unrolledBy_ / (ofBody.size + 1);
    const int most = std::min({kMostUnrolledIterations, loop.cap, static_cast<int>(room)});

    std::optional<int> iterations;
    Narrator* const narrator = std::exchange(narrator_, nullptr);
    builder_.tryOut([&] {
        for (int count = 0; count <= most && !iterations; ++count) {
            const auto goesOn = builder_.bitsOf(evaluate(*loop.condition)[0]);
            if (!goesOn) return;
            if (*goesOn == 0) iterations = count;
            evaluate(*loop.step);
        }
    });
    narrator_ = narrator;
    return iterations;
}

void Lowering::unroll(const Loop& loop, int iterations, const Place& place) {
    const std::uint32_t site = builder_.site();
    const auto note = [&](Op op, int count) {
        builder_.moveTo(site);
        if (!place.isMachinery()) builder_.emit(op, {}, count);
    };
    const std::size_t outer = std::exchange(unrolledBy_, unrolledBy_ * std::max(iterations, 1));
    for (int iteration = 1; iteration <= iterations; ++iteration) {
        evaluate(*loop.condition);
        note(Op::NoteIteration, iteration);
        lowerIteration(loop, place);
        evaluate(*loop.step);
    }
    evaluate(*loop.condition);
    note(Op::NoteLoopEnd, iterations);
    unrolledBy_ = outer;
}

void Lowering::repeat(const Loop& loop, const Effects& effects, const Place& place) {
    const bool isShaderLoop = !place.isMachinery();
    const std::uint32_t site = builder_.site();
    const bool isNested = isShaderLoop && nestedIterations_;
    if (isShaderLoop && !isNested && effects.loops) {
        const Value zero = builder_.word(0);
        nestedIterations_ = builder_.declare(std::span(&zero, 1));
    }
    if (isShaderLoop && nestedIterations_) builder_.forget(*nestedIterations_);
    for (const Variable* variable : effects.assigned) {
        const auto found = cells_.find(variable);
        if (found == cells_.end()) continue;
        // A texture stays known, since `store` refuses a loop that changes one.
        Cell cell = found->second;
        for (const Scalar scalar : variable->type.scalars()) {
            if (scalar != Scalar::Handle) builder_.forget(cell);
            ++cell;
        }
    }

    beginExit(Exit::Of::Loop);
    const Cell left = exits_.back().flag;
    firstCellInLoop_.push_back(left);
    builder_.beginLoop();
    exits_.back().region = builder_.region();

    if (!loop.testsLast) breakUnless(loop.condition);
    builder_.moveTo(site);
    Value isAllowed = builder_.truth(true);
    if (isNested) {
        const Value before = builder_.read(*nestedIterations_);
        isAllowed = emit(Op::IntLess, {before, builder_.word(limits::kNestedLoopTurns)});
        builder_.write(*nestedIterations_, emit(Op::IntAdd, {before, builder_.word(1)}));
    }
    if (isShaderLoop) builder_.emit(Op::Iterate, {isAllowed}, loop.cap);
    lowerIteration(loop, place);
    builder_.breakUnless(emit(Op::Not, {builder_.read(left)}));
    if (loop.testsLast) breakUnless(loop.condition);
    if (loop.step != nullptr) evaluate(*loop.step);

    builder_.moveTo(site);
    builder_.endLoop();
    firstCellInLoop_.pop_back();
    exits_.pop_back();
    if (isShaderLoop && !isNested) nestedIterations_.reset();
}

void Lowering::lowerIteration(const Loop& loop, const Place& place) {
    if (narrator_ != nullptr) narrator_->loop(builder_, Note::Of::LoopTurn, place);
    if (loop.hasContinue) beginExit(Exit::Of::Iteration);
    lower(*loop.body);
    if (loop.hasContinue) exits_.pop_back();
}

void Lowering::breakUnless(const Expression* condition) {
    if (condition != nullptr) builder_.breakUnless(evaluate(*condition)[0]);
}

}  // namespace plumbline::ir
