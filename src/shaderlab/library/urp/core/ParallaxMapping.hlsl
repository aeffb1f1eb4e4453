// Parallax in one step: Tomomichi Kaneko and others, "Detailed Shape Representation with Parallax
// Mapping", 2001.
#ifndef UNIVERSAL_PARALLAX_MAPPING_INCLUDED
#define UNIVERSAL_PARALLAX_MAPPING_INCLUDED
#include "Common.hlsl"

// The whole frame is scaled by the normal's length, as MikkTSpace asks.
half3 GetViewDirectionTangentSpace(half4 tangentWS, half3 normalWS, half3 viewWS) {
    half3 bitangentWS = cross(normalWS, tangentWS.xyz) * (tangentWS.w > 0 ? 1 : -1);
    return mul(half3x3(tangentWS.xyz, bitangentWS, normalWS) * (1.0 / length(normalWS)), viewWS);
}

// The 0.42 limits the offset at grazing angles.
half2 ParallaxOffset1Step(half height, half amplitude, half3 viewTS) {
    half3 view = normalize(viewTS);
    return (height * amplitude - 0.5 * amplitude) * (view.xy / (view.z + 0.42));
}

float2 ParallaxMappingChannel(TEXTURE2D_PARAM(heights, state), half3 viewTS, half amplitude,
                              float2 uv, int channel) {
    return ParallaxOffset1Step(heights.Sample(state, uv)[channel], amplitude, viewTS);
}

float2 ParallaxMapping(TEXTURE2D_PARAM(heights, state), half3 viewTS, half amplitude, float2 uv) {
    return ParallaxMappingChannel(heights, state, viewTS, amplitude, uv, 1);
}

#endif
