// The picture of the opaque objects.
#ifndef UNITY_DECLARE_OPAQUE_TEXTURE_INCLUDED
#define UNITY_DECLARE_OPAQUE_TEXTURE_INCLUDED
#include "Core.hlsl"

Texture2D _CameraOpaqueTexture;
SamplerState sampler_CameraOpaqueTexture;
float4 _CameraOpaqueTexture_TexelSize;

float3 SampleSceneColor(float2 uv) {
    return _CameraOpaqueTexture.Sample(sampler_CameraOpaqueTexture, uv).rgb;
}

float3 LoadSceneColor(uint2 pixel) { return _CameraOpaqueTexture[pixel].rgb; }

#endif
