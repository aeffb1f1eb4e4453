#include "translate/facts.h"

#include <algorithm>

#include "ir/intrinsics.h"

namespace plumbline::translate {
namespace {

void add(SideEffects& all, const SideEffects& more) {
    all.writes |= more.writes;
    all.samples |= more.samples;
    all.usesQuad |= more.usesQuad;
}

void forEachStatement(const ir::Statement& whole,
                      const std::function<void(const ir::Statement&)>& visit) {
    visit(whole);
    for (const ir::Statement* inner : childrenOf(whole).statements) forEachStatement(*inner, visit);
}

bool usesQuad(const ir::Expression& expression) {
    const ir::Operation* operation = expression.as<ir::Operation>();
    if (operation == nullptr) return false;
    const std::string_view name = operation->intrinsic->name;
    return name.starts_with("dd") || name == "fwidth" || name == "clip";
}

bool makesFloatOfBits(const ir::Expression& expression) {
    const ir::Operation* operation = expression.as<ir::Operation>();
    return operation != nullptr && operation->intrinsic->name == "asfloat" &&
           !isFloating(expression.operands[0]->type.scalar);
}

}  // namespace

void forEachPart(const ir::Expression& whole,
                 const std::function<void(const ir::Expression&)>& visit) {
    visit(whole);
    for (const ir::Expression* operand : whole.operands) forEachPart(*operand, visit);
}

void forEachPart(const ir::Statement& whole,
                 const std::function<void(const ir::Expression&)>& visit) {
    forEachStatement(whole, [&](const ir::Statement& statement) {
        if (const ir::Declare* declaration = statement.as<ir::Declare>()) {
            const ir::Expression* initial = declaration->variable->initializer;
            if (initial != nullptr) forEachPart(*initial, visit);
            return;
        }
        for (const ir::Expression* own : childrenOf(statement).expressions)
            forEachPart(*own, visit);
    });
}

std::vector<const ir::Variable*> targetsOf(const ir::Expression& expression) {
    const ir::Call* call = expression.as<ir::Call>();
    const ir::Operation* operation = expression.as<ir::Operation>();
    std::vector<const ir::Variable*> targets;
    for (int i = 0; i < std::ssize(expression.operands); ++i) {
        const bool isWritten =
            call != nullptr ? call->function->parameters[i]->isOut
            : operation != nullptr
                ? i >= operation->intrinsic->arguments - operation->intrinsic->outputs
                : i == 0 && expression.as<ir::Assign>() != nullptr;
        const ir::Variable* root = isWritten ? expression.operands[i]->root() : nullptr;
        if (root != nullptr) targets.push_back(root);
    }
    return targets;
}

Facts::Facts(const ir::Module& module)
    : makesBits_(
          std::any_of(module.expressions.begin(), module.expressions.end(), makesFloatOfBits)) {
    while (makesBits_ && spreadBits(module)) continue;
}

SideEffects Facts::of(const ir::Expression& expression) {
    if (const auto found = effects_.find(&expression); found != effects_.end())
        return found->second;
    SideEffects effects = {.writes = !targetsOf(expression).empty(),
                           .usesQuad = usesQuad(expression)};
    if (const ir::Call* call = expression.as<ir::Call>()) add(effects, of(*call->function));
    for (const ir::Expression* operand : expression.operands) add(effects, of(*operand));
    return effects_[&expression] = effects;
}

SideEffects Facts::of(const ir::Function& function) {
    if (const auto [entry, isNew] = effects_.try_emplace(&function); !isNew) return entry->second;
    SideEffects effects;
    if (function.isPrimitive) {
        effects.samples = function.name == "plSample";
        effects.usesQuad = effects.samples || function.name.starts_with("plD");
    }
    if (function.body == nullptr) return effects_[&function] = effects;
    forEachStatement(*function.body, [&](const ir::Statement& statement) {
        effects.usesQuad |= statement.as<ir::Discard>() != nullptr;
    });
    forEachPart(*function.body, [&](const ir::Expression& part) {
        effects.usesQuad |= usesQuad(part);
        if (const ir::Call* call = part.as<ir::Call>()) add(effects, of(*call->function));
        for (const ir::Variable* target : targetsOf(part)) {
            effects.writes |= target->storage >= ir::Variable::Storage::Static;
        }
    });
    return effects_[&function] = effects;
}

bool Facts::mayHoldBits(const ir::Expression& expression) const {
    if (!makesBits_) return false;
    if (makesFloatOfBits(expression)) return !expression.place.isMachinery();
    if (const ir::Name* name = expression.as<ir::Name>()) return holdBits_.contains(name->variable);
    if (const ir::Call* call = expression.as<ir::Call>()) return holdBits_.contains(call->function);
    const ir::Operation* operation = expression.as<ir::Operation>();
    const bool onlyMoves = operation == nullptr || operation->intrinsic->name == "asfloat" ||
                           operation->intrinsic->name == "?:" ||
                           operation->intrinsic->name == "transpose";
    return onlyMoves && std::any_of(expression.operands.begin(), expression.operands.end(),
                                    [&](const ir::Expression* part) { return mayHoldBits(*part); });
}

bool Facts::spreadBits(const ir::Module& module) {
    const std::size_t before = holdBits_.size();
    const auto flows = [&](const ir::Expression* from, const void* to) {
        if (from != nullptr && to != nullptr && mayHoldBits(*from)) holdBits_.insert(to);
    };
    for (const ir::Variable& variable : module.variables) flows(variable.initializer, &variable);
    for (const ir::Expression& expression : module.expressions) {
        const auto& operands = expression.operands;
        const ir::Assign* assign = expression.as<ir::Assign>();
        if (assign != nullptr && assign->combine == nullptr)
            flows(operands[1], operands[0]->root());
        const ir::Call* call = expression.as<ir::Call>();
        for (std::size_t i = 0; call != nullptr && i < operands.size(); ++i) {
            const ir::Variable* parameter = call->function->parameters[i];
            flows(operands[i], parameter);
            if (parameter->isOut && holdBits_.contains(parameter))
                holdBits_.insert(operands[i]->root());
        }
    }
    for (const ir::Function& function : module.functions) {
        if (function.body == nullptr) continue;
        forEachStatement(*function.body, [&](const ir::Statement& statement) {
            if (const ir::Jump* jump = statement.as<ir::Jump>()) flows(jump->value, &function);
        });
    }
    return holdBits_.size() > before;
}

}  // namespace plumbline::translate
