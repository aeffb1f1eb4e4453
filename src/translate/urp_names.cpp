#include "translate/urp_names.h"

#include <algorithm>
#include <set>

#include "translate/value.h"

namespace plumbline::translate {
namespace {

/// One of our stand-ins for URP's and the core library's files. The Built-in pipeline has
/// functions of the same names that compute differently.
bool isInUrpStandIn(const Place& place) {
    return place.isEmbedded() && !place.isMachinery() && place.source->path.ends_with(".hlsl");
}

std::string spelled(const ir::Type& type) {
    return type.isNumeric() ? numericName(type) : type.text();
}

}  // namespace

std::optional<std::size_t> urpArguments(const ir::Expression& call) {
    // A `true` at the end is the argument that urp/ takes for granted.
    static const std::set<std::string> known = {
        "Bool IsPerspectiveProjection()",
        "Float GetOddNegativeScale()",
        "Float Luminance(float3)",
        "VertexNormalInputs GetVertexNormalInputs(float3,float4)",
        "VertexPositionInputs GetVertexPositionInputs(float3)",
        "float3 ApplyShadowBias(float3,float3,float3)",
        "float3 GetCameraPositionWS()",
        "float3 GetViewForwardDir()",
        "float3 GetWorldSpaceNormalizeViewDir(float3)",
        "float3 GetWorldSpaceViewDir(float3)",
        "float3 HsvToRgb(float3)",
        "float3 SafeNormalize(float3)",
        "float3 TransformObjectToWorld(float3)",
        "float3 TransformObjectToWorldDir(float3,true)",
        "float3 TransformObjectToWorldNormal(float3,true)",
        "float3 TransformWorldToObject(float3)",
        "float3 TransformWorldToTangent(float3,float3x3,true)",
        "float3 UnpackNormal(float4)",
        "float3 UnpackNormalScale(float4,Float)",
        "float4 TransformObjectToHClip(float3)",
        "float4 TransformWorldToHClip(float3)",
        "float4 TransformWorldToShadowCoord(float3)"};
    const ir::Function& function = *call.as<ir::Call>()->function;
    if (!isInUrpStandIn(function.place)) return {};
    if (function.result.is(ir::Type::Kind::Struct) && !isUrpStruct(*function.result.parts))
        return {};

    std::string signature = spelled(function.result) + " " + function.name + "(";
    std::size_t count = 0;
    for (const ir::Expression* argument : call.operands) {
        const ir::Literal* literal = argument->as<ir::Literal>();
        const bool isTrue = literal != nullptr && literal->text == "true";
        signature += (count > 0 ? "," : "") + (isTrue ? "true" : spelled(argument->type));
        count += isTrue ? 0 : 1;
    }
    return known.contains(signature + ")") ? std::optional(count) : std::nullopt;
}

bool isUrpStruct(const ir::Aggregate& parts) {
    static const std::map<std::string, std::set<std::string>> known = {
        {"VertexNormalInputs", {"float3 tangentWS", "float3 bitangentWS", "float3 normalWS"}},
        {"VertexPositionInputs",
         {"float3 positionWS", "float3 positionVS", "float4 positionCS", "float4 positionNDC"}}};
    const auto found = known.find(parts.name);
    return found != known.end() &&
           std::all_of(parts.fields.begin(), parts.fields.end(), [&](const ir::Field& field) {
               return isInUrpStandIn(field.place) &&
                      found->second.contains(spelled(field.type) + " " + field.name);
           });
}

std::string urpUniform(const ir::Variable& uniform) {
    static const std::map<std::string, std::string> known = {
        {"float4 _Time", "_Time()"},
        {"float4x4 glstate_matrix_projection", "UNITY_MATRIX_P()"},
        {"float4x4 unity_MatrixV", "UNITY_MATRIX_V()"},
        {"float4x4 unity_MatrixVP", "UNITY_MATRIX_VP()"},
        {"float4x4 unity_ObjectToWorld", "UNITY_MATRIX_M()"},
        {"float4x4 unity_WorldToObject", "UNITY_MATRIX_I_M()"}};
    const auto found = known.find(spelled(uniform.type) + " " + uniform.name);
    return found == known.end() ? "" : found->second;
}

}  // namespace plumbline::translate
