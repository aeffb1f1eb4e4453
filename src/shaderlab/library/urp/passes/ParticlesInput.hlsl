// The vertices of URP's particle shaders.
#ifndef UNIVERSAL_PARTICLES_INPUT_INCLUDED
#define UNIVERSAL_PARTICLES_INPUT_INCLUDED
#include "Lighting.hlsl"

struct AttributesParticle {
    float4 positionOS : POSITION;
    half4 color : COLOR;
#if defined(_FLIPBOOKBLENDING_ON)
    float4 texcoords : TEXCOORD0;
    float texcoordBlend : TEXCOORD1;
#else
    float2 texcoords : TEXCOORD0;
#endif
    float3 normalOS : NORMAL;
    float4 tangentOS : TANGENT;
};

struct VaryingsParticle {
    float4 clipPos : SV_POSITION;
    float2 texcoord : TEXCOORD0;
    half4 color : COLOR;
    float4 positionWS : TEXCOORD1;  // With the fog factor in w.
#if defined(_NORMALMAP)  // The view's direction is in the three w.
    half4 normalWS : TEXCOORD2;
    half4 tangentWS : TEXCOORD3;
    half4 bitangentWS : TEXCOORD4;
#else
    half3 normalWS : TEXCOORD2;
    half3 viewDirWS : TEXCOORD3;
#endif
    float3 texcoord2AndBlend : TEXCOORD5;
    float4 projectedPosition : TEXCOORD6;
    float4 shadowCoord : TEXCOORD7;
    half3 vertexSH : TEXCOORD8;
};

#endif
