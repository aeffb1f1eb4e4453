// The three maps that all of URP's own materials have.
#ifndef UNIVERSAL_INPUT_SURFACE_INCLUDED
#define UNIVERSAL_INPUT_SURFACE_INCLUDED
#include "CommonMaterial.hlsl"
#include "Core.hlsl"
#include "SurfaceData.hlsl"

Texture2D _BaseMap, _BumpMap, _EmissionMap;
SamplerState sampler_BaseMap, sampler_BumpMap, sampler_EmissionMap;
float4 _BaseMap_TexelSize;

half4 SampleAlbedoAlpha(float2 uv, TEXTURE2D_PARAM(map, state)) { return map.Sample(state, uv); }

// With either keyword, the texture's alpha is smoothness and not coverage.
half Alpha(half textureAlpha, half4 color, half cutoff) {
#if defined(_SMOOTHNESS_TEXTURE_ALBEDO_CHANNEL_A) || defined(_GLOSSINESS_FROM_BASE_ALPHA)
    textureAlpha = 1;
#endif
    return AlphaDiscard(textureAlpha * color.a, cutoff);
}

half3 SampleNormal(float2 uv, TEXTURE2D_PARAM(map, state), half scale = 1) {
#if !defined(_NORMALMAP)
    return half3(0, 0, 1);
#elif BUMP_SCALE_NOT_SUPPORTED
    return UnpackNormal(map.Sample(state, uv));
#else
    return UnpackNormalScale(map.Sample(state, uv), scale);
#endif
}

half3 SampleEmission(float2 uv, half3 tint, TEXTURE2D_PARAM(map, state)) {
#if defined(_EMISSION)
    return tint * map.Sample(state, uv).rgb;
#else
    return 0;
#endif
}

#endif
