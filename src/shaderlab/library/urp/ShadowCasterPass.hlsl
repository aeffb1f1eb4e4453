// Stands in for URP's ShadowCasterPass.hlsl, without its alpha test.
#pragma once
#include "Shadows.hlsl"

#if defined(_ALPHATEST_ON)
#error URP's alpha-tested ShadowCaster is not supported; write the pass yourself
#endif

float3 _LightDirection;

// Casters nearer the light than its near plane are flattened onto it.
float4 ShadowPassVertex(float4 positionOS : POSITION, float3 normalOS : NORMAL) : SV_POSITION {
    float3 positionWS = TransformObjectToWorld(positionOS.xyz);
    float3 normalWS = TransformObjectToWorldNormal(normalOS);
    float4 positionCS =
        TransformWorldToHClip(ApplyShadowBias(positionWS, normalWS, _LightDirection));
    positionCS.z = min(positionCS.z, UNITY_NEAR_CLIP_VALUE);
    return positionCS;
}

void ShadowPassFragment() {}
