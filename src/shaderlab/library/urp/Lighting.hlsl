// Stands in for URP's Lighting.hlsl, for one directional light and a uniform ambient colour.
#pragma once
#include "Color.hlsl"
#include "Shadows.hlsl"
#include "SurfaceData.hlsl"

struct Light {
    float3 direction;
    float3 color;
    float distanceAttenuation;
    float shadowAttenuation;
    uint layerMask;
};

Light GetMainLight() {
    Light light = {_MainLightPosition.xyz, _MainLightColor.rgb, 1, 1, 0xffffffffu};
    return light;
}

Light GetMainLight(float4 shadowCoord) {
    Light light = GetMainLight();
    light.shadowAttenuation = MainLightRealtimeShadow(shadowCoord);
    return light;
}

Light GetMainLight(float4 shadowCoord, float3 positionWS, float4 shadowMask) {
    Light light = GetMainLight();
    light.shadowAttenuation = MainLightShadow(shadowCoord, positionWS);
    return light;
}

// A scene has no other lights, so a loop over them compiles and never turns.
int GetAdditionalLightsCount() { return 0; }
Light GetAdditionalLight(uint index, float3 positionWS) { return (Light)0; }
Light GetAdditionalLight(uint index, float3 positionWS, float4 shadowMask) { return (Light)0; }
float3 VertexLighting(float3 positionWS, float3 normalWS) { return 0; }

// There are no light maps, and a desktop evaluates its light probe wholly in the pixel.
float3 SampleSH(float3 normalWS) { return unity_AmbientSky.rgb; }
float3 SampleSHVertex(float3 normalWS) { return 0; }
float3 SampleSHPixel(float3 fromVertex, float3 normalWS) { return SampleSH(normalWS); }
#define DECLARE_LIGHTMAP_OR_SH(lightMapUV, probe, slot) float3 probe : TEXCOORD##slot
#define OUTPUT_LIGHTMAP_UV(uv, tiling, result)
#define OUTPUT_SH(normalWS, result) result.xyz = SampleSHVertex(normalWS)
#define SAMPLE_GI(lightMapUV, probe, normalWS) SampleSHPixel(probe, normalWS)

float3 LightingLambert(float3 lightColor, float3 lightDirection, float3 normal) {
    return lightColor * saturate(dot(normal, lightDirection));
}

float3 LightingSpecular(float3 lightColor, float3 lightDirection, float3 normal, float3 view,
                        float4 specular, float smoothness) {
    float nh = saturate(dot(normal, SafeNormalize(lightDirection + view)));
    return lightColor * (specular.rgb * pow(nh, smoothness));
}

#if defined(_SPECULAR_SETUP) || defined(_CLEARCOAT) || defined(_SPECULARHIGHLIGHTS_OFF) || \
    defined(_ALPHAPREMULTIPLY_ON)
#error The keywords of the specular workflow, clear coat, no highlights and premultiplied alpha \
    are not supported
#endif

float4 UniversalFragmentPBR(InputData input, SurfaceData surface) {
    float oneMinusReflectivity = 0.96 - surface.metallic * 0.96;
    float3 diffuse = surface.albedo * oneMinusReflectivity;
    float3 specular = lerp((float3)0.04, surface.albedo, surface.metallic);
    float perceptualRoughness = 1.0 - surface.smoothness;
    float roughness = max(perceptualRoughness * perceptualRoughness, HALF_MIN_SQRT);
    float roughness2 = max(roughness * roughness, HALF_MIN);

    Light light = GetMainLight(input.shadowCoord, input.positionWS, input.shadowMask);
    float3 n = input.normalWS;
    float3 h = SafeNormalize(light.direction + input.viewDirectionWS);
    float nh = saturate(dot(n, h));
    float lh = saturate(dot(light.direction, h));
    float d = nh * nh * (roughness2 - 1.0) + 1.00001;
    float highlight = roughness2 / (d * d * max(0.1, lh * lh) * (roughness * 4.0 + 2.0));
    float3 radiance = light.color * (light.shadowAttenuation * saturate(dot(n, light.direction)));
    float3 direct = (diffuse + specular * highlight) * radiance;

    float grazing = saturate(surface.smoothness + (1.0 - oneMinusReflectivity));
    float fresnel = Pow4(1.0 - saturate(dot(n, input.viewDirectionWS)));
    float3 reflectance = 1.0 / (roughness2 + 1.0) * lerp(specular, (float3)grazing, fresnel);
    float3 indirect = (input.bakedGI * diffuse + _GlossyEnvironmentColor.rgb * reflectance) *
                      min(1.0, surface.occlusion);
    return float4(indirect + direct + surface.emission, surface.alpha);
}

float4 UniversalFragmentPBR(InputData input, float3 albedo, float metallic, float3 specular,
                            float smoothness, float occlusion, float3 emission, float alpha) {
    SurfaceData surface = {albedo, specular, metallic, smoothness, float3(0, 0, 1),
                           emission, occlusion, alpha, 0, 1};
    return UniversalFragmentPBR(input, surface);
}
