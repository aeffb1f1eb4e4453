// Stands in for URP's Shadows.hlsl, for the main light and one cascade.
#pragma once
#include "Core.hlsl"
#include "GlobalSamplers.hlsl"

#define MAX_SHADOW_CASCADES 4

float4x4 _MainLightWorldToShadow[MAX_SHADOW_CASCADES + 1];
float4 _MainLightShadowParams;   // Strength, 2 if soft, and the fade's scale and bias.
float4 _MainLightShadowmapSize;  // (1 / size, 1 / size, size, size).
float4 _ShadowBias;              // Along the light and along the normal.

// Code modelled on URP's Lit shader tests these to choose its varyings. With cascades, a pixel has
// to find its own shadow coordinate.
#define REQUIRES_WORLD_SPACE_POS_INTERPOLATOR
#if defined(_RECEIVE_SHADOWS_OFF)
#elif defined(_MAIN_LIGHT_SHADOWS)
#define MAIN_LIGHT_CALCULATE_SHADOWS
#define REQUIRES_VERTEX_SHADOW_COORD_INTERPOLATOR
#elif defined(_MAIN_LIGHT_SHADOWS_CASCADE)
#define MAIN_LIGHT_CALCULATE_SHADOWS
#endif

// Nothing is baked. URP's macro brings its own semicolon, and some callers leave theirs out.
#define SAMPLE_SHADOWMASK(uv) float4(1, 1, 1, 1);

float4 GetMainLightShadowParams() { return _MainLightShadowParams; }

float4 TransformWorldToShadowCoord(float3 positionWS) {
    return float4(mul(_MainLightWorldToShadow[0], float4(positionWS, 1)).xyz, 0);
}

float4 GetShadowCoord(VertexPositionInputs vertex) {
    return TransformWorldToShadowCoord(vertex.positionWS);
}

// A tent five texels wide covers six, which three bilinear taps fetch.
void PlumblineShadowTentAxis(float coordinate, out float3 places, out float3 weights) {
    float size = _MainLightShadowmapSize.z;
    float x = coordinate * size;
    float centre = floor(x + 0.5);
    float o = x - centre;
    float e = (o + 0.5) * (o + 0.5) * 0.5;
    float below = min(o, 0.0);
    float above = max(o, 0.0);
    float3 even = 0.16 * float3(e - o, 2.0 - o - below * below, 1.0 + o);
    float3 odd = 0.16 * float3(1.0 - o, 2.0 + o - above * above, e);
    weights = even + odd;
    places = (centre + float3(-2.5, -0.5, 1.5) + odd / weights) / size;
}

float PlumblineShadowTent(float3 coordinate) {
    float3 us, uWeights, vs, vWeights;
    PlumblineShadowTentAxis(coordinate.x, us, uWeights);
    PlumblineShadowTentAxis(coordinate.y, vs, vWeights);
    float sum = 0;
    [loop] for (int tap = 0; tap < 9; ++tap) {
        int i = tap % 3;
        int j = tap / 3;
        float lit = plShadowTap(float2(us[i], vs[j]), coordinate.z, _MainLightShadowmapSize.z);
        sum += uWeights[i] * vWeights[j] * lit;
    }
    return sum;
}

float MainLightRealtimeShadow(float4 shadowCoord) {
#if !defined(MAIN_LIGHT_CALCULATE_SHADOWS)
    return 1;
#else
#if defined(_SHADOWS_SOFT)  // A shader may force the keyword on, so the light has a say too.
    bool isSoft = _MainLightShadowParams.y > 0;
#else
    bool isSoft = false;
#endif
    float lit;
    if (isSoft) {
        lit = PlumblineShadowTent(shadowCoord.xyz);
    } else {
        lit = plShadowTap(shadowCoord.xy, shadowCoord.z, _MainLightShadowmapSize.z);
    }
    bool isInMap = all(shadowCoord.xyz > 0) && all(shadowCoord.xyz < 1);
    return isInMap ? LerpWhiteTo(lit, _MainLightShadowParams.x) : 1;
#endif
}

float GetMainLightShadowFade(float3 positionWS) {
    float3 away = positionWS - _WorldSpaceCameraPos;
    return saturate(dot(away, away) * _MainLightShadowParams.z + _MainLightShadowParams.w);
}

float MainLightShadow(float4 shadowCoord, float3 positionWS, float4 shadowMask = 1,
                      float4 probes = 0) {
#if defined(MAIN_LIGHT_CALCULATE_SHADOWS)
    return lerp(MainLightRealtimeShadow(shadowCoord), 1.0, GetMainLightShadowFade(positionWS));
#else
    return 1;
#endif
}

float3 ApplyShadowBias(float3 positionWS, float3 normalWS, float3 lightDirection) {
    float inset = (1.0 - saturate(dot(lightDirection, normalWS))) * _ShadowBias.y;
    return (positionWS + lightDirection * _ShadowBias.x) + normalWS * inset;
}
