// What the forward passes of URP's shaders have in common.
#pragma once
#include "Lighting.hlsl"
#include "LightingShared.hlsl"

// `pixel` is SV_Position, and `normalWS` need not have length 1.
InputData PlumblineInputData(float4 pixel, float3 positionWS, float3 normalWS, half3 vertexSH = 0,
                             half3 vertexLighting = 0) {
    InputData input = (InputData)0;
    input.positionWS = positionWS;
    input.positionCS = pixel;
    input.normalWS = normalize(normalWS);
    input.viewDirectionWS = GetWorldSpaceNormalizeViewDir(positionWS);
    input.shadowCoord = TransformWorldToShadowCoord(positionWS);
    input.fogCoord = InitializeInputDataFog(float4(positionWS, 1), 0);
    input.vertexLighting = vertexLighting;
    input.bakedGI = SampleSHPixel(vertexSH, input.normalWS);
    input.normalizedScreenSpaceUV = GetNormalizedScreenSpaceUV(pixel);
    input.shadowMask = 1;
    return input;
}

// The tangent's w is the bitangent's sign.
half3x3 PlumblineTangentFrame(half3 normalWS, half4 tangentWS) {
    return half3x3(tangentWS.xyz, tangentWS.w * cross(normalWS, tangentWS.xyz), normalWS);
}

half4 PlumblineTangentToWorld(float4 tangentOS) {
    return half4(TransformObjectToWorldDir(tangentOS.xyz), tangentOS.w * GetOddNegativeScale());
}
