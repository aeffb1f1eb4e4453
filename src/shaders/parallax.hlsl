// The stages of the seven parallax shaders. Define ParallaxMapping(uv, viewDirTS) first, which
// returns the UV and the depth of the hit.
#ifndef PLUMBLINE_PARALLAX_INCLUDED
#define PLUMBLINE_PARALLAX_INCLUDED

#include "tangent_light.hlsl"

struct Varyings {
    float4 positionCS : SV_POSITION;
    float2 uv : TEXCOORD0;
    float3 lightDirTS : TEXCOORD1;
    float3 viewDirTS : TEXCOORD2;
};

Varyings vert(Attributes input) {
    VertexPositionInputs position = GetVertexPositionInputs(input.positionOS.xyz);
#if defined(PLUMBLINE_CORRECTED)  // D21
    float3 viewDirWS = GetWorldSpaceViewDir(position.positionWS);
#else
    float3 viewDirWS = GetCameraPositionWS() - position.positionWS;
#endif
    float3x3 tbn = WorldToTangent(input);

    Varyings output;
    output.positionCS = position.positionCS;
    output.uv = input.uv;
    output.lightDirTS = mul(tbn, GetMainLight().direction);
    output.viewDirTS = mul(tbn, viewDirWS);
    return output;
}

float4 frag(Varyings input) : SV_Target {
    float3 lightDirTS = normalize(input.lightDirTS);
    float3 viewDirTS = normalize(input.viewDirTS);

    float3 hit = ParallaxMapping(input.uv, viewDirTS);
    if (hit.x > 1.0 || hit.y > 1.0 || hit.x < 0.0 || hit.y < 0.0) discard;

    float3 albedo = SAMPLE_TEXTURE2D(_MainTex, sampler_MainTex, hit.xy).rgb;
    float3 normalTS = UnpackNormal(SAMPLE_TEXTURE2D(_NormalMap, sampler_NormalMap, hit.xy));
    float3 lightColor = GetMainLight().color;
    float ndotl = saturate(dot(normalTS, lightDirTS));
    float ndoth = saturate(dot(normalTS, normalize(viewDirTS + lightDirTS)));
    float3 specular = lightColor * _SpecularColor.rgb * pow(ndoth, _Gloss);

#if defined(PLUMBLINE_PARALLAX_SELF_SHADOW_INCLUDED)
    float3 diffuse = lightColor * albedo * (ndotl * 0.8 + 0.2);
    return float4(AmbientTerm(albedo) + (diffuse + specular) * SelfShadow(lightDirTS, hit), 1.0);
#else
    float3 diffuse = lightColor * albedo * ndotl;
    return float4(AmbientTerm(albedo) + diffuse + specular, 1.0);
#endif
}

#endif
