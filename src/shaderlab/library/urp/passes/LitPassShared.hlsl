// What the forward passes of Lit and Simple Lit have in common. The includer has declared _Surface.
#pragma once
#include "ForwardInputData.hlsl"

struct Attributes {
    float4 positionOS : POSITION;
    float3 normalOS : NORMAL;
    float4 tangentOS : TANGENT;
    float2 texcoord : TEXCOORD0;
    float2 staticLightmapUV : TEXCOORD1;
    float2 dynamicLightmapUV : TEXCOORD2;
};

half4 PlumblineLitPassOutput(half4 color, InputData inputData) {
    return half4(MixFog(color.rgb, inputData.fogCoord),
                 OutputAlpha(color.a, IsSurfaceTypeTransparent(_Surface)));
}
