// The ShadowCaster pass of URP's shaders. For an alpha test, the includer has declared _BaseMap,
// _BaseColor and _Cutoff.
#ifndef UNIVERSAL_SHADOW_CASTER_PASS_INCLUDED
#define UNIVERSAL_SHADOW_CASTER_PASS_INCLUDED
#include "Shadows.hlsl"

float3 _LightDirection;
float3 _LightPosition;

struct Attributes {
    float4 positionOS : POSITION;
    float3 normalOS : NORMAL;
    float2 texcoord : TEXCOORD0;
};

struct Varyings {
    float2 uv : TEXCOORD0;
    float4 positionCS : SV_POSITION;
};

float4 GetShadowPositionHClip(Attributes input) {
    float3 positionWS = TransformObjectToWorld(input.positionOS.xyz);
    float3 normalWS = TransformObjectToWorldNormal(input.normalOS);
    return ApplyShadowClamping(
        TransformWorldToHClip(ApplyShadowBias(positionWS, normalWS, _LightDirection)));
}

Varyings ShadowPassVertex(Attributes input) {
    Varyings output = {input.texcoord, GetShadowPositionHClip(input)};
#if defined(_ALPHATEST_ON)
    output.uv = TRANSFORM_TEX(input.texcoord, _BaseMap);
#endif
    return output;
}

half4 ShadowPassFragment(Varyings input) : SV_Target {
#if defined(_ALPHATEST_ON)
    Alpha(_BaseMap.Sample(sampler_BaseMap, input.uv).a, _BaseColor, _Cutoff);
#endif
    return 0;
}

#endif
