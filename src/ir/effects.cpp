#include "ir/effects.h"

#include <algorithm>

#include "base/text.h"
#include "ir/intrinsics.h"
#include "plumbline/base/limits.h"

namespace plumbline::ir {
namespace {

constexpr int kMaxDescent = limits::kChainLength + limits::kCodeNesting;

}  // namespace

Descent::Descent(int& depth, const Place& place) : depth_(depth) {
    if (depth >= kMaxDescent) {
        failAt(place, "with its calls inlined, the code nests past the limit of " +
                          std::to_string(kMaxDescent) + " levels");
    }
    ++depth_;
}

void failRecursion(const Function& function, const Place& call) {
    failAt(call, inQuotes(function.name) + " calls itself, which HLSL does not allow; use a loop");
}

void EffectFinder::add(const Statement& statement, Effects& effects) {
    const Descent descent(depth_, statement.place);
    ++steps_;
    effects.loops |= statement.as<Loop>() != nullptr;
    const Children children = childrenOf(statement);
    for (const Expression* expression : children.expressions) add(*expression, effects);
    for (const Statement* inner : children.statements) add(*inner, effects);
}

void EffectFinder::add(const Expression& expression, Effects& effects) {
    const Descent descent(depth_, expression.place);
    ++steps_;
    const auto& operands = expression.operands;
    for (const Expression* operand : operands) add(*operand, effects);
    if (expression.as<Assign>()) {
        effects.assigned.insert(operands[0]->root());
        effects.size += expression.type.size();
    } else if (const Operation* operation = expression.as<Operation>()) {
        const Intrinsic& intrinsic = *operation->intrinsic;
        for (int i = intrinsic.arguments - intrinsic.outputs; i < intrinsic.arguments; ++i) {
            effects.assigned.insert(operands[i]->root());
        }
        effects.size += operands[0]->type.size();
        effects.calls |= !expression.isConstant && intrinsic.form > Intrinsic::Form::Operator;
    } else if (const Call* call = expression.as<Call>()) {
        for (std::size_t i = 0; i < operands.size(); ++i) {
            if (call->function->parameters[i]->isOut) effects.assigned.insert(operands[i]->root());
        }
        const Effects& inner = effectsOf(*call->function, expression.place);
        effects.assigned.insert(inner.assigned.begin(), inner.assigned.end());
        steps_ += inner.assigned.size();
        effects.size = std::min<std::size_t>(effects.size + inner.size, limits::kStageOperations);
        effects.calls = true;
        effects.loops |= inner.loops;
    }
}

const Effects& EffectFinder::effectsOf(const Function& function, const Place& call) {
    if (const auto known = functions_.find(&function); known != functions_.end()) {
        if (!known->second) failRecursion(function, call);
        return *known->second;
    }
    functions_[&function];
    // A sample is one instruction here, but a hundred or more on a device in exact mode.
    constexpr std::size_t kPrimitiveSize = 100;
    Effects effects = {{}, function.isPrimitive ? kPrimitiveSize : 0};
    if (function.body != nullptr) add(*function.body, effects);
    std::erase_if(effects.assigned, [](const Variable* variable) {
        return variable == nullptr || variable->storage < Variable::Storage::Static;
    });
    return functions_[&function].emplace(std::move(effects));
}

}  // namespace plumbline::ir
