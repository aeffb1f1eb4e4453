// The stages of stochastic and stochastic_cheap. Define SampleStochastic(map, state, uv) first.
#ifndef PLUMBLINE_STOCHASTIC_TILING_INCLUDED
#define PLUMBLINE_STOCHASTIC_TILING_INCLUDED

struct Attributes {
    float4 positionOS : POSITION;
    float3 normalOS : NORMAL;
    float4 tangentOS : TANGENT;
    float2 uv : TEXCOORD0;
};

struct Varyings {
    float4 positionCS : SV_POSITION;
    float2 uv : TEXCOORD0;
    float3 tangentWS : TEXCOORD1;
    float3 bitangentWS : TEXCOORD2;
    float3 normalWS : TEXCOORD3;
};

Varyings vert(Attributes input) {
    VertexNormalInputs frame = GetVertexNormalInputs(input.normalOS, input.tangentOS);
    Varyings output;
    output.positionCS = TransformObjectToHClip(input.positionOS.xyz);
    output.uv = input.uv * _Tiling;
    output.tangentWS = frame.tangentWS;
    output.bitangentWS = frame.bitangentWS;
    output.normalWS = frame.normalWS;
    return output;
}

float4 SampleTiled(TEXTURE2D_PARAM(map, state), float2 uv) {
    if (_UseStoch > 0.5) return SampleStochastic(TEXTURE2D_ARGS(map, state), uv);
    return SAMPLE_TEXTURE2D(map, state, uv);
}

float4 frag(Varyings input) : SV_Target {
    HoldGradientsOf(input.uv);
    float3 albedo = SampleTiled(TEXTURE2D_ARGS(_MainTex, sampler_MainTex), input.uv).rgb;
#if defined(PLUMBLINE_CORRECTED)  // D27
    float4 normalTexel = SampleTiled(TEXTURE2D_ARGS(_NormalMap, sampler_NormalMap), input.uv);
    float3x3 tbn = float3x3(input.tangentWS, input.bitangentWS, input.normalWS);
    float3 normalWS = normalize(mul(UnpackNormal(normalTexel), tbn));
#else
    float3 normalWS = normalize(input.normalWS);
#endif
    Light light = GetMainLight();
    float ndotl = saturate(dot(normalWS, light.direction));
    return float4(albedo * (ndotl * light.color + 0.2), 1.0);
}

#endif
