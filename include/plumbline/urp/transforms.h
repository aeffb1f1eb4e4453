// Spaces and the built-in variables, with the names and the order of operations of Unity's
// Universal Render Pipeline 14.
#pragma once

#include "plumbline/hlsl/matrix.h"
#include "plumbline/shader/stages.h"

namespace plumbline::urp::inline PL_BUILD {

using namespace hlsl;

inline const PassUniforms& passUniforms() { return *lanes::draw().pass; }

/// The camera's view, in the shadow pass too.
inline const ViewUniforms& cameraUniforms() {
    const PassUniforms& pass = passUniforms();
    return pass.view.isShadowPass ? pass.cameraInShadowPass : pass.view;
}

inline float4x4 UNITY_MATRIX_M() { return float4x4(lanes::draw().object->objectToWorld); }
inline float4x4 UNITY_MATRIX_I_M() { return float4x4(lanes::draw().object->worldToObject); }
inline float4x4 UNITY_MATRIX_V() { return float4x4(passUniforms().view.view); }
inline float4x4 UNITY_MATRIX_P() { return float4x4(passUniforms().view.projection); }
inline float4x4 UNITY_MATRIX_VP() { return float4x4(passUniforms().view.viewProjection); }

/// (t / 20, t, 2 t, 3 t), in seconds.
inline float4 _Time() { return float4(passUniforms().time); }

inline float GetOddNegativeScale() { return lanes::draw().object->oddNegativeScale; }
inline float3 GetCameraPositionWS() { return float3(cameraUniforms().position); }
inline bool IsPerspectiveProjection() { return !cameraUniforms().orthographic; }

inline float2 TRANSFORM_TEX(const float2& uv, const Sampler2D& texture) {
    const float4 tiling = property::tiling(texture);
    return uv * tiling.xy() + tiling.zw();
}

/// Zero stays zero.
inline float3 SafeNormalize(const float3& v) { return v * rsqrt(max(1.175494351e-38f, dot(v, v))); }

inline float3 TransformObjectToWorld(const float3& positionOS) {
    return mul(UNITY_MATRIX_M(), float4(positionOS, 1.0f)).xyz();
}

inline float3 TransformWorldToObject(const float3& positionWS) {
    return mul(UNITY_MATRIX_I_M(), float4(positionWS, 1.0f)).xyz();
}

inline float4 TransformWorldToHClip(const float3& positionWS) {
    return mul(UNITY_MATRIX_VP(), float4(positionWS, 1.0f));
}

inline float4 TransformObjectToHClip(const float3& positionOS) {
    return TransformWorldToHClip(TransformObjectToWorld(positionOS));
}

inline float3 TransformObjectToWorldDir(const float3& directionOS) {
    return SafeNormalize(mul(float3x3(UNITY_MATRIX_M()), directionOS));
}

inline float3 TransformObjectToWorldNormal(const float3& normalOS) {
    return SafeNormalize(mul(normalOS, float3x3(UNITY_MATRIX_I_M())));
}

/// The rows of `tangentToWorld` are the tangent, the bitangent and the normal.
inline float3 TransformWorldToTangent(const float3& directionWS, const float3x3& tangentToWorld,
                                      bool normalizes = true) {
    const float3x3 cofactors(cross(tangentToWorld[1], tangentToWorld[2]),
                             cross(tangentToWorld[2], tangentToWorld[0]),
                             cross(tangentToWorld[0], tangentToWorld[1]));
    const float3 directionTS = mul(cofactors, directionWS);
    const Float volume = dot(tangentToWorld[0], cofactors[0]);
    if (!normalizes) return directionTS / volume;
    return SafeNormalize(select(volume < 0.0f, -directionTS, directionTS));
}

struct VertexPositionInputs {
    float3 positionWS;
    float4 positionCS;
    float3 positionVS = {};
    float4 positionNDC = {};
};

/// ComputeScreenPos: v runs up the picture, whichever way up the target is drawn.
inline float4 screenPositionOf(const float4& positionCS) {
    const float flip = cameraUniforms().projection[1][1] < 0 ? -1.0f : 1.0f;
    const float2 upright(positionCS.x, positionCS.y * flip);
    return {upright * 0.5f + positionCS.w * 0.5f, positionCS.zw()};
}

inline VertexPositionInputs GetVertexPositionInputs(const float3& positionOS) {
    const float3 positionWS = TransformObjectToWorld(positionOS);
    const float4 positionCS = TransformWorldToHClip(positionWS);
    return {positionWS, positionCS, mul(UNITY_MATRIX_V(), float4(positionWS, 1.0f)).xyz(),
            screenPositionOf(positionCS)};
}

struct VertexNormalInputs {
    float3 tangentWS;
    float3 bitangentWS;  ///< Not normalised.
    float3 normalWS;
};

inline VertexNormalInputs GetVertexNormalInputs(const float3& normalOS, const float4& tangentOS) {
    const float3 normalWS = TransformObjectToWorldNormal(normalOS);
    const float3 tangentWS = TransformObjectToWorldDir(tangentOS.xyz());
    const Float handedness = tangentOS.w * GetOddNegativeScale();
    return {tangentWS, cross(normalWS, tangentWS) * handedness, normalWS};
}

/// Along the view of this pass, which in the shadow pass is the light's.
inline float3 GetViewForwardDir() { return -UNITY_MATRIX_V()[2].xyz(); }

/// Towards the camera. Not normalised in perspective.
inline float3 GetWorldSpaceViewDir(const float3& positionWS) {
    if (IsPerspectiveProjection()) return GetCameraPositionWS() - positionWS;
    return UNITY_MATRIX_V()[2].xyz();
}

inline float3 GetWorldSpaceNormalizeViewDir(const float3& positionWS) {
    const float3 viewWS = GetWorldSpaceViewDir(positionWS);
    return IsPerspectiveProjection() ? normalize(viewWS) : viewWS;
}

}  // namespace plumbline::urp::inline PL_BUILD
