// Stands in for URP's Core.hlsl: the engine's uniforms, transforms and normal maps. It is the HLSL
// side of include/plumbline/urp/, operation for operation.
#pragma once
#include "Common.hlsl"

float4x4 unity_ObjectToWorld;
float4x4 unity_WorldToObject;
float4 unity_WorldTransformParams;
float4x4 unity_MatrixV;
float4x4 unity_MatrixInvV;
float4x4 unity_MatrixVP;
float4x4 glstate_matrix_projection;
float4 unity_OrthoParams;
float3 _WorldSpaceCameraPos;
float4 _ProjectionParams;
float4 _ZBufferParams;
float4 _ScreenParams;
float4 _ScaledScreenParams;
float4 _ScreenSize;
float4 _ScaleBiasRt;
float4 _Time;
float4 _MainLightPosition;
float4 _MainLightColor;
float4 unity_AmbientSky;

#define UNITY_MATRIX_M unity_ObjectToWorld
#define UNITY_MATRIX_I_M unity_WorldToObject
#define UNITY_MATRIX_V unity_MatrixV
#define UNITY_MATRIX_I_V unity_MatrixInvV
#define UNITY_MATRIX_P glstate_matrix_projection
#define UNITY_MATRIX_VP unity_MatrixVP
#define UNITY_MATRIX_MV mul(UNITY_MATRIX_V, UNITY_MATRIX_M)
#define UNITY_MATRIX_T_MV transpose(UNITY_MATRIX_MV)
#define UNITY_MATRIX_IT_MV transpose(mul(UNITY_MATRIX_I_M, UNITY_MATRIX_I_V))
#define UNITY_MATRIX_MVP mul(UNITY_MATRIX_VP, UNITY_MATRIX_M)

// Unity computes these on the CPU. Here they use the shader's sine, so that C++ can match them.
#define _SinTime sin(_Time.y * float4(0.125, 0.25, 0.5, 1))
#define _CosTime cos(_Time.y * float4(0.125, 0.25, 0.5, 1))
#define _TimeParameters float4(_Time.y, sin(_Time.y), cos(_Time.y), 0)

// The ambient light is one colour, from every direction.
#define unity_AmbientEquator unity_AmbientSky
#define unity_AmbientGround unity_AmbientSky
#define UNITY_LIGHTMODEL_AMBIENT unity_AmbientSky
#define _GlossyEnvironmentColor unity_AmbientSky

// There is no instancing, no stereo, no fog and no Forward+.
#define USE_FORWARD_PLUS 0
#define UNITY_VERTEX_INPUT_INSTANCE_ID
#define UNITY_VERTEX_OUTPUT_STEREO
#define UNITY_SETUP_INSTANCE_ID(input)
#define UNITY_TRANSFER_INSTANCE_ID(input, output)
#define UNITY_INITIALIZE_VERTEX_OUTPUT_STEREO(output)
#define UNITY_SETUP_STEREO_EYE_INDEX_POST_VERTEX(input)
#define UNITY_TRANSFER_VERTEX_OUTPUT_STEREO(input, output)
#define UNITY_INSTANCING_BUFFER_START(buffer)
#define UNITY_INSTANCING_BUFFER_END(buffer)
#define UNITY_DEFINE_INSTANCED_PROP(type, name) type name;
#define UNITY_ACCESS_INSTANCED_PROP(buffer, name) name
#define UnityStereoTransformScreenSpaceTex(uv) (uv)
#define TEXTURE2D_X TEXTURE2D
#define SAMPLE_TEXTURE2D_X SAMPLE_TEXTURE2D
#define SAMPLE_TEXTURE2D_X_LOD SAMPLE_TEXTURE2D_LOD
float ComputeFogFactor(float clipZ) { return 0; }
float InitializeInputDataFog(float4 positionWS, float vertexFogFactor) { return 0; }
float3 MixFog(float3 color, float fogFactor) { return color; }
float3 MixFogColor(float3 color, float3 fogColor, float fogFactor) { return color; }

float4x4 GetObjectToWorldMatrix() { return UNITY_MATRIX_M; }
float4x4 GetWorldToObjectMatrix() { return UNITY_MATRIX_I_M; }
float4x4 GetWorldToViewMatrix() { return UNITY_MATRIX_V; }
float4x4 GetViewToWorldMatrix() { return UNITY_MATRIX_I_V; }
float4x4 GetViewToHClipMatrix() { return UNITY_MATRIX_P; }
float4x4 GetWorldToHClipMatrix() { return UNITY_MATRIX_VP; }
float GetOddNegativeScale() { return unity_WorldTransformParams.w; }

float3 TransformObjectToWorld(float3 p) { return mul(UNITY_MATRIX_M, float4(p, 1)).xyz; }
float3 TransformWorldToObject(float3 p) { return mul(UNITY_MATRIX_I_M, float4(p, 1)).xyz; }
float3 TransformWorldToView(float3 p) { return mul(UNITY_MATRIX_V, float4(p, 1)).xyz; }
float3 TransformViewToWorld(float3 p) { return mul(UNITY_MATRIX_I_V, float4(p, 1)).xyz; }
float4 TransformWorldToHClip(float3 p) { return mul(UNITY_MATRIX_VP, float4(p, 1)); }
float4 TransformWViewToHClip(float3 p) { return mul(UNITY_MATRIX_P, float4(p, 1)); }
float4 TransformObjectToHClip(float3 p) { return TransformWorldToHClip(TransformObjectToWorld(p)); }

float3 TransformObjectToWorldDir(float3 direction, bool normalizes = true) {
    float3 result = mul((float3x3)UNITY_MATRIX_M, direction);
    return normalizes ? SafeNormalize(result) : result;
}

float3 TransformWorldToObjectDir(float3 direction, bool normalizes = true) {
    float3 result = mul((float3x3)UNITY_MATRIX_I_M, direction);
    return normalizes ? normalize(result) : result;
}

float3 TransformWorldToViewDir(float3 direction, bool normalizes = false) {
    float3 result = mul((float3x3)UNITY_MATRIX_V, direction);
    return normalizes ? normalize(result) : result;
}

float3 TransformViewToWorldDir(float3 direction, bool normalizes = false) {
    float3 result = mul((float3x3)UNITY_MATRIX_I_V, direction);
    return normalizes ? normalize(result) : result;
}

float3 TransformWorldToHClipDir(float3 direction, bool normalizes = false) {
    float3 result = mul((float3x3)UNITY_MATRIX_VP, direction);
    return normalizes ? normalize(result) : result;
}

// The view matrix does not scale, so normals turn as directions do.
#define TransformWorldToViewNormal TransformWorldToViewDir
#define TransformViewToWorldNormal TransformViewToWorldDir

float3 TransformObjectToWorldNormal(float3 normal, bool normalizes = true) {
    float3 result = mul(normal, (float3x3)UNITY_MATRIX_I_M);
    return normalizes ? SafeNormalize(result) : result;
}

float3 TransformWorldToObjectNormal(float3 normal, bool normalizes = true) {
    float3 result = mul(normal, (float3x3)UNITY_MATRIX_M);
    return normalizes ? SafeNormalize(result) : result;
}

float3x3 CreateTangentToWorld(float3 normal, float3 tangent, float flipSign) {
    return float3x3(tangent, cross(normal, tangent) * (flipSign * GetOddNegativeScale()), normal);
}

float3 TransformTangentToWorld(float3 v, float3x3 tangentToWorld, bool normalizes = false) {
    float3 result = mul(v, tangentToWorld);
    return normalizes ? SafeNormalize(result) : result;
}

// The frame need not be orthogonal, so this uses its adjugate, not its transpose.
float3 TransformWorldToTangent(float3 v, float3x3 tangentToWorld, bool normalizes = true) {
    float3 t = tangentToWorld[0];
    float3 b = tangentToWorld[1];
    float3 n = tangentToWorld[2];
    float3 r = float3(dot(cross(b, n), v), dot(cross(n, t), v), dot(cross(t, b), v));
    float volume = dot(t, cross(b, n));
    return normalizes ? SafeNormalize(volume < 0 ? -r : r) : r / volume;
}

// A direction goes by the transpose of the matrix that a normal goes by.
float3 TransformWorldToTangentDir(float3 v, float3x3 tangentToWorld, bool normalizes = false) {
    return TransformTangentToWorld(v, transpose(tangentToWorld), normalizes);
}

float3 TransformTangentToWorldDir(float3 v, float3x3 tangentToWorld, bool normalizes = false) {
    return TransformWorldToTangent(v, transpose(tangentToWorld), normalizes);
}

float3 TransformTangentToObject(float3 v, float3x3 tangentToWorld) {
    return TransformWorldToObjectNormal(TransformTangentToWorld(v, tangentToWorld));
}

float3 TransformObjectToTangent(float3 v, float3x3 tangentToWorld) {
    return TransformWorldToTangent(TransformObjectToWorldNormal(v, false), tangentToWorld);
}

struct VertexPositionInputs {
    float3 positionWS;
    float3 positionVS;
    float4 positionCS;
    float4 positionNDC;
};

struct VertexNormalInputs {
    float3 tangentWS;
    float3 bitangentWS;
    float3 normalWS;
};

// v runs up the picture, whichever way up the target is drawn.
float4 ComputeScreenPos(float4 positionCS) {
    float2 upright = float2(positionCS.x, positionCS.y * _ProjectionParams.x);
    return float4(upright * 0.5 + positionCS.w * 0.5, positionCS.zw);
}

VertexPositionInputs GetVertexPositionInputs(float3 positionOS) {
    VertexPositionInputs result;
    result.positionWS = TransformObjectToWorld(positionOS);
    result.positionVS = TransformWorldToView(result.positionWS);
    result.positionCS = TransformWorldToHClip(result.positionWS);
    result.positionNDC = ComputeScreenPos(result.positionCS);
    return result;
}

VertexNormalInputs GetVertexNormalInputs(float3 normalOS) {
    VertexNormalInputs result = {float3(1, 0, 0), float3(0, 1, 0),
                                 TransformObjectToWorldNormal(normalOS)};
    return result;
}

VertexNormalInputs GetVertexNormalInputs(float3 normalOS, float4 tangentOS) {
    VertexNormalInputs result;
    result.normalWS = TransformObjectToWorldNormal(normalOS);
    result.tangentWS = TransformObjectToWorldDir(tangentOS.xyz);
    result.bitangentWS =
        cross(result.normalWS, result.tangentWS) * (tangentOS.w * GetOddNegativeScale());
    return result;
}

bool IsPerspectiveProjection() { return unity_OrthoParams.w == 0; }
float3 GetCameraPositionWS() { return _WorldSpaceCameraPos; }
float3 GetCurrentViewPosition() { return _WorldSpaceCameraPos; }
float3 GetViewForwardDir() { return -UNITY_MATRIX_V[2].xyz; }

float3 GetWorldSpaceViewDir(float3 positionWS) {
    return IsPerspectiveProjection() ? _WorldSpaceCameraPos - positionWS : UNITY_MATRIX_V[2].xyz;
}

float3 GetWorldSpaceNormalizeViewDir(float3 positionWS) {
    return IsPerspectiveProjection() ? normalize(_WorldSpaceCameraPos - positionWS)
                                     : UNITY_MATRIX_V[2].xyz;
}

float4 GetScaledScreenParams() { return _ScaledScreenParams; }

float2 GetNormalizedScreenSpaceUV(float2 pixel) {
    float fromBottom = _ProjectionParams.x < 0 ? pixel.y : _ScreenParams.y - pixel.y;
    return float2(pixel.x, fromBottom) / _ScreenParams.xy;
}

float2 GetNormalizedScreenSpaceUV(float4 pixel) { return GetNormalizedScreenSpaceUV(pixel.xy); }

float3 NormalizeNormalPerVertex(float3 normalWS) { return normalize(normalWS); }
float3 NormalizeNormalPerPixel(float3 normalWS) { return normalize(normalWS); }

// Whatever the cutoff, URP also drops an alpha of nearly 0.
float AlphaDiscard(float alpha, float cutoff, float offset = 0) {
#if defined(_ALPHATEST_ON)
    if (!(alpha >= cutoff + offset) || alpha < 0.0001) discard;
#endif
    return alpha;
}

// Alpha times red decodes DXT5nm, BC5 and a plain RGB image alike.
float3 UnpackNormalScale(float4 texel, float scale) {
    float2 xy = float2(texel.a * texel.r, texel.g) * 2.0 - 1.0;
    return float3(xy * scale, max(1.0e-16, sqrt(1.0 - saturate(dot(xy, xy)))));
}

float3 UnpackNormal(float4 texel) { return UnpackNormalScale(texel, 1.0); }

struct InputData {
    float3 positionWS;
    float4 positionCS;
    float3 normalWS;
    float3 viewDirectionWS;
    float4 shadowCoord;
    float fogCoord;
    float3 vertexLighting;
    float3 bakedGI;
    float2 normalizedScreenSpaceUV;
    float4 shadowMask;
    float3x3 tangentToWorld;
};
