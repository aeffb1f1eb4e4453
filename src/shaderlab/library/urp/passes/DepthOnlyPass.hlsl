// The DepthOnly pass of URP's shaders, which others borrow to cast shadows or to lay down depth.
// For an alpha test, the includer has declared _BaseMap, _BaseColor and _Cutoff.
#ifndef UNIVERSAL_DEPTH_ONLY_PASS_INCLUDED
#define UNIVERSAL_DEPTH_ONLY_PASS_INCLUDED
#include "Core.hlsl"

struct Attributes {
    float4 position : POSITION;
    float2 texcoord : TEXCOORD0;
};

struct Varyings {
    float2 uv : TEXCOORD0;
    float4 positionCS : SV_POSITION;
};

Varyings DepthOnlyVertex(Attributes input) {
    Varyings output = {input.texcoord, TransformObjectToHClip(input.position.xyz)};
#if defined(_ALPHATEST_ON)
    output.uv = TRANSFORM_TEX(input.texcoord, _BaseMap);
#endif
    return output;
}

half4 DepthOnlyFragment(Varyings input) : SV_Target {
#if defined(_ALPHATEST_ON)
    Alpha(_BaseMap.Sample(sampler_BaseMap, input.uv).a, _BaseColor, _Cutoff);
#endif
    return input.positionCS.z;
}

#endif
