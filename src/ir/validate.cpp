#include "ir/validate.h"

#include <stdexcept>

#include "ir/intrinsics.h"

namespace plumbline::ir {
namespace {

void require(bool holds, const Place& place, const char* rule) {
    if (!holds) throw std::logic_error(place.text() + ": the compiler broke a rule: " + rule);
}

void validateOperation(const Expression& node, const Intrinsic& intrinsic) {
    using Form = Intrinsic::Form;
    const auto& operands = node.operands;
    require(std::ssize(operands) == intrinsic.arguments, node.place, "an intrinsic's arity");
    if (intrinsic.form == Form::Select) {
        require(operands[1]->type == node.type && operands[2]->type == node.type &&
                    operands[0]->type.scalar == Scalar::Bool &&
                    (operands[0]->type.size() == 1 || operands[0]->type.size() == node.type.size()),
                node.place, "?: chooses between two values of its own type");
        return;
    }
    const bool isShaped = intrinsic.form == Form::Mul || intrinsic.form == Form::Refract;
    for (int i = 0; i < intrinsic.arguments; ++i) {
        const Type& type = operands[i]->type;
        const bool isRead = i < intrinsic.arguments - intrinsic.outputs;
        require(type.isNumeric() && (!isRead || type.scalar == operands[0]->type.scalar) &&
                    (isShaped || type.size() == operands[0]->type.size()),
                node.place, "an intrinsic's arguments have one numeric type");
    }
}

void validateCall(const Expression& node, const Function& function) {
    require(node.type == function.result && node.operands.size() == function.parameters.size(),
            node.place, "a call has its function's type, and an argument for each parameter");
    for (std::size_t i = 0; i < node.operands.size(); ++i) {
        const Variable& parameter = *function.parameters[i];
        require(parameter.isOut || node.operands[i]->type == parameter.type, node.place,
                "an argument has its parameter's type");
    }
}

void validateExpression(const Expression& node) {
    const auto rule = [&](bool holds, const char* text) { require(holds, node.place, text); };
    const auto operand = [&](std::size_t i) -> const Type& { return node.operands.at(i)->type; };
    match(
        node, [&](const Literal&) { rule(node.type.isSingle(), "a literal is a scalar"); },
        [&](const Name& name) { rule(node.type == name.variable->type, "a name's type"); },
        [&](const Member& member) {
            rule(operand(0).is(Type::Kind::Struct) &&
                     node.type == operand(0).parts->fields.at(member.field).type,
                 "a member has its field's type");
        },
        [&](const Swizzle& swizzle) {
            rule(node.type.size() == std::ssize(swizzle.scalars), "a swizzle's size");
            for (const int scalar : swizzle.scalars)
                rule(scalar < operand(0).size(), "a swizzle's range");
        },
        [&](const Index&) {
            rule(node.type == operand(0).element() && operand(1).isSingle() &&
                     isInteger(operand(1).scalar),
                 "an index is one integer, and gives an element");
        },
        [&](const Convert&) {
            rule(operand(0).size() == 1 || operand(0).size() >= node.type.size(),
                 "a conversion spreads one scalar, or has enough");
        },
        [&](const Construct&) {
            std::int64_t size = 0;
            for (const Expression* part : node.operands) size += part->type.size();
            rule(size == node.type.size(), "a constructor has just enough scalars");
        },
        [&](const Operation& operation) { validateOperation(node, *operation.intrinsic); },
        [&](const Assign& assign) {
            rule(node.operands.at(0)->root() != nullptr && node.type == operand(0) &&
                     (assign.combine != nullptr ? operand(1).size() == node.type.size()
                                                : operand(1) == node.type),
                 "an assignment gives a variable a value of its type");
        },
        [&](const Call& call) { validateCall(node, *call.function); },
        [&](const Sequence&) { rule(node.type == operand(1), "a comma has its last type"); });
}

void validateStatement(const Statement& statement, const Function& function) {
    const auto rule = [&](bool holds, const char* text) { require(holds, statement.place, text); };
    const auto isCondition = [](const Expression* condition) {
        return condition == nullptr || condition->type == Type::scalarOf(Scalar::Bool);
    };
    match(
        statement,
        [&](const Declare& declare) {
            const Variable& variable = *declare.variable;
            rule(variable.initializer == nullptr || variable.initializer->type == variable.type,
                 "an initial value has its variable's type");
        },
        [&](const If& branch) { rule(isCondition(branch.condition), "a condition is a bool"); },
        [&](const Loop& loop) { rule(isCondition(loop.condition), "a condition is a bool"); },
        [&](const Switch& choice) { rule(isInteger(choice.selector->type.scalar), "a selector"); },
        [&](const Jump& jump) {
            rule(jump.to != Jump::To::Return ||
                     function.result == (jump.value != nullptr ? jump.value->type : Type()),
                 "a return has its function's type");
        },
        [](const auto&) {});
    for (const Statement* child : childrenOf(statement).statements) {
        validateStatement(*child, function);
    }
}

/// Follows which values may be used at each instruction.
class CodeValidator {
public:
    explicit CodeValidator(const Code& code) : code_(code), isVisible_(code.size()) {}

    void run() {
        for (value_ = 0; value_ < code_.size(); ++value_) {
            checkOperands();
            checkImmediate();
            followRegions();
        }
        if (!open_.empty())
            require(false, code_.placeOf(open_.back().first), "a region never ends");
    }

private:
    void rule(bool holds, const char* text) const { require(holds, code_.placeOf(value_), text); }

    void checkOperands() const {
        const Instruction& instruction = code_[value_];
        const OpInfo& info = infoOf(instruction.op);
        rule(info.result == '?' || info.result == static_cast<char>(instruction.kind),
             "a result has its operation's kind");
        const bool isStore = instruction.op == Op::Initialize || instruction.op == Op::Store;
        for (std::size_t i = 0; i < info.operands.size(); ++i) {
            const Value operand = code_.operandsOf(value_)[i];
            rule(operand < value_ && isVisible_[operand], "a value is used within its region");
            const Kind kind = code_[operand].kind;
            const Kind wanted = info.operands[i] != '?'        ? static_cast<Kind>(info.operands[i])
                                : instruction.op == Op::Select ? instruction.kind
                                : isStore ? code_.slots.at(instruction.immediate)
                                          : kind;
            rule(kind == wanted, "an operand has the kind that its operation takes");
        }
    }

    void checkImmediate() const {
        const auto [op, kind, immediate, firstOperand, site] = code_[value_];
        if (op == Op::Load) rule(kind == code_.slots.at(immediate), "a load has its slot's kind");
        if (op == Op::Uniform) rule(immediate < code_.uniforms.size(), "a uniform exists");
        if (op == Op::LookUp) rule(immediate < code_.tables.size(), "a table exists");
        if (op == Op::LoadElement || op == Op::StoreElement) {
            rule(immediate < code_.arrays.size(), "an array exists");
        }
    }

    void followRegions() {
        const Op op = code_[value_].op;
        const Op innermost = open_.empty() ? Op::None : code_[open_.back().first].op;
        if (op == Op::Else) rule(innermost == Op::If, "an Else follows an If");
        if (op == Op::EndIf)
            rule(innermost == Op::If || innermost == Op::Else, "an EndIf ends an If");
        if (op == Op::BreakUnless || op == Op::Iterate || op == Op::EndLoop) {
            rule(innermost == Op::Loop, "only a loop's own instructions leave or end it");
        }
        if (op == Op::Else || op == Op::EndIf || op == Op::EndLoop) {
            for (; defined_.size() > open_.back().second; defined_.pop_back()) {
                isVisible_[defined_.back()] = false;
            }
            open_.pop_back();
        }
        if (op == Op::If || op == Op::Else || op == Op::Loop)
            open_.emplace_back(value_, defined_.size());
        isVisible_[value_] = true;
        if (op != Op::Constant && op != Op::Uniform) defined_.push_back(value_);
    }

    const Code& code_;
    Value value_ = 0;
    std::vector<bool> isVisible_;
    Values defined_;
    /// Each region's first instruction, and how much of `defined_` came before it.
    std::vector<std::pair<Value, std::size_t>> open_;
};

}  // namespace

void validate(const Module& module) {
    for (const Expression& expression : module.expressions) validateExpression(expression);
    for (const Function& function : module.functions) {
        if (function.body != nullptr) validateStatement(*function.body, function);
    }
}

void validate(const Code& code) { CodeValidator(code).run(); }

}  // namespace plumbline::ir
