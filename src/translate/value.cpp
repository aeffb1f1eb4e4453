#include "translate/value.h"

#include <bit>
#include <cstdio>

#include "ir/fold.h"
#include "translate/cpp_text.h"

namespace plumbline::translate {
namespace {

using Binding = Value::Binding;

std::string integerLiteral(std::uint32_t bits, bool isUint, std::string_view written) {
    const auto whole = static_cast<std::int32_t>(bits);
    if (!isUint && whole < 0) return whole == INT32_MIN ? "INT32_MIN" : std::to_string(whole);
    std::string text = std::to_string(bits);
    const std::string_view digits = written.substr(0, written.find_first_of("uUlL"));
    if ((digits.starts_with("0x") || digits.starts_with("0X")) && digits.size() <= 10)
        text = digits;
    return text + (isUint ? "u" : "");
}

std::uint32_t converted(std::uint32_t bits, Base from, Base to) {
    if (to == Base::Bool) return (from == Base::Float ? bits << 1 : bits) != 0 ? 1 : 0;
    if (to == Base::Float)
        return ir::fold(from == Base::Uint ? ir::Op::UintToFloat : ir::Op::IntToFloat, {bits});
    if (from != Base::Float) return bits;
    return ir::fold(to == Base::Uint ? ir::Op::FloatToUint : ir::Op::FloatToInt, {bits});
}

Binding bindingOf(std::string_view sign) {
    if (sign == "*" || sign == "/" || sign == "%") return Binding::Product;
    if (sign == "+" || sign == "-") return Binding::Sum;
    if (sign == "<<" || sign == ">>") return Binding::Shift;
    if (sign == "&&" || sign == "||") return Binding::Logical;
    return sign == "&" || sign == "|" || sign == "^" ? Binding::Bitwise : Binding::Comparison;
}

}  // namespace

std::string scalarName(ir::Scalar scalar, bool isPlain) {
    constexpr const char* kNames[][2] = {
        {"Float", "float"}, {"Int", "int"}, {"Uint", "unsigned"}, {"Bool", "bool"}};
    return kNames[static_cast<int>(baseOf(scalar))][isPlain ? 1 : 0];
}

std::string numericName(const ir::Type& type) {
    if (type.size() == 1) return scalarName(type.scalar);
    const std::string rows = std::to_string(type.rows);
    const std::string columns = std::to_string(type.columns);
    if (type.is(ir::Type::Kind::Vector)) {
        return (baseOf(type.scalar) == Base::Uint ? "uint" : scalarName(type.scalar, true)) +
               columns;
    }
    if (isFloating(type.scalar) && type.rows > 1 && type.columns > 1)
        return "float" + rows + "x" + columns;
    return "Matrix<" + scalarName(type.scalar) + ", " + rows + ", " + columns + ">";
}

bool isFloatVector(const ir::Type& type) {
    return type.is(ir::Type::Kind::Vector) && type.columns > 1 && isFloating(type.scalar);
}

bool isTexture(const ir::Type& type) {
    return type.is(ir::Type::Kind::Object) && type.object < ir::Object::SamplerState;
}

Value literalOf(ir::Scalar scalar, std::uint32_t bits, std::string_view written) {
    const Base base = baseOf(scalar);
    const std::string text = base == Base::Float ? floatLiteral(std::bit_cast<float>(bits), written)
                             : base == Base::Bool
                                 ? (bits != 0 ? "true" : "false")
                                 : integerLiteral(bits, base == Base::Uint, written);
    const Binding binding = text[0] == '-' ? Binding::Prefix : Binding::Postfix;
    return {text, ir::Type::scalarOf(scalar), binding, true, true, true, bits};
}

Value floatOf(float value) {
    return literalOf(ir::Scalar::Float, std::bit_cast<std::uint32_t>(value));
}

Value callOf(const std::string& name, const Values& arguments, const ir::Type& type) {
    std::vector<std::string> texts;
    texts.reserve(arguments.size());
    for (const Value& argument : arguments) texts.push_back(argument.text);
    return {name + "(" + joined(texts) + ")", type};
}

Value binaryOf(const Value& left, std::string_view sign, const Value& right, const ir::Type& type) {
    const Binding own = bindingOf(sign);
    Binding onRight = static_cast<Binding>(static_cast<int>(own) - 1);
    Binding onLeft = own <= Binding::Sum ? own : onRight;
    if (own == Binding::Shift || own == Binding::Bitwise) onLeft = onRight = Binding::Prefix;
    if (own == Binding::Comparison) onLeft = onRight = Binding::Sum;
    const std::string_view other = sign == "&&" ? "||" : "&&";
    if (own == Binding::Logical && left.text.find(other) == std::string::npos) onLeft = own;
    return {left.within(onLeft) + " " + std::string(sign) + " " + right.within(onRight),
            type,
            own,
            left.isPlain && right.isPlain,
            false,
            left.isFixed && right.isFixed};
}

Value prefixOf(std::string_view sign, const Value& operand) {
    Value result = {std::string(sign) + operand.within(Binding::Postfix), operand.type,
                    Binding::Prefix, operand.isPlain};
    result.isFixed = operand.isFixed;
    if (!operand.literal || sign != "-") return result;
    const bool isFloat = isFloating(operand.type.scalar);
    if (!isFloat) return literalOf(operand.type.scalar, 0 - *operand.literal);
    result.isSimple = true;
    result.literal = *operand.literal ^ 0x80000000U;
    return result;
}

Value onLanes(const Value& value) {
    return value.isPlain ? callOf(scalarName(value.type.scalar), {value}, value.type) : value;
}

Value componentOf(const Value& whole, int scalar) {
    const ir::Type& type = whole.type;
    const ir::Type one = ir::Type::scalarOf(type.scalar);
    if (whole.spread) return *whole.spread;
    if (type.size() == 1) {
        Value same = whole;
        same.type = one;
        return same;
    }
    std::string suffix;
    if (type.is(ir::Type::Kind::Matrix)) suffix = "[" + std::to_string(scalar / type.columns) + "]";
    if (type.columns > 1) suffix += {'.', "xyzw"[scalar % type.columns]};
    return whole.part(suffix, one);
}

Value withScalar(const Value& value, ir::Scalar scalar) {
    const Base from = baseOf(value.type.scalar);
    const Base to = baseOf(scalar);
    const ir::Type type = value.type.withScalar(scalar);
    Value result = value;
    if (from == to) {
        // Only the name of the type changes.
    } else if (value.literal) {
        result = literalOf(scalar, converted(*value.literal, from, to));
    } else if (to == Base::Bool && type.size() == 1) {
        result = binaryOf(value, "!=", literalOf(value.type.scalar, 0), type);
    } else if (value.isPlain && from != Base::Float) {
        result = callOf(scalarName(scalar, true), {value}, type);
        result.isPlain = true;
    } else {
        result = callOf("to" + scalarName(scalar), {value}, type);
    }
    result.type = type;
    return result;
}

}  // namespace plumbline::translate
