// The part of URP's Core.hlsl that is about fog. A fog factor is linear in depth, so that it can be
// interpolated, and a fog intensity is the share of the surface's colour that is left.
#pragma once

#define _FOG_FRAGMENT 1
#define UNITY_Z_0_FAR_FROM_CLIPSPACE(clipZ) \
    max((1.0 - (clipZ) / _ProjectionParams.y) * _ProjectionParams.z, 0)

real ComputeFogFactorZ0ToFar(float depth) {
#if defined(FOG_LINEAR)
    return saturate(depth * unity_FogParams.z + unity_FogParams.w);
#elif defined(FOG_EXP) || defined(FOG_EXP2)
    return depth * unity_FogParams.x;
#else
    return 0;
#endif
}

real ComputeFogFactor(float clipZ) {
    return ComputeFogFactorZ0ToFar(UNITY_Z_0_FAR_FROM_CLIPSPACE(clipZ));
}

// Fog starts at the near plane.
real PlumblineFogFactorAtViewZ(float viewZ) {
    return ComputeFogFactorZ0ToFar(max(-viewZ - _ProjectionParams.y, 0));
}

real InitializeInputDataFog(float4 positionWS, real vertexFogFactor) {
    return PlumblineFogFactorAtViewZ(dot(UNITY_MATRIX_V[2], positionWS));
}

// Without fog URP gives 0, where 1 would be right.
real ComputeFogIntensity(real factor) {
#if defined(FOG_EXP)
    return saturate(exp2(-factor));
#elif defined(FOG_EXP2)
    return saturate(exp2(-factor * factor));
#elif defined(FOG_LINEAR)
    return factor;
#else
    return 0;
#endif
}

real3 MixFogColor(real3 color, real3 fogColor, real factor) {
#if defined(FOG_LINEAR) || defined(FOG_EXP) || defined(FOG_EXP2)
    color = lerp(fogColor, color, ComputeFogIntensity(factor));
#endif
    return color;
}

real3 MixFog(real3 color, real factor) { return MixFogColor(color, unity_FogColor.rgb, factor); }
