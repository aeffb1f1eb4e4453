// Between object, world, view, clip and tangent space. This is the HLSL side of
// include/plumbline/urp/transforms.h, operation for operation.
#ifndef UNITY_SPACE_TRANSFORMS_INCLUDED
#define UNITY_SPACE_TRANSFORMS_INCLUDED
#include "Common.hlsl"

// A pipeline of the user's own names its matrices before it includes this.
#ifndef UNITY_MATRIX_M
#include "UnityInput.hlsl"
#endif

float4x4 GetObjectToWorldMatrix() { return UNITY_MATRIX_M; }
float4x4 GetWorldToObjectMatrix() { return UNITY_MATRIX_I_M; }
float4x4 GetPrevObjectToWorldMatrix() { return UNITY_MATRIX_M; }
float4x4 GetPrevWorldToObjectMatrix() { return UNITY_MATRIX_I_M; }
float4x4 GetWorldToViewMatrix() { return UNITY_MATRIX_V; }
float4x4 GetViewToHClipMatrix() { return UNITY_MATRIX_P; }
float4x4 GetWorldToHClipMatrix() { return UNITY_MATRIX_VP; }
#ifdef UNITY_MATRIX_I_V
float4x4 GetViewToWorldMatrix() { return UNITY_MATRIX_I_V; }
#else
float4x4 GetViewToWorldMatrix() { return Inverse(UNITY_MATRIX_V); }
#endif
real GetOddNegativeScale() { return unity_WorldTransformParams.w; }

// Only HDRP measures the world from the camera.
float3 GetAbsolutePositionWS(float3 p) { return p; }
float3 GetCameraRelativePositionWS(float3 p) { return p; }

float3 TransformObjectToWorld(float3 p) { return mul(UNITY_MATRIX_M, float4(p, 1)).xyz; }
float3 TransformWorldToObject(float3 p) { return mul(UNITY_MATRIX_I_M, float4(p, 1)).xyz; }
float3 TransformWorldToView(float3 p) { return mul(UNITY_MATRIX_V, float4(p, 1)).xyz; }
float3 TransformViewToWorld(float3 p) { return mul(GetViewToWorldMatrix(), float4(p, 1)).xyz; }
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

real3 TransformWorldToViewDir(real3 direction, bool normalizes = false) {
    real3 result = mul((real3x3)UNITY_MATRIX_V, direction);
    return normalizes ? normalize(result) : result;
}

real3 TransformViewToWorldDir(real3 direction, bool normalizes = false) {
    real3 result = mul((real3x3)GetViewToWorldMatrix(), direction);
    return normalizes ? normalize(result) : result;
}

real3 TransformWorldToHClipDir(real3 direction, bool normalizes = false) {
    real3 result = mul((real3x3)UNITY_MATRIX_VP, direction);
    return normalizes ? normalize(result) : result;
}

// The view matrix does not scale, so normals turn as directions do.
real3 TransformWorldToViewNormal(real3 normal, bool normalizes = false) {
    return TransformWorldToViewDir(normal, normalizes);
}

real3 TransformViewToWorldNormal(real3 normal, bool normalizes = false) {
    return TransformViewToWorldDir(normal, normalizes);
}

float3 TransformObjectToWorldNormal(float3 normal, bool normalizes = true) {
    float3 result = mul(normal, (float3x3)UNITY_MATRIX_I_M);
    return normalizes ? SafeNormalize(result) : result;
}

float3 TransformWorldToObjectNormal(float3 normal, bool normalizes = true) {
    float3 result = mul(normal, (float3x3)UNITY_MATRIX_M);
    return normalizes ? SafeNormalize(result) : result;
}

real3x3 CreateTangentToWorld(real3 normal, real3 tangent, real flipSign) {
    return real3x3(tangent, cross(normal, tangent) * (flipSign * GetOddNegativeScale()), normal);
}

real3 TransformTangentToWorld(float3 v, real3x3 tangentToWorld, bool normalizes = false) {
    real3 result = mul(v, tangentToWorld);
    return normalizes ? SafeNormalize(result) : result;
}

// The frame need not be orthogonal, so this uses its adjugate, not its transpose.
real3 TransformWorldToTangent(real3 v, real3x3 tangentToWorld, bool normalizes = true) {
    float3 t = tangentToWorld[0];
    float3 b = tangentToWorld[1];
    float3 n = tangentToWorld[2];
    float3 r = float3(dot(cross(b, n), v), dot(cross(n, t), v), dot(cross(t, b), v));
    float volume = dot(t, cross(b, n));
    return normalizes ? SafeNormalize(volume < 0 ? -r : r) : r / volume;
}

// A direction goes by the transpose of the matrix that a normal goes by.
real3 TransformWorldToTangentDir(real3 v, real3x3 tangentToWorld, bool normalizes = false) {
    return TransformTangentToWorld(v, transpose(tangentToWorld), normalizes);
}

real3 TransformTangentToWorldDir(real3 v, real3x3 tangentToWorld, bool normalizes = false) {
    return TransformWorldToTangent(v, transpose(tangentToWorld), normalizes);
}

real3 TransformTangentToObject(real3 v, real3x3 tangentToWorld) {
    return TransformWorldToObjectNormal(TransformTangentToWorld(v, tangentToWorld));
}

real3 TransformObjectToTangent(real3 v, real3x3 tangentToWorld) {
    return TransformWorldToTangent(TransformObjectToWorldNormal(v, false), tangentToWorld);
}

#endif
