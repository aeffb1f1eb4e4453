// Stands in for URP's SurfaceInput.hlsl, which its ShadowCasterPass.hlsl needs before it.
#pragma once
#include "Core.hlsl"
#include "SurfaceData.hlsl"

TEXTURE2D(_BaseMap);
SAMPLER(sampler_BaseMap);
float4 _BaseMap_TexelSize;
TEXTURE2D(_BumpMap);
SAMPLER(sampler_BumpMap);
TEXTURE2D(_EmissionMap);
SAMPLER(sampler_EmissionMap);

float4 SampleAlbedoAlpha(float2 uv, TEXTURE2D_PARAM(map, state)) {
    return SAMPLE_TEXTURE2D(map, state, uv);
}

// With either keyword, the texture's alpha is smoothness and not coverage.
float Alpha(float textureAlpha, float4 color, float cutoff) {
#if defined(_SMOOTHNESS_TEXTURE_ALBEDO_CHANNEL_A) || defined(_GLOSSINESS_FROM_BASE_ALPHA)
    textureAlpha = 1;
#endif
    return AlphaDiscard(textureAlpha * color.a, cutoff);
}

float3 SampleNormal(float2 uv, TEXTURE2D_PARAM(map, state), float scale = 1) {
#if !defined(_NORMALMAP)
    return float3(0, 0, 1);
#else
#if BUMP_SCALE_NOT_SUPPORTED
    scale = 1;
#endif
    return UnpackNormalScale(SAMPLE_TEXTURE2D(map, state, uv), scale);
#endif
}

float3 SampleEmission(float2 uv, float3 tint, TEXTURE2D_PARAM(map, state)) {
#if defined(_EMISSION)
    return tint * SAMPLE_TEXTURE2D(map, state, uv).rgb;
#else
    return 0;
#endif
}
