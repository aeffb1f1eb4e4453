// The material of URP's Lit and Complex Lit shaders.
#ifndef UNIVERSAL_LIT_INPUT_INCLUDED
#define UNIVERSAL_LIT_INPUT_INCLUDED
#include "ParallaxMapping.hlsl"
#include "SurfaceInput.hlsl"

#if defined(_DETAIL_MULX2) || defined(_DETAIL_SCALED)
#define _DETAIL
#endif

float4 _BaseMap_ST, _DetailAlbedoMap_ST;
half4 _BaseColor, _SpecColor, _EmissionColor;
half _Surface, _Cutoff, _Smoothness, _Metallic, _BumpScale, _Parallax, _OcclusionStrength;
half _ClearCoatMask, _ClearCoatSmoothness, _DetailAlbedoMapScale, _DetailNormalMapScale;

Texture2D _MetallicGlossMap, _SpecGlossMap, _ParallaxMap, _OcclusionMap, _ClearCoatMap;
SamplerState sampler_MetallicGlossMap, sampler_SpecGlossMap, sampler_ParallaxMap;
SamplerState sampler_OcclusionMap, sampler_ClearCoatMap;
Texture2D _DetailMask, _DetailAlbedoMap, _DetailNormalMap;
SamplerState sampler_DetailMask, sampler_DetailAlbedoMap, sampler_DetailNormalMap;

#if defined(_SPECULAR_SETUP)
#define SAMPLE_METALLICSPECULAR(uv) _SpecGlossMap.Sample(sampler_SpecGlossMap, uv)
#else
#define SAMPLE_METALLICSPECULAR(uv) _MetallicGlossMap.Sample(sampler_MetallicGlossMap, uv)
#endif

// The specular colour or the metalness, and the smoothness in alpha.
half4 SampleMetallicSpecGloss(float2 uv, half albedoAlpha) {
#if defined(_METALLICSPECGLOSSMAP)
    half4 gloss = SAMPLE_METALLICSPECULAR(uv);
#elif defined(_SPECULAR_SETUP)
    half4 gloss = half4(_SpecColor.rgb, 1);
#else
    half4 gloss = half4(_Metallic.rrr, 1);
#endif
#if defined(_SMOOTHNESS_TEXTURE_ALBEDO_CHANNEL_A)
    gloss.a = albedoAlpha;
#endif
    return half4(gloss.rgb, gloss.a * _Smoothness);
}

half SampleOcclusion(float2 uv) {
#if defined(_OCCLUSIONMAP)
    return LerpWhiteTo(_OcclusionMap.Sample(sampler_OcclusionMap, uv).g, _OcclusionStrength);
#else
    return 1;
#endif
}

// The coat's mask and smoothness.
half2 SampleClearCoat(float2 uv) {
#if defined(_CLEARCOATMAP)
    return half2(_ClearCoatMask, _ClearCoatSmoothness) *
           _ClearCoatMap.Sample(sampler_ClearCoatMap, uv).rg;
#elif defined(_CLEARCOAT)
    return half2(_ClearCoatMask, _ClearCoatSmoothness);
#else
    return half2(0, 1);
#endif
}

void ApplyPerPixelDisplacement(half3 viewTS, inout float2 uv) {
#if defined(_PARALLAXMAP)
    uv += ParallaxMapping(_ParallaxMap, sampler_ParallaxMap, viewTS, _Parallax, uv);
#endif
}

// A detail of one half changes nothing.
half3 ScaleDetailAlbedo(half3 detail, half scale) { return LerpWhiteTo(2.0 * detail, scale); }

half3 ApplyDetailAlbedo(float2 uv, half3 albedo, half mask) {
#if defined(_DETAIL_SCALED)
    mask *= _DetailAlbedoMapScale;
#endif
#if defined(_DETAIL)
    albedo *= ScaleDetailAlbedo(_DetailAlbedoMap.Sample(sampler_DetailAlbedoMap, uv).rgb, mask);
#endif
    return albedo;
}

half3 ApplyDetailNormal(float2 uv, half3 normalTS, half mask) {
#if defined(_DETAIL)
    half3 detail = UnpackNormalScale(_DetailNormalMap.Sample(sampler_DetailNormalMap, uv),
                                     _DetailNormalMapScale);
    normalTS = lerp(normalTS, BlendNormalRNM(normalTS, normalize(detail)), mask);
#endif
    return normalTS;
}

void InitializeStandardLitSurfaceData(float2 uv, out SurfaceData surface) {
    half4 base = _BaseMap.Sample(sampler_BaseMap, uv);
    half4 gloss = SampleMetallicSpecGloss(uv, base.a);
    half2 coat = SampleClearCoat(uv);
    surface.alpha = Alpha(base.a, _BaseColor, _Cutoff);
    surface.albedo = AlphaModulate(base.rgb * _BaseColor.rgb, surface.alpha);
#if defined(_SPECULAR_SETUP)
    surface.metallic = 1;
    surface.specular = gloss.rgb;
#else
    surface.metallic = gloss.r;
    surface.specular = 0;
#endif
    surface.smoothness = gloss.a;
    surface.normalTS = SampleNormal(uv, _BumpMap, sampler_BumpMap, _BumpScale);
    surface.occlusion = SampleOcclusion(uv);
    surface.emission = SampleEmission(uv, _EmissionColor.rgb, _EmissionMap, sampler_EmissionMap);
    surface.clearCoatMask = coat.x;
    surface.clearCoatSmoothness = coat.y;
#if defined(_DETAIL)
    half mask = _DetailMask.Sample(sampler_DetailMask, uv).a;
    float2 detailUV = TRANSFORM_TEX(uv, _DetailAlbedoMap);
    surface.albedo = ApplyDetailAlbedo(detailUV, surface.albedo, mask);
    surface.normalTS = ApplyDetailNormal(detailUV, surface.normalTS, mask);
#endif
}

#endif
