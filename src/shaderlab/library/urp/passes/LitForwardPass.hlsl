// The forward pass of URP's Lit shader. The includer has declared the material, as LitInput.hlsl
// does.
#ifndef UNIVERSAL_FORWARD_LIT_PASS_INCLUDED
#define UNIVERSAL_FORWARD_LIT_PASS_INCLUDED
#include "LitPassShared.hlsl"
#include "ParallaxMapping.hlsl"

#if defined(_NORMALMAP) || defined(_DETAIL)
#define REQUIRES_WORLD_SPACE_TANGENT_INTERPOLATOR
#endif
#if defined(_PARALLAXMAP)
#define REQUIRES_TANGENT_SPACE_VIEW_DIR_INTERPOLATOR
#endif

// Shaders pair one of these stages with one of their own, so this has the members of every release.
struct Varyings {
    float2 uv : TEXCOORD0;
    float3 positionWS : TEXCOORD1;
    float3 normalWS : TEXCOORD2;
    half4 tangentWS : TEXCOORD3;
    float3 viewDirWS : TEXCOORD4;
    half4 fogFactorAndVertexLight : TEXCOORD5;
    float4 shadowCoord : TEXCOORD6;
    half3 viewDirTS : TEXCOORD7;
    half3 vertexSH : TEXCOORD8;
    half fogFactor : TEXCOORD9;
    float4 positionCS : SV_POSITION;
};

Varyings LitPassVertex(Attributes input) {
    VertexPositionInputs vertex = GetVertexPositionInputs(input.positionOS.xyz);
    Varyings output;
    output.uv = TRANSFORM_TEX(input.texcoord, _BaseMap);
    output.positionWS = vertex.positionWS;
    output.positionCS = vertex.positionCS;
    output.normalWS = TransformObjectToWorldNormal(input.normalOS);
    output.tangentWS = PlumblineTangentToWorld(input.tangentOS);
    output.viewDirWS = GetWorldSpaceViewDir(vertex.positionWS);
    output.viewDirTS = GetViewDirectionTangentSpace(output.tangentWS, output.normalWS,
                                                    normalize(output.viewDirWS));
    output.shadowCoord = GetShadowCoord(vertex);
    output.vertexSH = SampleSHVertex(output.normalWS);
    output.fogFactor = ComputeFogFactor(vertex.positionCS.z);
    output.fogFactorAndVertexLight =
        half4(output.fogFactor, VertexLighting(vertex.positionWS, output.normalWS));
    return output;
}

void InitializeInputData(Varyings input, half3 normalTS, out InputData inputData) {
    half3x3 frame = PlumblineTangentFrame(input.normalWS, input.tangentWS);
#if defined(_NORMALMAP) || defined(_DETAIL)
    input.normalWS = mul(normalTS, frame);
#endif
    inputData = PlumblineInputData(input.positionCS, input.positionWS, input.normalWS,
                                   input.vertexSH, input.fogFactorAndVertexLight.yzw);
    inputData.tangentToWorld = frame;
}

// Unity 6 leaves this step out of InitializeInputData.
void InitializeBakedGIData(Varyings input, inout InputData inputData) {
    inputData.bakedGI = SampleSHPixel(input.vertexSH, inputData.normalWS);
}

half4 LitPassFragment(Varyings input) : SV_Target {
#if defined(_PARALLAXMAP)
    ApplyPerPixelDisplacement(input.viewDirTS, input.uv);
#endif
    SurfaceData surface;
    InitializeStandardLitSurfaceData(input.uv, surface);
    InputData inputData;
    InitializeInputData(input, surface.normalTS, inputData);
    return PlumblineLitPassOutput(UniversalFragmentPBR(inputData, surface), inputData);
}

// Its form since URP 14.
void LitPassFragment(Varyings input, out half4 color : SV_Target) {
    color = LitPassFragment(input);
}

#endif
