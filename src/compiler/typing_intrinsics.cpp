// The types of operators and generic intrinsics, by the forms of ir/intrinsics.h.
#include <algorithm>

#include "base/text.h"
#include "base/wording.h"
#include "compiler/conversions.h"
#include "compiler/typing.h"

namespace plumbline::compiler {
namespace {

using ir::Intrinsic;
using ir::Scalar;
using ir::Type;
using Form = Intrinsic::Form;

std::string describedName(const Intrinsic& intrinsic) {
    const bool isPrefix = intrinsic.form == Form::Operator && intrinsic.arguments == 1;
    return inQuotes(intrinsic.name.substr(isPrefix ? 1 : 0));
}

[[noreturn]] void failOperands(const Intrinsic& intrinsic, std::span<const Node> operands,
                               const Place& place) {
    std::string types;
    for (const Node operand : operands)
        types += (types.empty() ? "" : " and ") + operand->type.described();
    const bool wantsIntegers = intrinsic.domain == Intrinsic::Domain::Integers;
    failAt(place, describedName(intrinsic) + " does not take " + types +
                      (wantsIntegers ? "; it works on integers" : ""));
}

/// A literal without a suffix counts only if it is the one float among integers.
Scalar commonScalar(std::span<const Node> operands) {
    Scalar ofTyped = Scalar::Bool;
    Scalar ofLiterals = Scalar::Bool;
    for (const Node operand : operands) {
        Scalar& common = operand->isUntyped ? ofLiterals : ofTyped;
        common = std::max(common, operand->type.scalar);
    }
    const bool literalsYield =
        isFloating(ofTyped) || (isInteger(ofTyped) && ofLiterals == Scalar::Int);
    return literalsYield ? ofTyped : std::max(ofTyped, ofLiterals);
}

Scalar inDomain(Scalar scalar, Intrinsic::Domain domain) {
    switch (domain) {
        case Intrinsic::Domain::Any: return scalar;
        case Intrinsic::Domain::Floats: return isFloating(scalar) ? scalar : Scalar::Float;
        case Intrinsic::Domain::Uints: return Scalar::Uint;
        case Intrinsic::Domain::Bools: return Scalar::Bool;
        default: return scalar == Scalar::Bool ? Scalar::Int : scalar;
    }
}

Type overlap(const Type& a, const Type& b) {
    return {a.kind, a.scalar, std::min(a.rows, b.rows), std::min(a.columns, b.columns)};
}

/// An operator spreads any type of one scalar, and may mix a matrix with a vector.
std::optional<Type> operatorShape(const Type& a, const Type& b) {
    if (a.isSingle() && (!b.isSingle() || a.is(Type::Kind::Scalar))) return b;
    if (b.isSingle()) return a;
    const Type& smaller = b.size() < a.size() ? b : a;
    if (convertsImplicitly(a, smaller) && convertsImplicitly(b, smaller)) return smaller;
    return std::nullopt;
}

std::optional<Type> functionShape(const Type& a, const Type& b) {
    if (a.is(Type::Kind::Scalar)) return b;
    if (b.is(Type::Kind::Scalar)) return a;
    if (a.kind == b.kind) return overlap(a, b);
    return std::nullopt;
}

Type resultOf(const Intrinsic& intrinsic, const Type& common) {
    if (intrinsic.form == Form::Scalars) return Type::vectorOf(common.scalar, 4);
    if (intrinsic.form == Form::Transpose)
        return {common.kind, common.scalar, common.columns, common.rows};
    switch (intrinsic.result) {
        case Intrinsic::Result::Same: return common;
        case Intrinsic::Result::OneScalar: return Type::scalarOf(common.scalar);
        case Intrinsic::Result::Bool: return common.withScalar(Scalar::Bool);
        case Intrinsic::Result::Int: return common.withScalar(Scalar::Int);
        case Intrinsic::Result::Uint: return common.withScalar(Scalar::Uint);
        case Intrinsic::Result::Float: return common.withScalar(Scalar::Float);
        case Intrinsic::Result::Void: break;
    }
    return {};
}

bool takes(const Intrinsic& intrinsic, const Type& type) {
    if (!type.isNumeric()) return false;
    if (intrinsic.domain == Intrinsic::Domain::Integers && isFloating(type.scalar)) return false;
    switch (intrinsic.form) {
        case Form::Bits: return type.scalar != Scalar::Bool;
        case Form::Vectors:
        case Form::Refract:
        case Form::Dot: return !type.is(Type::Kind::Matrix);
        case Form::Scalars: return type.isSingle();
        case Form::Transpose:
        case Form::Determinant: return !type.is(Type::Kind::Vector);
        default: return true;
    }
}

}  // namespace

Type Typer::commonType(const Intrinsic& intrinsic, std::span<const Node> operands,
                       const Place& place) {
    const Form form = intrinsic.form;
    const bool isOperator = form == Form::Operator || form == Form::Shift || form == Form::Select;
    std::optional<Type> shape = operands[0]->type;
    for (std::size_t i = 0; i < operands.size() && shape; ++i) {
        const Type& type = operands[i]->type;
        if (!takes(intrinsic, type)) failOperands(intrinsic, operands, place);
        if (form == Form::Mul || (form == Form::Refract && i == 2)) continue;
        shape = isOperator ? operatorShape(*shape, type) : functionShape(*shape, type);
    }
    if (!shape) failOperands(intrinsic, operands, place);
    if (form == Form::Determinant)
        shape->rows = shape->columns = std::min(shape->rows, shape->columns);
    const Scalar scalar = commonScalar(form == Form::Shift ? operands.first(1) : operands);
    return shape->withScalar(inDomain(scalar, intrinsic.domain));
}

Node Typer::prefix(const Token& sign, Node operand) {
    if (sign.is("+")) {
        if (!operand->type.isNumeric())
            failAt(sign.place, "\"+\" does not take " + operand->type.described());
        return operand;
    }
    // 0x80000000 is a uint, but its negative is an int.
    if (sign.is("-") && operand->isUntyped && operand->type.scalar == Scalar::Uint) {
        operand = convert(operand, operand->type.withScalar(Scalar::Int));
    }
    return apply(*ir::findIntrinsic("u" + sign.text), {operand}, sign.place);
}

Node Typer::apply(const Intrinsic& intrinsic, Nodes arguments, const Place& place) {
    if (std::ssize(arguments) != intrinsic.arguments) {
        failAt(place, describedName(intrinsic) + " takes " +
                          countText(intrinsic.arguments, "argument") + ", not " +
                          std::to_string(arguments.size()));
    }
    if (intrinsic.form == Form::Select) return select(intrinsic, arguments, place);
    if (intrinsic.form == Form::Mul) return multiply(intrinsic, arguments, place);

    const std::size_t inputs = intrinsic.arguments - intrinsic.outputs;
    const Type common = commonType(intrinsic, std::span(arguments).first(inputs), place);
    for (std::size_t i = inputs; i < arguments.size(); ++i) {
        requireAssignable(arguments[i], true);
        const Type& type = arguments[i]->type;
        if (!type.isNumeric() || type.size() != common.size())
            failOperands(intrinsic, arguments, place);
    }
    for (std::size_t i = 0; i < inputs; ++i) {
        const bool isRatio = intrinsic.form == Form::Refract && i == 2;
        arguments[i] = convert(arguments[i], isRatio ? Type::scalarOf(common.scalar) : common);
    }
    return make(ir::Operation{&intrinsic}, resultOf(intrinsic, common), place,
                std::move(arguments));
}

Node Typer::select(const Intrinsic& intrinsic, const Nodes& arguments, const Place& place) {
    const Type& test = arguments[0]->type;
    const std::span<const Node> arms = std::span(arguments).subspan(1);
    Type common = arms[0]->type.isNumeric() ? commonType(intrinsic, arms, place) : arms[0]->type;
    if (test.isNumeric() && !test.isSingle() && common.isSingle())
        common = test.withScalar(common.scalar);
    const bool fits =
        test.isSingle() || (test.isNumeric() && common.isNumeric() && test.rows == common.rows &&
                            test.columns == common.columns);
    if (!fits) {
        failAt(place, "a condition that is " + test.described() + " cannot choose between two of " +
                          common.text());
    }
    return make(ir::Operation{&intrinsic}, common, place,
                {convert(arguments[0], test.withScalar(Scalar::Bool)), convert(arms[0], common),
                 convert(arms[1], common)});
}

// Sizes that disagree are cut to the smaller.
Node Typer::multiply(const Intrinsic& intrinsic, const Nodes& arguments, const Place& place) {
    const Scalar scalar = commonType(intrinsic, arguments, place).scalar;
    Type left = arguments[0]->type.withScalar(scalar);
    Type right = arguments[1]->type.withScalar(scalar);
    if (left.is(Type::Kind::Scalar) || right.is(Type::Kind::Scalar)) {
        return apply(*ir::findIntrinsic("*"), arguments, place);
    }
    const bool leftIsRow = left.is(Type::Kind::Vector);
    const bool rightIsColumn = right.is(Type::Kind::Vector);
    int& inner = rightIsColumn ? right.columns : right.rows;
    inner = left.columns = std::min(left.columns, inner);
    const Type result = leftIsRow && rightIsColumn ? Type::scalarOf(scalar)
                        : leftIsRow                ? Type::vectorOf(scalar, right.columns)
                        : rightIsColumn            ? Type::vectorOf(scalar, left.rows)
                                        : Type::matrixOf(scalar, left.rows, right.columns);
    return make(ir::Operation{&intrinsic}, result, place,
                {convert(arguments[0], left), convert(arguments[1], right)});
}

}  // namespace plumbline::compiler
