// Shader Graph's textures, each bundled with its sampler.
#ifndef UNITY_TEXTURE_INCLUDED
#define UNITY_TEXTURE_INCLUDED
#include "Common.hlsl"

#define UNITY_BARE_SAMPLER SAMPLER
SamplerState default_sampler_Linear_Repeat;

struct UnitySamplerState {
    SamplerState samplerstate;
};

UnitySamplerState UnityBuildSamplerStateStruct(SamplerState state) {
    UnitySamplerState result;
    result.samplerstate = state;
    return result;
}

// A texture's methods, for a sampler `s` of either kind.
#define PLUMBLINE_SAMPLES(Sampler, state, At, Slope)                                            \
    float4 Sample(Sampler s, At at) { return tex.Sample(state, at); }                           \
    float4 SampleLevel(Sampler s, At at, float lod) { return tex.SampleLevel(state, at, lod); } \
    float4 SampleBias(Sampler s, At at, float bias) { return tex.SampleBias(state, at, bias); } \
    float4 SampleGrad(Sampler s, At at, Slope dx, Slope dy) {                                   \
        return tex.SampleGrad(state, at, dx, dy);                                               \
    }
#define PLUMBLINE_IMAGE_SAMPLES(Sampler, state)                                     \
    float4 Gather(Sampler s, float2 uv) { return tex.Gather(state, uv); }           \
    float4 GatherRed(Sampler s, float2 uv) { return tex.GatherRed(state, uv); }     \
    float4 GatherGreen(Sampler s, float2 uv) { return tex.GatherGreen(state, uv); } \
    float4 GatherBlue(Sampler s, float2 uv) { return tex.GatherBlue(state, uv); }   \
    float4 GatherAlpha(Sampler s, float2 uv) { return tex.GatherAlpha(state, uv); } \
    float CalculateLevelOfDetail(Sampler s, float2 uv) {                            \
        return tex.CalculateLevelOfDetail(state, uv);                               \
    }
#define PLUMBLINE_BUNDLE(Texture, At, Slope)           \
    Texture tex;                                       \
    SamplerState samplerstate;                         \
    PLUMBLINE_SAMPLES(SamplerState, s, At, Slope)      \
    PLUMBLINE_SAMPLES(UnitySamplerState, s.samplerstate, At, Slope)

struct UnityTexture2D {
    float4 texelSize;
    float4 scaleTranslate;
    PLUMBLINE_BUNDLE(Texture2D, float2, float2)
    PLUMBLINE_IMAGE_SAMPLES(SamplerState, s)
    PLUMBLINE_IMAGE_SAMPLES(UnitySamplerState, s.samplerstate)
    float4 Load(int3 texel) { return tex.Load(texel); }
    float2 GetTransformedUV(float2 uv) { return uv * scaleTranslate.xy + scaleTranslate.zw; }
};

struct UnityTexture2DArray {
    PLUMBLINE_BUNDLE(Texture2DArray, float3, float2)
    float4 Load(int4 texel) { return tex.Load(texel); }
};

struct UnityTexture3D {
    PLUMBLINE_BUNDLE(Texture3D, float3, float3)
    float4 Load(int4 texel) { return tex.Load(texel); }
};

struct UnityTextureCube {
    PLUMBLINE_BUNDLE(TextureCube, float3, float3)
};

UnityTexture2D UnityBuildTexture2DStructInternal(Texture2D map, SamplerState state,
                                                 float4 texelSize, float4 tiling) {
    UnityTexture2D result;
    result.tex = map;
    result.samplerstate = state;
    result.texelSize = texelSize;
    result.scaleTranslate = tiling;
    return result;
}

#define PLUMBLINE_BUILDER(Texture)                                                          \
    Unity##Texture UnityBuild##Texture##StructInternal(Texture map, SamplerState state) {   \
        Unity##Texture result;                                                              \
        result.tex = map;                                                                   \
        result.samplerstate = state;                                                        \
        return result;                                                                      \
    }
PLUMBLINE_BUILDER(Texture2DArray)
PLUMBLINE_BUILDER(Texture3D)
PLUMBLINE_BUILDER(TextureCube)

#define UnityBuildTexture2DStruct(name) \
    UnityBuildTexture2DStructInternal(name, sampler##name, name##_TexelSize, name##_ST)
#define UnityBuildTexture2DStructNoScale(name) \
    UnityBuildTexture2DStructInternal(name, sampler##name, name##_TexelSize, float4(1, 1, 0, 0))
#define UnityBuildTexture2DArrayStruct(name) \
    UnityBuildTexture2DArrayStructInternal(name, sampler##name)
#define UnityBuildTexture3DStruct(name) UnityBuildTexture3DStructInternal(name, sampler##name)
#define UnityBuildTextureCubeStruct(name) UnityBuildTextureCubeStructInternal(name, sampler##name)

float4 tex2D(UnityTexture2D t, float2 uv) { return t.Sample(t.samplerstate, uv); }
float4 tex2Dlod(UnityTexture2D t, float4 at) { return t.SampleLevel(t.samplerstate, at.xy, at.w); }
float4 tex2Dbias(UnityTexture2D t, float4 at) { return t.SampleBias(t.samplerstate, at.xy, at.w); }
float4 tex3D(UnityTexture3D t, float3 at) { return t.Sample(t.samplerstate, at); }
float4 texCUBE(UnityTextureCube t, float3 towards) { return t.Sample(t.samplerstate, towards); }
float4 texCUBEbias(UnityTextureCube t, float4 at) {
    return t.SampleBias(t.samplerstate, at.xyz, at.w);
}

#endif
