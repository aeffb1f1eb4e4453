// Unity's portable names for what Direct3D 11's HLSL spells in its own way.
#pragma once
#include "Conventions.hlsl"

#define UNITY_RAW_FAR_CLIP_VALUE (0.0)
#define UNITY_BRANCH [branch]
#define UNITY_FLATTEN [flatten]
#define UNITY_LOOP [loop]
#define UNITY_UNROLL [unroll]
#define UNITY_UNROLLX(count) [unroll(count)]
#define ZERO_INITIALIZE(type, name) name = (type)0;
#define ZERO_INITIALIZE_ARRAY(type, name, count) \
    { for (int element = 0; element < count; ++element) name[element] = (type)0; }

#define VERTEXID_SEMANTIC SV_VertexID
#define INSTANCEID_SEMANTIC SV_InstanceID
#define DEPTH_OFFSET_SEMANTIC SV_Depth
#define SV_POSITION_QUALIFIERS
#define FRONT_FACE_SEMANTIC SV_IsFrontFace
#define FRONT_FACE_TYPE bool
#define IS_FRONT_VFACE(face, front, back) ((face) ? (front) : (back))

#define CBUFFER_START(name) cbuffer name {
#define CBUFFER_END };
#define GLOBAL_CBUFFER_START(name, slot) cbuffer name {

#define SAMPLER(name) SamplerState name
#define SAMPLER_CMP(name) SamplerComparisonState name
#define ASSIGN_SAMPLER(name, value) name = value

#define TEXTURE2D(name) Texture2D name
#define TEXTURE2D_HALF(name) Texture2D name
#define TEXTURE2D_FLOAT(name) Texture2D name
#define TEXTURE2D_SHADOW(name) Texture2D name
#define TEXTURE2D_ARRAY(name) Texture2DArray name
#define TEXTURE2D_ARRAY_HALF(name) Texture2DArray name
#define TEXTURE2D_ARRAY_FLOAT(name) Texture2DArray name
#define TEXTURE2D_ARRAY_SHADOW(name) Texture2DArray name
#define TEXTURE3D(name) Texture3D name
#define TEXTURE3D_HALF(name) Texture3D name
#define TEXTURE3D_FLOAT(name) Texture3D name
#define TEXTURECUBE(name) TextureCube name
#define TEXTURECUBE_HALF(name) TextureCube name
#define TEXTURECUBE_FLOAT(name) TextureCube name
#define TEXTURECUBE_SHADOW(name) TextureCube name
#define TEXTURECUBE_ARRAY(name) TextureCubeArray name
#define RW_TEXTURE2D(type, name) RWTexture2D<type> name
#define RW_TEXTURE2D_ARRAY(type, name) RWTexture2DArray<type> name
#define RW_TEXTURE3D(type, name) RWTexture3D<type> name

#define TEXTURE2D_PARAM(name, state) Texture2D name, SamplerState state
#define TEXTURE2D_ARRAY_PARAM(name, state) Texture2DArray name, SamplerState state
#define TEXTURE3D_PARAM(name, state) Texture3D name, SamplerState state
#define TEXTURECUBE_PARAM(name, state) TextureCube name, SamplerState state
#define TEXTURECUBE_ARRAY_PARAM(name, state) TextureCubeArray name, SamplerState state
#define TEXTURE2D_SHADOW_PARAM(name, state) Texture2D name, SamplerComparisonState state
#define TEXTURE2D_ARRAY_SHADOW_PARAM(name, state) Texture2DArray name, SamplerComparisonState state
#define TEXTURE2D_ARGS(name, state) name, state
#define TEXTURE2D_ARRAY_ARGS(name, state) name, state
#define TEXTURE3D_ARGS(name, state) name, state
#define TEXTURECUBE_ARGS(name, state) name, state
#define TEXTURECUBE_ARRAY_ARGS(name, state) name, state
#define TEXTURE2D_SHADOW_ARGS(name, state) name, state
#define TEXTURE2D_ARRAY_SHADOW_ARGS(name, state) name, state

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
#define SAMPLE_TEXTURE3D(name, state, at) name.Sample(state, at)
#define SAMPLE_TEXTURE3D_LOD(name, state, at, lod) name.SampleLevel(state, at, lod)
#define SAMPLE_TEXTURECUBE(name, state, towards) name.Sample(state, towards)
#define SAMPLE_TEXTURECUBE_LOD(name, state, towards, lod) name.SampleLevel(state, towards, lod)
#define SAMPLE_TEXTURECUBE_BIAS(name, state, towards, bias) name.SampleBias(state, towards, bias)
#define SAMPLE_TEXTURECUBE_ARRAY(name, state, towards, layer) \
    name.Sample(state, float4(towards, layer))
#define SAMPLE_TEXTURECUBE_ARRAY_LOD(name, state, towards, layer, lod) \
    name.SampleLevel(state, float4(towards, layer), lod)
#define SAMPLE_TEXTURE2D_SHADOW(name, state, at) name.SampleCmpLevelZero(state, (at).xy, (at).z)
#define SAMPLE_TEXTURE2D_ARRAY_SHADOW(name, state, at, layer) \
    name.SampleCmpLevelZero(state, float3((at).xy, layer), (at).z)
#define SAMPLE_DEPTH_TEXTURE(name, state, uv) name.Sample(state, uv).r
#define SAMPLE_DEPTH_TEXTURE_LOD(name, state, uv, lod) name.SampleLevel(state, uv, lod).r
#define CALCULATE_TEXTURE2D_LOD(name, state, uv) name.CalculateLevelOfDetail(state, uv)

// These leave out a camera's mip bias, which is 0 here.
#define PLATFORM_SAMPLE_TEXTURE2D SAMPLE_TEXTURE2D
#define PLATFORM_SAMPLE_TEXTURE2D_LOD SAMPLE_TEXTURE2D_LOD
#define PLATFORM_SAMPLE_TEXTURE2D_BIAS SAMPLE_TEXTURE2D_BIAS
#define PLATFORM_SAMPLE_TEXTURE2D_GRAD SAMPLE_TEXTURE2D_GRAD
#define PLATFORM_SAMPLE_TEXTURE2D_ARRAY SAMPLE_TEXTURE2D_ARRAY
#define PLATFORM_SAMPLE_TEXTURE2D_ARRAY_LOD SAMPLE_TEXTURE2D_ARRAY_LOD
#define PLATFORM_SAMPLE_TEXTURE3D SAMPLE_TEXTURE3D
#define PLATFORM_SAMPLE_TEXTURECUBE SAMPLE_TEXTURECUBE
#define PLATFORM_SAMPLE_TEXTURECUBE_LOD SAMPLE_TEXTURECUBE_LOD

#define LOAD_TEXTURE2D(name, texel) name.Load(int3(texel, 0))
#define LOAD_TEXTURE2D_LOD(name, texel, lod) name.Load(int3(texel, lod))
#define LOAD_TEXTURE2D_ARRAY(name, texel, layer) name.Load(int4(texel, layer, 0))
#define LOAD_TEXTURE2D_ARRAY_LOD(name, texel, layer, lod) name.Load(int4(texel, layer, lod))
#define LOAD_TEXTURE3D(name, texel) name.Load(int4(texel, 0))
#define LOAD_TEXTURE3D_LOD(name, texel, lod) name.Load(int4(texel, lod))

#define PLATFORM_SUPPORT_GATHER
#define GATHER_TEXTURE2D(name, state, uv) name.Gather(state, uv)
#define GATHER_RED_TEXTURE2D(name, state, uv) name.GatherRed(state, uv)
#define GATHER_GREEN_TEXTURE2D(name, state, uv) name.GatherGreen(state, uv)
#define GATHER_BLUE_TEXTURE2D(name, state, uv) name.GatherBlue(state, uv)
#define GATHER_ALPHA_TEXTURE2D(name, state, uv) name.GatherAlpha(state, uv)
#define GATHER_TEXTURE2D_ARRAY(name, state, uv, layer) name.Gather(state, float3(uv, layer))

// Textures are never streamed, so there is nothing for Unity 6's views of streaming to show.
#define UNITY_TEXTURE_STREAMING_DEBUG_VARS
#define UNITY_TEXTURE_STREAMING_DEBUG_VARS_FOR_TEX(name)
