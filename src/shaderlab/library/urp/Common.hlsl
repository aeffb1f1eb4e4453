// Stands in for the render pipeline core's Common.hlsl and Macros.hlsl, on a desktop GPU.
#pragma once
#include "Conventions.hlsl"

#define real float
#define real2 float2
#define real3 float3
#define real4 float4
#define real2x2 float2x2
#define real3x3 float3x3
#define real4x4 float4x4

#define UNITY_RAW_FAR_CLIP_VALUE (0.0)
#define UNITY_BRANCH [branch]
#define UNITY_FLATTEN [flatten]
#define UNITY_LOOP [loop]
#define UNITY_UNROLL [unroll]
#define UNITY_UNROLLX(turns) [unroll(turns)]
#define ZERO_INITIALIZE(type, name) name = (type)0;
#define FRONT_FACE_SEMANTIC SV_IsFrontFace
#define FRONT_FACE_TYPE bool
#define IS_FRONT_VFACE(face, front, back) ((face) ? (front) : (back))

#define PI 3.14159265358979323846
#define TWO_PI 6.28318530717958647693
#define HALF_PI 1.57079632679489661923
#define INV_PI 0.31830988618379067154
#define INV_TWO_PI 0.15915494309189533577
#define FLT_EPS 5.960464478e-8
#define FLT_MIN 1.175494351e-38
#define FLT_MAX 3.402823466e+38
#define HALF_MIN 6.103515625e-5
#define HALF_MIN_SQRT 0.0078125
#define HALF_MAX 65504.0

#define CBUFFER_START(name) cbuffer name {
#define CBUFFER_END };

#define TEXTURE2D(name) Texture2D name
#define TEXTURE2D_HALF(name) Texture2D name
#define TEXTURE2D_FLOAT(name) Texture2D name
#define TEXTURE2D_ARRAY(name) Texture2DArray name
#define TEXTURE3D(name) Texture3D name
#define TEXTURECUBE(name) TextureCube name
#define SAMPLER(name) SamplerState name
#define TEXTURE2D_PARAM(name, state) Texture2D name, SamplerState state
#define TEXTURE2D_ARGS(name, state) name, state
#define TEXTURE2D_ARRAY_PARAM(name, state) Texture2DArray name, SamplerState state
#define TEXTURE2D_ARRAY_ARGS(name, state) name, state

#define SAMPLE_TEXTURE2D(name, state, uv) name.Sample(state, uv)
#define SAMPLE_TEXTURE2D_LOD(name, state, uv, lod) name.SampleLevel(state, uv, lod)
#define SAMPLE_TEXTURE2D_BIAS(name, state, uv, bias) name.SampleBias(state, uv, bias)
#define SAMPLE_TEXTURE2D_GRAD(name, state, uv, dx, dy) name.SampleGrad(state, uv, dx, dy)
#define SAMPLE_TEXTURE2D_ARRAY(name, state, uv, layer) name.Sample(state, float3(uv, layer))
#define SAMPLE_TEXTURE2D_ARRAY_LOD(name, state, uv, layer, lod) \
    name.SampleLevel(state, float3(uv, layer), lod)
#define SAMPLE_TEXTURE2D_ARRAY_BIAS(name, state, uv, layer, bias) \
    name.SampleBias(state, float3(uv, layer), bias)
#define SAMPLE_TEXTURE2D_ARRAY_GRAD(name, state, uv, layer, dx, dy) \
    name.SampleGrad(state, float3(uv, layer), dx, dy)
#define LOAD_TEXTURE2D(name, texel) name.Load(int3(texel, 0))
#define LOAD_TEXTURE2D_LOD(name, texel, lod) name.Load(int3(texel, lod))

#define TRANSFORM_TEX(uv, name) ((uv).xy * name##_ST.xy + name##_ST.zw)

#define Sq(x) ((x) * (x))
#define Min3(a, b, c) min(min(a, b), c)
#define Max3(a, b, c) max(max(a, b), c)
#define PositivePow(base, power) pow(abs(base), power)

float Pow4(float x) { return (x * x) * (x * x); }
float LerpWhiteTo(float b, float t) { return (1.0 - t) + b * t; }
float3 LerpWhiteTo(float3 b, float t) { return (1.0 - t) + b * t; }

float3 SafeNormalize(float3 v) { return v * rsqrt(max(FLT_MIN, dot(v, v))); }

float LinearEyeDepth(float depth, float4 zBufferParams) {
    return 1.0 / (zBufferParams.z * depth + zBufferParams.w);
}

float LinearEyeDepth(float3 positionWS, float4x4 worldToView) {
    return abs(dot(worldToView[2], float4(positionWS, 1)));
}

// `wRow` is the row of the inverse projection that gives w.
float LinearEyeDepth(float2 screenUV, float depth, float4 wRow) {
    return abs(1.0 / dot(wRow, float4(screenUV * 2.0 - 1.0, depth, 1)));
}

float Linear01Depth(float depth, float4 zBufferParams) {
    return 1.0 / (zBufferParams.x * depth + zBufferParams.y);
}
