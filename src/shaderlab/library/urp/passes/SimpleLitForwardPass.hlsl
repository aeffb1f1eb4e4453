// The forward pass of URP's Simple Lit shader. The includer has declared the material, as
// SimpleLitInput.hlsl does.
#ifndef UNIVERSAL_SIMPLE_LIT_PASS_INCLUDED
#define UNIVERSAL_SIMPLE_LIT_PASS_INCLUDED
#include "LitPassShared.hlsl"

struct Varyings {
    float2 uv : TEXCOORD0;
    float3 positionWS : TEXCOORD1;
    half3 normalWS : TEXCOORD2;
    half3 tangentWS : TEXCOORD3;
    half3 bitangentWS : TEXCOORD4;
    half4 fogFactorAndVertexLight : TEXCOORD5;
    float4 shadowCoord : TEXCOORD6;
    half3 vertexSH : TEXCOORD7;
    half fogFactor : TEXCOORD8;
    float4 positionCS : SV_POSITION;
};

Varyings LitPassVertexSimple(Attributes input) {
    VertexPositionInputs vertex = GetVertexPositionInputs(input.positionOS.xyz);
    VertexNormalInputs frame = GetVertexNormalInputs(input.normalOS, input.tangentOS);
    Varyings output;
    output.uv = TRANSFORM_TEX(input.texcoord, _BaseMap);
    output.positionWS = vertex.positionWS;
    output.positionCS = vertex.positionCS;
    output.normalWS = frame.normalWS;
    output.tangentWS = frame.tangentWS;
    output.bitangentWS = frame.bitangentWS;
    output.shadowCoord = GetShadowCoord(vertex);
    output.vertexSH = SampleSHVertex(frame.normalWS);
    output.fogFactor = ComputeFogFactor(vertex.positionCS.z);
    output.fogFactorAndVertexLight =
        half4(output.fogFactor, VertexLighting(vertex.positionWS, frame.normalWS));
    return output;
}

void InitializeInputData(Varyings input, half3 normalTS, out InputData inputData) {
    half3x3 frame = half3x3(input.tangentWS, input.bitangentWS, input.normalWS);
#if defined(_NORMALMAP)
    input.normalWS = mul(normalTS, frame);
#endif
    inputData = PlumblineInputData(input.positionCS, input.positionWS, input.normalWS,
                                   input.vertexSH, input.fogFactorAndVertexLight.yzw);
    inputData.tangentToWorld = frame;
}

void InitializeBakedGIData(Varyings input, inout InputData inputData) {
    inputData.bakedGI = SampleSHPixel(input.vertexSH, inputData.normalWS);
}

half4 LitPassFragmentSimple(Varyings input) : SV_Target {
    SurfaceData surface;
    InitializeSimpleLitSurfaceData(input.uv, surface);
    InputData inputData;
    InitializeInputData(input, surface.normalTS, inputData);
    return PlumblineLitPassOutput(UniversalFragmentBlinnPhong(inputData, surface), inputData);
}

// Its form since URP 14.
void LitPassFragmentSimple(Varyings input, out half4 color : SV_Target) {
    color = LitPassFragmentSimple(input);
}

#endif
