// Operators and intrinsics.
#include <algorithm>
#include <bit>
#include <cmath>

#include "compiler/compile.h"
#include "ir/intrinsics.h"
#include "ir/lowering.h"
#include "translate/cpp_text.h"
#include "translate/function_writer.h"

namespace plumbline::translate {
namespace {

using Form = ir::Intrinsic::Form;

bool isOneOf(std::string_view name, std::initializer_list<std::string_view> names) {
    return std::find(names.begin(), names.end(), name) != names.end();
}

/// Puts the scalar in place of the vector that only repeats it.
void unspread(Value& value) {
    if (value.spread) value = Value(*value.spread);
}

/// Plain integers alone would fit several overloads on lanes.
void settleOverload(std::span<Value> arguments) {
    const auto isPlain = [](const Value& argument) { return argument.isPlain; };
    if (std::all_of(arguments.begin(), arguments.end(), isPlain) &&
        !isFloating(arguments[0].type.scalar))
        arguments[0] = onLanes(arguments[0]);
}

/// Passes a scalar for a vector that repeats it, where the C++ intrinsic accepts one.
void dropSpreads(std::string_view name, Values& arguments) {
    const auto dropPair = [](Value& a, Value& b) {
        if (!a.spread || !b.spread || a.spread->isPlain != b.spread->isPlain) return;
        unspread(a);
        unspread(b);
    };
    if (isOneOf(name, {"min", "max", "step", "fmod", "pow", "atan2", "ldexp"})) {
        unspread(arguments[arguments[1].spread ? 1 : 0]);
    }
    if (name == "lerp") unspread(arguments[2]);
    if (name == "clamp") dropPair(arguments[1], arguments[2]);
    if (name == "smoothstep") dropPair(arguments[0], arguments[1]);
}

/// Compilers warn of a comparison of integers that cannot fail.
bool drawsWarning(const Value& left, std::string_view sign, const Value& right) {
    if (isFloating(left.type.scalar) || !isOneOf(sign, {"<", "<=", ">", ">=", "==", "!="}))
        return false;
    return left.text == right.text ||
           (isUnsigned(left.type.scalar) && ((right.literal == 0U && isOneOf(sign, {"<", ">="})) ||
                                             (left.literal == 0U && isOneOf(sign, {">", "<="}))));
}

/// Compilers also warn of signed constants that overflow.
bool overflows(const ir::Expression& expression, std::string_view sign) {
    if (!expression.isConstant || !expression.type.isSingle() ||
        baseOf(expression.type.scalar) != Base::Int ||
        !isOneOf(sign, {"+", "-", "*", "<<", "u-"})) {
        return false;
    }
    const auto operand = [&](const ir::Expression* one) {
        const ir::Constant known =
            foldConstant(*one, compiler::prelude()).value_or(ir::Constant{0});
        return std::int64_t{static_cast<std::int32_t>(known[0])};
    };
    const std::int64_t a = sign == "u-" ? 0 : operand(expression.operands[0]);
    const std::int64_t b = operand(expression.operands.back());
    const std::int64_t exact = sign == "+"    ? a + b
                               : sign == "*"  ? a * b
                               : sign == "<<" ? a << (b & 31)
                                              : a - b;
    return exact != static_cast<std::int32_t>(exact);
}

}  // namespace

Value FunctionWriter::applyOperator(std::string_view sign, Value left, Value right,
                                    const ir::Type& type) {
    const bool isFloat = isFloating(left.type.scalar);
    unspread(right.spread ? right : left);
    if (isFloat && sign == "%" && !type.is(ir::Type::Kind::Matrix))
        return callOf("fmod", {left, right}, type);
    if (!type.isSingle()) return binaryOf(left, sign, right, type);
    if (isFloat && sign == "%") return callOf("fmod", {left, right}, type);

    const bool shifts = sign == "<<" || sign == ">>";
    if (shifts && right.literal && *right.literal < 32 && !(left.literal && left.text[0] == '-')) {
        return binaryOf(left, sign, literalOf(ir::Scalar::Int, *right.literal), type);
    }
    const bool divides = !isFloat && (sign == "/" || sign == "%");
    const bool isSafe = right.literal && static_cast<std::int32_t>(*right.literal) > 0;
    if (shifts || (divides && !isSafe)) {
        Values both = {left, right};
        settleOverload(both);
        return callOf(sign == "<<"   ? "shiftLeft"
                      : sign == ">>" ? "shiftRight"
                      : sign == "/"  ? "quotient"
                                     : "modulo",
                      both, type);
    }
    if (drawsWarning(left, sign, right)) {
        Value& known = right.literal ? right : left;
        known = temporary("operand", known.type, &known);
    }
    return binaryOf(left, sign, right, type);
}

Value FunctionWriter::select(const Value& condition, const Value& a, const Value& b,
                             const ir::Type& type) {
    using enum Value::Binding;
    if (type.is(ir::Type::Kind::Object) || (condition.isPlain && a.isPlain && b.isPlain)) {
        const std::string test =
            condition.isPlain ? condition.within(Logical) : "any(" + condition.text + ")";
        Value result = {test + " ? " + a.within(Logical) + " : " + b.text, type, Conditional,
                        a.isPlain};
        if (isTexture(type)) result.text = "(" + result.text + ")";
        return result;
    }
    if (type.isNumeric()) {
        Values arguments = {condition, a, b};
        settleOverload(std::span(arguments).subspan(1));
        return callOf("select", arguments, type);
    }
    const Value test = snapshot(condition, "condition");
    const Value first = snapshot(a);
    Value chosen = temporary("chosen", type, &b);
    addBranch(test, [&] { add(chosen.text + " = " + first.text + ";"); });
    chosen.isFixed = true;
    return chosen;
}

// A `pow` that FXC computes by multiplying. For any other, the text is empty.
Value FunctionWriter::power(const Expression& expression) {
    const ir::Type& type = expression.type;
    if (powers_ != nullptr && powers_->own.contains(&expression)) {
        const Values both = operands(expression.operands);
        return callOf("constantPower", {onLanes(both[0]), onLanes(both[1])}, type);
    }
    const std::optional<ir::Constant> known = constantOf(*expression.operands[1]);
    if (!known || std::count(known->begin(), known->end(), known->front()) != type.size())
        return {};
    const auto exponent = std::bit_cast<float>(known->front());
    if (!ir::isPowerMultiplied(exponent, type.size())) return {};
    const auto whole = static_cast<std::uint32_t>(std::abs(exponent));

    const Value base = value(*expression.operands[0]);
    const Value product =
        whole == 2 && base.isSimple
            ? binaryOf(base, "*", base, type)
            : callOf("wholePower", {onLanes(base), literalOf(ir::Scalar::Int, whole)}, type);
    return exponent < 0 ? binaryOf(floatOf(1), "/", product, type) : product;
}

// sincos, modf and frexp.
Value FunctionWriter::withOutputs(const Expression& expression) {
    const std::string name(expression.as<ir::Operation>()->intrinsic->name);
    const ir::Type& type = expression.operands[0]->type;
    const auto put = [&](int operand, const Value& result) {
        const Expression& target = *expression.operands[operand];
        pinIndices(target, false);
        store(target, convert(narrowed(result), target.type));
    };
    const Value input =
        onLanes(snapshot(value(*expression.operands[0]), name == "sincos" ? "angle" : "value"));
    if (name == "sincos") {
        const bool isMatrix = type.is(ir::Type::Kind::Matrix) && !type.isSingle();
        put(1, isMatrix ? callOf("PL_COMPONENTWISE", {{"sin"}, input}, type)
                        : callOf("sin", {input}, type));
        put(2, isMatrix ? callOf("PL_COMPONENTWISE", {{"cos"}, input}, type)
                        : callOf("cos", {input}, type));
        return {};
    }
    const Value output = temporary(name == "modf" ? "whole" : "exponent", type);
    Value result = temporary("fraction", type);
    const bool isAtOnce = name == "modf" && isFloatVector(type);
    for (int i = 0; i < (isAtOnce ? 1 : type.size()); ++i) {
        const auto part = [&](const Value& whole) {
            return isAtOnce ? whole : componentOf(whole, i);
        };
        add(part(result).text + " = " +
            callOf(name, {onLanes(part(input)), part(output)}, type).text + ";");
    }
    put(1, output);
    result.isFixed = true;
    return result;
}

Value FunctionWriter::applyDefinition(const Expression& expression, const Values& arguments) {
    const ir::Intrinsic& intrinsic = *expression.as<ir::Operation>()->intrinsic;
    const auto& overloads = compiler::prelude().overloads.find(intrinsic.definition)->second;
    const auto found =
        std::find_if(overloads.begin(), overloads.end(), [&](const ir::Function* one) {
            return one->parameters[0]->type.size() == arguments[0].type.size();
        });
    // Lowering counts the powers inside it among its caller's.
    const KnownPowers* powers = intrinsic.name == "lit" ? powers_ : nullptr;
    return callOf(variant_.functionName(**found, powers, expression.place), arguments,
                  expression.type);
}

Value FunctionWriter::applyToScalars(const Expression& expression, Values arguments) {
    std::string name(expression.as<ir::Operation>()->intrinsic->name);
    const ir::Type& type = expression.type;
    const ir::Type given = arguments[0].type;
    if (name == "EvaluateAttributeCentroid") return arguments[0];
    if (name.starts_with("dd")) name.resize(3);
    if (name == "clip") {
        variant_.unit.discards = true;
        if (!given.is(ir::Type::Kind::Matrix) || given.isSingle())
            return callOf(name, arguments, type);
        for (const Value& row : partsOf(arguments[0])) add("clip(" + row.text + ");");
        return {};
    }
    if (name == "sign") arguments[0] = withScalar(arguments[0], ir::Scalar::Float);
    if (name == "fwidth" || name == "mad") arguments[0] = onLanes(arguments[0]);
    settleOverload(arguments);

    const bool takesFloatVectors = !isOneOf(name, {"isnan", "isinf", "isfinite", "f32tof16"});
    const bool isDirect = given.isSingle() ||
                          isOneOf(name, {"abs", "min", "max", "clamp", "mad"}) ||
                          (isFloatVector(arguments[0].type) && takesFloatVectors);
    if (isFloatVector(given)) dropSpreads(name, arguments);
    if (!isDirect) arguments.insert(arguments.begin(), {name});
    // The language gives these two in another type.
    const ir::Scalar scalar = name == "sign"       ? ir::Scalar::Float
                              : name == "f32tof16" ? ir::Scalar::Int
                                                   : type.scalar;
    return withScalar(
        callOf(isDirect ? name : "PL_COMPONENTWISE", arguments, type.withScalar(scalar)),
        type.scalar);
}

Value FunctionWriter::operation(const Expression& expression) {
    const ir::Intrinsic& intrinsic = *expression.as<ir::Operation>()->intrinsic;
    const std::string name(intrinsic.name);
    const ir::Type& type = expression.type;
    const Expression& first = *expression.operands[0];
    if (intrinsic.outputs > 0) return withOutputs(expression);
    if (const auto wrapped = overflows(expression, name) ? constantOf(expression) : std::nullopt) {
        return literalOf(type.scalar, wrapped->front());
    }
    if (name == "pow") {
        if (Value product = power(expression); !product.text.empty()) return product;
    }

    Values arguments = operands(expression.operands);
    // On plain floats C++ would skip the right side of &&, || and ?:, which HLSL never does.
    const bool maySkip = name == "&&" || name == "||" || (name == "?:" && arguments[1].isPlain);
    for (std::size_t i = 1; maySkip && i < arguments.size(); ++i) {
        if (!facts_.of(*expression.operands[i]).any()) continue;
        if (facts_.of(first).any()) arguments[0] = snapshot(arguments[0]);
        arguments[i] = snapshot(arguments[i]);
    }
    const bool onlyMoves = intrinsic.form == Form::Select || intrinsic.form == Form::Bits ||
                           intrinsic.form == Form::Transpose;
    for (std::size_t i = 0; !onlyMoves && i < arguments.size(); ++i) {
        const Expression& operand = *expression.operands[i];
        if (isFloating(operand.type.scalar) && facts_.mayHoldBits(operand))
            arguments[i] = callOf("withoutDenormal", {arguments[i]}, operand.type);
    }

    const bool isSingle = first.type.isSingle();
    switch (intrinsic.form) {
        case Form::Operator:
        case Form::Shift:
            if (arguments.size() == 1) return prefixOf(name.substr(1), arguments[0]);
            return applyOperator(name, arguments[0], arguments[1], type);
        case Form::EachScalar: return applyToScalars(expression, arguments);
        case Form::Select: return select(arguments[0], arguments[1], arguments[2], type);
        case Form::Bits:
            if (baseOf(first.type.scalar) == baseOf(type.scalar))
                return convert(arguments[0], type);
            if (isFloating(first.type.scalar) && !facts_.mayHoldBits(first) &&
                !expression.place.isMachinery())
                arguments[0] = callOf("withOneNan", arguments, first.type);
            return callOf(name, {onLanes(arguments[0])}, type);
        case Form::Reduce:
        case Form::Transpose:
            return isSingle ? convert(arguments[0], type) : callOf(name, arguments, type);
        case Form::Dot:
        case Form::Mul:
            if (isSingle && arguments[1].type.isSingle())
                return applyOperator("*", arguments[0], arguments[1], type);
            return callOf(name, {onLanes(arguments[0]), onLanes(arguments[1])}, type);
        default: break;
    }
    if (const ir::Function* forHalves =
            hasFloat16() && isHalf(first.type.scalar)
                ? definitionForHalves(intrinsic, first.type.size(), compiler::prelude())
                : nullptr) {
        return callOf(variant_.functionName(*forHalves, nullptr, expression.place), arguments,
                      type);
    }
    const bool isInLanguage = intrinsic.form == Form::Determinant ? first.type.rows > 2 : !isSingle;
    return isInLanguage ? callOf(name, arguments, type) : applyDefinition(expression, arguments);
}

}  // namespace plumbline::translate
