// The DepthNormals pass of URP's shaders, which others borrow to show normals. For an alpha test,
// the includer has declared _BaseMap, _BaseColor and _Cutoff.
#ifndef UNIVERSAL_DEPTH_NORMALS_PASS_INCLUDED
#define UNIVERSAL_DEPTH_NORMALS_PASS_INCLUDED
#include "RealtimeLights.hlsl"

struct Attributes {
    float4 positionOS : POSITION;
    float4 tangentOS : TANGENT;
    float2 texcoord : TEXCOORD0;
    float3 normal : NORMAL;
};

struct Varyings {
    float4 positionCS : SV_POSITION;
    float2 uv : TEXCOORD1;
    float3 normalWS : TEXCOORD2;
};

Varyings DepthNormalsVertex(Attributes input) {
    Varyings output = {TransformObjectToHClip(input.positionOS.xyz), input.texcoord,
                       TransformObjectToWorldNormal(input.normal)};
#if defined(_ALPHATEST_ON)
    output.uv = TRANSFORM_TEX(input.texcoord, _BaseMap);
#endif
    return output;
}

half4 DepthNormalsFragment(Varyings input) : SV_Target {
#if defined(_ALPHATEST_ON)
    Alpha(_BaseMap.Sample(sampler_BaseMap, input.uv).a, _BaseColor, _Cutoff);
#endif
    return half4(normalize(input.normalWS), 0);
}

#endif
