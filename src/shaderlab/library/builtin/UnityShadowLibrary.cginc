// How the Built-in pipeline's shadows fade out with distance. Nothing is baked.
#ifndef UNITY_BUILTIN_SHADOW_LIBRARY_INCLUDED
#define UNITY_BUILTIN_SHADOW_LIBRARY_INCLUDED
#include "UnityShaderVariables.cginc"

#define unityShadowCoord float
#define unityShadowCoord2 float2
#define unityShadowCoord3 float3
#define unityShadowCoord4 float4
#define unityShadowCoord4x4 float4x4

float UnityComputeShadowFadeDistance(float3 worldPos, float viewDepth) {
    float4 centre = unity_ShadowFadeCenterAndType;
    return lerp(viewDepth, distance(worldPos, centre.xyz), centre.w);
}

half UnityComputeShadowFade(float away) {
    return saturate(away * _LightShadowData.z + _LightShadowData.w);
}

fixed UnitySampleBakedOcclusion(float2 lightmapUV, float3 worldPos) { return 1; }
fixed4 UnityGetRawBakedOcclusions(float2 lightmapUV, float3 worldPos) { return 1; }

half UnityMixRealtimeAndBakedShadows(half realtime, half baked, half fade) {
#if !defined(SHADOWS_SCREEN) && !defined(SHADOWS_DEPTH) && !defined(SHADOWS_CUBE)
    return baked;
#elif SHADER_TARGET <= 20
    return realtime;
#else
    return lerp(realtime, baked, fade);
#endif
}

#endif
