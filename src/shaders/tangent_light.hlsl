// What all nine of bzyzhang's bump and parallax shaders share: they light in tangent space.
#ifndef PLUMBLINE_TANGENT_LIGHT_INCLUDED
#define PLUMBLINE_TANGENT_LIGHT_INCLUDED

struct Attributes {
    float4 positionOS : POSITION;
    float3 normalOS : NORMAL;
    float4 tangentOS : TANGENT;
    float2 uv : TEXCOORD0;
};

float3x3 WorldToTangent(Attributes input) {
    VertexNormalInputs frame = GetVertexNormalInputs(input.normalOS, input.tangentOS);
    return float3x3(frame.tangentWS, frame.bitangentWS, frame.normalWS);
}

float3 AmbientTerm(float3 albedo) {
#if defined(PLUMBLINE_CORRECTED)  // D8
    return unity_AmbientSky.rgb * albedo;
#else
    return albedo;
#endif
}

#endif
