#include "ir/intrinsics.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <unordered_map>

#include "ir/module.h"

namespace plumbline::ir {
namespace table {

using Form = Intrinsic::Form;
using Domain = Intrinsic::Domain;
using Result = Intrinsic::Result;
constexpr Op kNone = Op::None;

constexpr Intrinsic binary(std::string_view name, Domain domain, Result result,
                           std::array<Op, 3> ops, std::string_view definition = {}) {
    return {name, 2, Form::Operator, domain, result, {ops[0], ops[1], ops[2]}, definition};
}

/// A function of floats that is one operation.
constexpr Intrinsic operation(std::string_view name, Op op) {
    const auto arguments = static_cast<int>(infoOf(op).operands.size());
    const Result result = infoOf(op).result == 'b' ? Result::Bool : Result::Same;
    return {name, arguments, Form::EachScalar, Domain::Floats, result, {op, kNone, kNone}};
}

constexpr Intrinsic defined(std::string_view name, int arguments, std::string_view definition,
                            Domain domain = Domain::Floats, Result result = Result::Same,
                            Form form = Form::EachScalar, int outputs = 0) {
    return {name, arguments, form, domain, result, {kNone, kNone, kNone}, definition, outputs};
}

/// One whose form says all that it does.
constexpr Intrinsic special(std::string_view name, int arguments, Form form, Domain domain,
                            Result result, Op op = kNone) {
    return {name, arguments, form, domain, result, {op, op, op}};
}

using enum Intrinsic::Domain;
using enum Intrinsic::Result;
using enum Op;

// clang-format off
constexpr Intrinsic kIntrinsics[] = {
    binary("+", Numbers, Same, {Add, IntAdd, IntAdd}),
    binary("-", Numbers, Same, {Subtract, IntSubtract, IntSubtract}),
    binary("*", Numbers, Same, {Multiply, IntMultiply, IntMultiply}),
    binary("/", Numbers, Same, {Divide, None, UintDivide}, "plQuotient"),
    binary("%", Numbers, Same, {None, None, None}, "plRemainder"),
    binary("&", Integers, Same, {None, BitAnd, BitAnd}),
    binary("|", Integers, Same, {None, BitOr, BitOr}),
    binary("^", Integers, Same, {None, BitXor, BitXor}),
    binary("&&", Bools, Same, {And, And, And}),
    binary("||", Bools, Same, {Or, Or, Or}),
    binary("<", Numbers, Bool, {Less, IntLess, UintLess}),
    binary("<=", Numbers, Bool, {LessEqual, None, None}, "plAtMost"),
    binary(">", Numbers, Bool, {None, None, None}, "plAbove"),
    binary(">=", Numbers, Bool, {None, None, None}, "plAtLeast"),
    binary("==", Numbers, Bool, {Equal, IntEqual, IntEqual}),
    binary("!=", Numbers, Bool, {None, None, None}, "plUnequal"),
    {"<<", 2, Form::Shift, Integers, Same, {None, ShiftLeft, ShiftLeft}},
    {">>", 2, Form::Shift, Integers, Same, {None, IntShiftRight, UintShiftRight}},
    {"u-", 1, Form::Operator, Numbers, Same, {Negate, None, None}, "plNegative"},
    {"u!", 1, Form::Operator, Bools, Same, {Not, Not, Not}},
    defined("u~", 1, "plComplement", Integers, Same, Form::Operator),
    special("?:", 3, Form::Select, Any, Same),

    {"abs", 1, Form::EachScalar, Numbers, Same, {Abs, None, None}, "plMagnitude"},
    {"min", 2, Form::EachScalar, Numbers, Same, {Min, None, None}, "plLesser"},
    {"max", 2, Form::EachScalar, Numbers, Same, {Max, None, None}, "plGreater"},
    defined("clamp", 3, "plClamp", Numbers),
    defined("mad", 3, "plMad", Numbers),
    defined("sign", 1, "plSign", Numbers, Int),

    operation("acos", Acos), operation("asin", Asin), operation("atan2", Atan2),
    operation("ceil", Ceil), operation("cos", Cos), operation("cosh", Cosh),
    operation("exp2", Exp2), operation("floor", Floor), operation("frac", Frac),
    operation("isnan", IsNan), operation("log2", Log2), operation("pow", Pow),
    operation("round", Round), operation("rsqrt", Rsqrt), operation("saturate", Saturate),
    operation("sin", Sin), operation("sinh", Sinh), operation("sqrt", Sqrt),
    operation("tanh", Tanh), operation("trunc", Trunc),

    defined("atan", 1, "plAtan"), defined("degrees", 1, "plDegrees"), defined("exp", 1, "plExp"),
    defined("fmod", 2, "plRemainder"), defined("ldexp", 2, "plLdexp"), defined("lerp", 3, "plLerp"),
    defined("log", 1, "plLog"), defined("log10", 1, "plLog10"), defined("radians", 1, "plRadians"),
    defined("rcp", 1, "plRcp"), defined("smoothstep", 3, "plSmoothstep"),
    defined("step", 2, "plStep"), defined("tan", 1, "plTan"),
    defined("isfinite", 1, "plIsFinite", Floats, Bool),
    defined("isinf", 1, "plIsInfinite", Floats, Bool),
    defined("frexp", 2, "plFrexp", Floats, Same, Form::EachScalar, 1),
    defined("modf", 2, "plModf", Floats, Same, Form::EachScalar, 1),
    defined("sincos", 3, "plSinCos", Floats, Void, Form::EachScalar, 2),

    defined("ddx", 1, "plDdxPlain"), defined("ddy", 1, "plDdyPlain"),
    defined("ddx_fine", 1, "plDdxFine"), defined("ddy_fine", 1, "plDdyFine"),
    defined("ddx_coarse", 1, "plDdxCoarse"), defined("ddy_coarse", 1, "plDdyCoarse"),
    defined("fwidth", 1, "plFwidth"),
    defined("clip", 1, "plClip", Floats, Void),
    defined("EvaluateAttributeCentroid", 1, "plAtCentre"),

    special("asfloat", 1, Form::Bits, Any, Float),
    special("asint", 1, Form::Bits, Any, Int),
    special("asuint", 1, Form::Bits, Any, Uint),
    defined("countbits", 1, "plCountBits", Uints),
    defined("firstbithigh", 1, "plFirstBitHigh", Integers),
    defined("firstbitlow", 1, "plFirstBitLow", Integers),
    defined("reversebits", 1, "plReverseBits", Uints),
    defined("f16tof32", 1, "plFromHalf", Uints, Float),
    defined("f32tof16", 1, "plToHalf", Floats, Uint),

    defined("distance", 2, "plDistance", Floats, OneScalar, Form::Vectors),
    defined("length", 1, "plLength", Floats, OneScalar, Form::Vectors),
    defined("normalize", 1, "plNormalize", Floats, Same, Form::Vectors),
    defined("reflect", 2, "plReflect", Floats, Same, Form::Vectors),
    defined("faceforward", 3, "plFaceForward", Floats, Same, Form::Vectors),
    defined("refract", 3, "plRefract", Floats, Same, Form::Refract),
    defined("lit", 3, "plLit", Floats, Same, Form::Scalars),
    defined("determinant", 1, "plDeterminant", Floats, OneScalar, Form::Determinant),
    special("all", 1, Form::Reduce, Bools, OneScalar, And),
    special("any", 1, Form::Reduce, Bools, OneScalar, Or),
    special("dot", 2, Form::Dot, Numbers, OneScalar),
    special("mul", 2, Form::Mul, Numbers, Same),
    special("transpose", 1, Form::Transpose, Any, Same),
};
// clang-format on

}  // namespace table

std::span<const Intrinsic> allIntrinsics() { return table::kIntrinsics; }

const Intrinsic* findIntrinsic(std::string_view name) {
    static const auto byName = [] {
        std::unordered_map<std::string_view, const Intrinsic*> map;
        for (const Intrinsic& intrinsic : allIntrinsics()) map[intrinsic.name] = &intrinsic;
        return map;
    }();
    const auto found = byName.find(name);
    return found == byName.end() ? nullptr : found->second;
}

// It does where that takes few enough instructions. The rule is the one that DXC records in
// CanUseFxcMulOnlyPatternForPow.
bool isPowerMultiplied(float exponent, int size) {
    if (!(std::abs(exponent) < 0x1p31f) || exponent != std::trunc(exponent)) return false;
    const auto whole = static_cast<std::uint32_t>(std::abs(exponent));
    const int multiplications = static_cast<int>(std::bit_width(whole)) + std::popcount(whole) - 2;
    return multiplications <= (exponent < 0 ? 1 : 2) * size + 1;
}

bool isExactOnHalves(const Intrinsic& intrinsic) {
    constexpr std::string_view kExact[] = {"u-",    "?:",       "abs",      "min",  "max",
                                           "clamp", "saturate", "floor",    "ceil", "trunc",
                                           "round", "step",     "transpose"};
    return std::find(std::begin(kExact), std::end(kExact), intrinsic.name) != std::end(kExact);
}

const Function* definitionForHalves(const Intrinsic& intrinsic, int size, const Module& prelude) {
    const auto found = prelude.overloads.find(std::string(intrinsic.definition) + "OfHalves");
    return found == prelude.overloads.end() ? nullptr : found->second.at(size - 1);
}

}  // namespace plumbline::ir
