// Operators, intrinsics, and the primitives that the prelude is built on.
#include <algorithm>
#include <bit>
#include <cmath>
#include <stdexcept>

#include "base/text.h"
#include "ir/intrinsics.h"
#include "ir/lowering.h"
#include "ir/narrator.h"

namespace plumbline::ir {
namespace {

/// An index into Intrinsic::ops.
int classOf(Scalar scalar) { return isFloating(scalar) ? 0 : isUnsigned(scalar) ? 2 : 1; }

Op opNamed(std::string_view name) {
    const auto* found = std::find_if(std::begin(kOps), std::end(kOps),
                                     [&](const OpInfo& info) { return info.name == name; });
    if (found == std::end(kOps)) throw std::logic_error("no primitive " + std::string(name));
    return static_cast<Op>(found - std::begin(kOps));
}

}  // namespace

Value Lowering::emit(Op op, std::initializer_list<Value> operands) {
    return emitAll(op, operands)[0];
}

Values Lowering::emitAll(Op op, std::span<const Value> given) {
    Values operands(given.begin(), given.end());
    for (Value& operand : operands) operand = builder_.asNumber(operand);
    const Function* replacement = replacements_[static_cast<int>(op)];
    const bool folds =
        isPure(op) && std::all_of(operands.begin(), operands.end(),
                                  [&](Value value) { return builder_.bitsOf(value).has_value(); });
    const bool isInDeviceFunction = !frames_.empty() && frames_.back().function->isDevice;
    if (replacement != nullptr && !folds && !isInDeviceFunction)
        return callWithScalars(*replacement, operands);

    const Value value = builder_.emit(op, operands);
    if (folds && narrator_ != nullptr) narrator_->folding(builder_, op, operands, value);
    if (builder_.kindOf(value) == Kind::Nothing) return {};
    if (builder_.kindOf(value) != Kind::Four) return {value};
    const Kind kind = op >= Op::LoadRow ? Kind::Word : Kind::Float;
    Values parts;
    for (std::uint32_t i = 0; i < 4; ++i) parts.push_back(builder_.part(value, kind, i));
    return parts;
}

const Function& Lowering::definitionOf(const Intrinsic& intrinsic, Scalar type, int size) {
    const Function* forHalves =
        hasFloat16_ && isHalf(type) ? definitionForHalves(intrinsic, size, prelude_) : nullptr;
    if (forHalves != nullptr) return *forHalves;
    if (const auto found = prelude_.overloads.find(intrinsic.definition);
        found != prelude_.overloads.end()) {
        for (const Function* function : found->second) {
            const Type& first = function->parameters[0]->type;
            if (classOf(first.scalar) == classOf(type) && first.size() == size) return *function;
        }
    }
    throw std::logic_error("the prelude does not define " + std::string(intrinsic.name));
}

Value Lowering::operateOnScalars(const Intrinsic& intrinsic, Scalar type, Values operands,
                                 Values* outputs) {
    if (intrinsic.form == Intrinsic::Form::Shift) {
        operands[1] = builder_.emit(Op::BitAnd, {operands[1], builder_.word(31)});
    }
    const Op op = intrinsic.ops[classOf(type)];
    const Values result =
        op != Op::None ? emitAll(op, operands)
                       : callWithScalars(definitionOf(intrinsic, type, 1), operands, outputs);
    return result.empty() ? kNoValue : result[0];
}

Values Lowering::operate(const Expression& expression, const Intrinsic& intrinsic) {
    Values result = operateOnFloats(expression, intrinsic);
    if (isExactOnHalves(intrinsic)) return result;
    for (Value& value : result) value = narrow(value, expression.type.scalar);
    return result;
}

Values Lowering::operateOnFloats(const Expression& expression, const Intrinsic& intrinsic) {
    using enum Intrinsic::Form;
    const int inputs = intrinsic.arguments - intrinsic.outputs;
    std::vector<Values> in;
    in.reserve(inputs);
    for (int i = 0; i < inputs; ++i) in.push_back(evaluate(*expression.operands[i]));
    moveTo(expression.place, &expression);
    const Type& type = expression.operands[0]->type;
    const int size = static_cast<int>(in[0].size());

    Values result;
    switch (intrinsic.form) {
        case Select:
            for (std::size_t i = 0; i < in[1].size(); ++i) {
                result.push_back(builder_.emit(Op::Select, {in[0][i % size], in[1][i], in[2][i]}));
            }
            return result;
        case Bits:
            for (const Value value : in[0]) {
                result.push_back(reinterpret(value, kindOf(expression.type.scalar),
                                             expression.place.isMachinery()));
            }
            return result;
        case Reduce:
            result = {in[0][0]};
            for (int i = 1; i < size; ++i)
                result[0] = emit(intrinsic.ops[0], {result[0], in[0][i]});
            return result;
        case Transpose:
            for (int i = 0; i < size; ++i) {
                result.push_back(in[0][i % type.rows * type.columns + i / type.rows]);
            }
            return result;
        case Dot:
        case Mul: return multiply(expression, in[0], in[1]);
        case Vectors:
        case Refract:
        case Scalars:
        case Determinant:
            for (const Values& part : in) result.insert(result.end(), part.begin(), part.end());
            return callWithScalars(definitionOf(intrinsic, type.scalar, size), result);
        case Operator:
        case EachScalar:
        case Shift: break;
    }

    if (intrinsic.ops[0] == Op::Pow) result = powerByMultiplying(in[0], in[1]);
    if (!result.empty() && onMultipliedPower) onMultipliedPower(expression, calls_);
    if (!result.empty()) return result;
    Values written;
    for (int i = 0; i < size; ++i) {
        Values operands;
        for (const Values& argument : in) operands.push_back(argument[i]);
        const Value value = operateOnScalars(intrinsic, type.scalar, std::move(operands), &written);
        if (value != kNoValue) result.push_back(value);
    }
    for (int output = 0; output < intrinsic.outputs; ++output) {
        Values own;
        for (int i = 0; i < size; ++i)
            own.push_back(narrow(written[i * intrinsic.outputs + output], type.scalar));
        const Expression& argument = *expression.operands[inputs + output];
        copyOut(argument, referForCopyOut(argument), own, type);
    }
    return result;
}

// A vector on the left is a row, and one on the right a column. Products are summed in order.
Values Lowering::multiply(const Expression& expression, const Values& left, const Values& right) {
    const Type& leftType = expression.operands[0]->type;
    const Op times = isFloating(leftType.scalar) ? Op::Multiply : Op::IntMultiply;
    const Op plus = isFloating(leftType.scalar) ? Op::Add : Op::IntAdd;
    const std::size_t inner = leftType.columns;
    const std::size_t columns = right.size() / inner;
    Values result;
    for (std::size_t at = 0; at < left.size() / inner * columns; ++at) {
        Value sum = kNoValue;
        for (std::size_t k = 0; k < inner; ++k) {
            const Value term =
                emit(times, {left[at / columns * inner + k], right[k * columns + at % columns]});
            sum = k == 0 ? term : emit(plus, {sum, term});
        }
        result.push_back(sum);
    }
    return result;
}

// Empty unless the exponent is one constant for which FXC multiplies.
Values Lowering::powerByMultiplying(const Values& base, const Values& exponent) {
    const std::optional<std::uint32_t> bits = builder_.bitsOf(exponent[0]);
    if (!bits ||
        std::count(exponent.begin(), exponent.end(), exponent[0]) != std::ssize(exponent)) {
        return {};
    }
    const auto power = std::bit_cast<float>(*bits);
    if (!isPowerMultiplied(power, static_cast<int>(base.size()))) return {};
    const auto whole = static_cast<std::uint32_t>(std::abs(power));

    Values result;
    for (Value square : base) {
        Value product = kNoValue;
        for (std::uint32_t rest = whole; rest != 0; rest >>= 1) {
            if ((rest & 1) != 0)
                product = product == kNoValue ? square : emit(Op::Multiply, {product, square});
            square = emit(Op::Multiply, {square, square});
        }
        if (whole == 0) product = builder_.number(1);
        result.push_back(power < 0 ? emit(Op::Divide, {builder_.number(1), product}) : product);
    }
    return result;
}

// Processors and devices disagree on the bits of a NaN that arithmetic makes.
Value Lowering::reinterpret(Value value, Kind to, bool isMachinery) {
    if (builder_.kindOf(value) == to) return value;
    if (to == Kind::Float) {
        const Value made = builder_.emit(Op::FromBits, {value});
        if (!isMachinery && !builder_.bitsOf(made)) builder_.markAsBits(made);
        return made;
    }
    const Value bits = builder_.emit(Op::FloatBits, {value});
    if (isMachinery || builder_.mayHoldBits(value)) return bits;
    return builder_.emit(Op::Select, {emit(Op::IsNan, {value}), builder_.word(0x7fc00000), bits});
}

const Variable& Lowering::requireResource(Value handle) {
    if (const Variable* variable = builder_.resourceOf(handle)) return *variable;
    failAt(builder_.place(),
           "which texture or sampler this is must be known at compile time; choose between the "
           "samples, not between the textures");
}

Values Lowering::callPrimitive(const Function& function, const Values& operands) {
    using Role = UniformWord::Role;
    const std::string_view name = std::string_view(function.name).substr(2);
    if (name == "InLoop") return {builder_.truth(shaderLoops_ > 0)};
    if (name == "HasOwnSampler") {
        const bool isReplaced = replacements_[static_cast<int>(Op::SampleLevel)] != nullptr;
        return {builder_.truth(device_ != nullptr && !isReplaced)};
    }
    if (name == "IsShadowMap") return {builder_.truth(requireResource(operands[0]).isShadowMap())};
    if (name == "Append" || name == "RestartStrip") {
        if (!onAppend) failAt(builder_.place(), "only a geometry stage has a stream");
        name == "Append" ? onAppend(Values(operands.begin() + 1, operands.end()))
                         : onRestartStrip();
        return {};
    }
    for (const auto& [known, role] : {std::pair("ShapeOf", Role::Shape),
                                      {"SamplingOf", Role::Sampling},
                                      {"StorageOf", Role::Storage}}) {
        if (name != known) continue;
        Values words;
        for (int i = 0; i < 4; ++i) {
            words.push_back(builder_.uniform(Kind::Word, {&requireResource(operands[0]), role, i}));
        }
        return words;
    }
    const Op op = opNamed(name);
    if (isSample(op) || op == Op::LoadTexel) requireResource(operands[0]);
    if (isSample(op)) requireResource(operands[1]);
    if (op == Op::Discard && builder_.bitsOf(operands[0]) == 0U) return {};
    return emitAll(op, operands);
}

}  // namespace plumbline::ir
