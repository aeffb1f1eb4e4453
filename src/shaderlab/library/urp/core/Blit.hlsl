// The stages of a pass that draws a texture over the screen.
#ifndef UNITY_CORE_BLIT_INCLUDED
#define UNITY_CORE_BLIT_INCLUDED
#include "Color.hlsl"
#include "Filtering.hlsl"
#include "GlobalSamplers.hlsl"
#include "Packing.hlsl"

Texture2D _BlitTexture;
float4 _BlitTexture_TexelSize;
float4 _BlitScaleBias;
float2 _BlitTextureSize;
float _BlitMipLevel;

struct Attributes {
    uint vertexID : SV_VertexID;
};

struct Varyings {
    float4 positionCS : SV_POSITION;
    float2 texcoord : TEXCOORD0;
};

Varyings Vert(Attributes input) {
    float2 uv = GetFullScreenTriangleTexCoord(input.vertexID);
    Varyings output = {GetFullScreenTriangleVertexPosition(input.vertexID),
                       uv * _BlitScaleBias.xy + _BlitScaleBias.zw};
    return output;
}

float4 FragBlit(Varyings input, SamplerState state) {
    return _BlitTexture.SampleLevel(state, input.texcoord, _BlitMipLevel);
}

float4 FragNearest(Varyings input) : SV_Target { return FragBlit(input, sampler_PointClamp); }
float4 FragBilinear(Varyings input) : SV_Target { return FragBlit(input, sampler_LinearClamp); }

#endif
