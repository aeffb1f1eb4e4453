#include "gpu/spirv/exact_arithmetic.h"

#include <spirv/unified1/GLSL.std.450.h>

#include "plumbline/base/error.h"

namespace plumbline::gpu {
namespace {

/// Null for an intrinsic that is not computed one component at a time.
const char* libraryFunctionFor(std::uint32_t intrinsic) {
    switch (intrinsic) {
        case GLSLstd450Cos: return "plExactCos";
        case GLSLstd450Degrees: return "plExactDegrees";
        case GLSLstd450Exp: return "plExactExp";
        case GLSLstd450Exp2: return "plExactExp2";
        case GLSLstd450FClamp:
        case GLSLstd450NClamp: return "plExactClamp";
        case GLSLstd450FMax:
        case GLSLstd450NMax: return "plExactMax";
        case GLSLstd450FMin:
        case GLSLstd450NMin: return "plExactMin";
        case GLSLstd450FMix: return "plExactLerp";
        case GLSLstd450FSign: return "plExactSign";
        case GLSLstd450Fma: return "plExactMad";
        case GLSLstd450Fract: return "plExactFrac";
        case GLSLstd450InverseSqrt: return "plExactRsqrt";
        case GLSLstd450Log: return "plExactLog";
        case GLSLstd450Log2: return "plExactLog2";
        case GLSLstd450Pow: return "plExactPow";
        case GLSLstd450Radians: return "plExactRadians";
        case GLSLstd450Sin: return "plExactSin";
        case GLSLstd450SmoothStep: return "plExactSmoothstep";
        case GLSLstd450Sqrt: return "plExactSqrt";
        case GLSLstd450Step: return "plExactStep";
        case GLSLstd450Tan: return "plExactTan";
        default: return nullptr;
    }
}

bool isExactEverywhere(std::uint32_t intrinsic) {
    switch (intrinsic) {
        case GLSLstd450Ceil:
        case GLSLstd450FAbs:
        case GLSLstd450Floor:
        case GLSLstd450RoundEven:
        case GLSLstd450Trunc:
        case GLSLstd450FindILsb:
        case GLSLstd450FindSMsb:
        case GLSLstd450FindUMsb:
        case GLSLstd450SAbs:
        case GLSLstd450SClamp:
        case GLSLstd450SMax:
        case GLSLstd450SMin:
        case GLSLstd450SSign:
        case GLSLstd450UClamp:
        case GLSLstd450UMax:
        case GLSLstd450UMin: return true;
        default: return false;
    }
}

[[noreturn]] void refuseIntrinsic(std::uint32_t intrinsic) {
    static const std::map<std::uint32_t, const char*> names = {
        {GLSLstd450Acos, "acos"},
        {GLSLstd450Asin, "asin"},
        {GLSLstd450Atan, "atan"},
        {GLSLstd450Atan2, "atan2"},
        {GLSLstd450Cosh, "cosh"},
        {GLSLstd450Sinh, "sinh"},
        {GLSLstd450Tanh, "tanh"},
        {GLSLstd450Determinant, "determinant"},
        {GLSLstd450FaceForward, "faceforward"},
        {GLSLstd450Frexp, "frexp"},
        {GLSLstd450FrexpStruct, "frexp"},
        {GLSLstd450Ldexp, "ldexp"},
        {GLSLstd450Modf, "modf"},
        {GLSLstd450ModfStruct, "modf"},
        {GLSLstd450Refract, "refract"},
        {GLSLstd450PackHalf2x16, "f32tof16"},
        {GLSLstd450UnpackHalf2x16, "f16tof32"}};
    const auto found = names.find(intrinsic);
    throw InputError("this stage calls " +
                     (found != names.end()
                          ? '"' + std::string(found->second) + '"'
                          : "GLSL.std.450 instruction " + std::to_string(intrinsic)) +
                     ", which has no exact definition; write it out from other operations, or use "
                     "native mode");
}

}  // namespace

// SPIR-V's columns are HLSL's rows, and its products have their operands swapped to suit.
Id ExactArithmetic::spellOut(const Instruction& instruction) {
    const auto a = [&] { return instruction.operand(0); };
    const auto b = [&] { return instruction.operand(1); };
    const auto eachColumnOf = [&](Id matrix, const auto& change) {
        SpirvWords columns = builder_.split(matrix);
        for (Id& column : columns) column = change(column);
        return builder_.join(instruction.type, columns);
    };
    switch (instruction.op) {
        case spv::OpFDiv:
            if (deviceRoundsDivision_) return 0;
            return eachComponent("plExactDivide", instruction.type, {a(), b()});
        case spv::OpFRem: return eachComponent("plExactFmod", instruction.type, {a(), b()});
        case spv::OpConvertFToS:
            return convertsInRange_ ? 0 : eachComponent("plExactToInt", instruction.type, {a()});
        case spv::OpConvertFToU:
            return convertsInRange_ ? 0 : eachComponent("plExactToUint", instruction.type, {a()});
        case spv::OpDot: return dot(a(), b());
        case spv::OpMatrixTimesVector: return weightedColumns(a(), b());
        case spv::OpMatrixTimesScalar:
            return eachColumnOf(a(), [&](Id column) { return scaled(column, b()); });
        case spv::OpVectorTimesMatrix:
            return eachColumnOf(b(), [&](Id column) { return dot(column, a()); });
        case spv::OpMatrixTimesMatrix:
            return eachColumnOf(b(), [&](Id column) { return weightedColumns(a(), column); });
        case spv::OpExtInst: return spellOutIntrinsic(instruction);
        default: return 0;
    }
}

Id ExactArithmetic::spellOutIntrinsic(const Instruction& instruction) {
    const std::uint32_t intrinsic = instruction.operand(1);
    const Id type = instruction.type;
    const Id a = instruction.operand(2);
    const auto b = [&] { return instruction.operand(3); };
    if (isExactEverywhere(intrinsic)) return 0;
    if (const char* function = libraryFunctionFor(intrinsic)) {
        return eachComponent(function, type,
                             {instruction.operands.begin() + 2, instruction.operands.end()});
    }
    switch (intrinsic) {
        case GLSLstd450Cross: return cross(a, b());
        case GLSLstd450Length: return length(a);
        case GLSLstd450Distance:
            return length(builder_.emit(spv::OpFSub, builder_.typeOf(a), {a, b()}));
        case GLSLstd450Normalize: return scaled(a, builder_.call("plExactRsqrt", {dot(a, a)}));
        case GLSLstd450Reflect: {
            const Id along = dot(a, b());
            const Id twice = builder_.emit(spv::OpFAdd, builder_.floatType(), {along, along});
            return builder_.emit(spv::OpFSub, type, {a, scaled(b(), twice)});
        }
        default: refuseIntrinsic(intrinsic);
    }
}

// An argument may be a scalar where the result is a vector.
Id ExactArithmetic::eachComponent(const std::string& function, Id type,
                                  const SpirvWords& arguments) {
    std::vector<SpirvWords> parts;
    std::size_t count = 1;
    for (const Id argument : arguments) {
        count = std::max(count, parts.emplace_back(builder_.split(argument)).size());
    }
    SpirvWords results(count);
    for (std::size_t i = 0; i < count; ++i) {
        SpirvWords scalars;
        for (const SpirvWords& argument : parts) scalars.push_back(argument[i % argument.size()]);
        results[i] = builder_.call(function, scalars);
    }
    return builder_.join(type, results);
}

Id ExactArithmetic::scaled(Id value, Id factor) {
    const Id type = builder_.typeOf(value);
    const bool isScalar = builder_.partType(type) == type;
    return builder_.emit(isScalar ? spv::OpFMul : spv::OpVectorTimesScalar, type, {value, factor});
}

Id ExactArithmetic::dot(Id a, Id b) {
    Id sum = 0;
    for (const Id term : builder_.split(builder_.emit(spv::OpFMul, builder_.typeOf(a), {a, b}))) {
        sum = sum == 0 ? term : builder_.emit(spv::OpFAdd, builder_.floatType(), {sum, term});
    }
    return sum;
}

Id ExactArithmetic::length(Id v) { return builder_.call("plExactSqrt", {dot(v, v)}); }

Id ExactArithmetic::cross(Id a, Id b) {
    const Id type = builder_.typeOf(a);
    const auto yzxTimesZxy = [&](Id first, Id second) {
        const Id yzx = builder_.emit(spv::OpVectorShuffle, type, {first, first, 1, 2, 0});
        const Id zxy = builder_.emit(spv::OpVectorShuffle, type, {second, second, 2, 0, 1});
        return builder_.emit(spv::OpFMul, type, {yzx, zxy});
    };
    return builder_.emit(spv::OpFSub, type, {yzxTimesZxy(a, b), yzxTimesZxy(b, a)});
}

Id ExactArithmetic::weightedColumns(Id matrix, Id weights) {
    const SpirvWords columns = builder_.split(matrix);
    const SpirvWords factors = builder_.split(weights);
    if (columns.size() != factors.size()) failMalformedSpirv("a product's sizes do not agree");
    Id sum = scaled(columns[0], factors[0]);
    for (std::size_t i = 1; i < columns.size(); ++i) {
        sum =
            builder_.emit(spv::OpFAdd, builder_.typeOf(sum), {sum, scaled(columns[i], factors[i])});
    }
    return sum;
}

}  // namespace plumbline::gpu
