// The stages of bump and normal_map. Define SURFACE_MAP_ST and CalculateNormal(uv) first.
#ifndef PLUMBLINE_DIFFUSE_BUMP_INCLUDED
#define PLUMBLINE_DIFFUSE_BUMP_INCLUDED

#include "tangent_light.hlsl"

struct Varyings {
    float4 positionCS : SV_POSITION;
    float4 uv : TEXCOORD0;  // For _MainTex, then for the surface map.
    float3 lightDirTS : TEXCOORD1;
};

Varyings vert(Attributes input) {
    Varyings output;
    output.positionCS = TransformObjectToHClip(input.positionOS.xyz);
    output.uv.xy = TRANSFORM_TEX(input.uv, _MainTex);
    output.uv.zw = input.uv * SURFACE_MAP_ST.xy + SURFACE_MAP_ST.zw;
    output.lightDirTS = mul(WorldToTangent(input), GetMainLight().direction);
    return output;
}

float4 frag(Varyings input) : SV_Target {
    float3 lightDirTS = normalize(input.lightDirTS);
    float3 normalTS = CalculateNormal(input.uv.zw);
    float3 albedo = SAMPLE_TEXTURE2D(_MainTex, sampler_MainTex, input.uv.xy).rgb;
    float3 diffuse = GetMainLight().color * albedo * saturate(dot(normalTS, lightDirTS));
    return float4(AmbientTerm(albedo) + diffuse, 1.0);
}

#endif
