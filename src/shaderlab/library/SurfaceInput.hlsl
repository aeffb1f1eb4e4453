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
