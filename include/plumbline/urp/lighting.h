// The main light, and URP's physically based shading under it.
#pragma once

#include "plumbline/urp/shadows.h"

namespace plumbline::urp::inline PL_BUILD {

struct Light {
    float3 direction;  ///< Towards the light.
    float3 color;
    Float shadowAttenuation = 1.0f;
};

inline Light GetMainLight() {
    return {float3(passUniforms().lightDirection), float3(passUniforms().lightColor)};
}

/// As in a shader that declares the main light's shadow keywords.
inline Light GetMainLight(const float4& shadowCoord) {
    const Light light = GetMainLight();
    return {light.direction, light.color, MainLightRealtimeShadow(shadowCoord)};
}

/// The scene's ambient colour, which is also its light probe and its reflection probe.
inline float3 GetAmbientColor() { return float3(passUniforms().ambient); }

struct InputData {
    float3 positionWS;
    float3 normalWS;
    float3 viewDirectionWS;
    float4 shadowCoord;
    float3 bakedGI;
};

struct SurfaceData {
    float3 albedo;
    Float metallic = 0.0f;
    Float smoothness = 0.0f;
    float3 normalTS;
    float3 emission;
    Float occlusion = 0.0f;
    Float alpha = 0.0f;
};

struct BRDFData {
    float3 diffuse;
    float3 specular;
    Float roughness;
    Float roughness2;
    Float grazingTerm;
};

inline BRDFData InitializeBRDFData(const SurfaceData& surface) {
    const Float oneMinusReflectivity = 0.96f - surface.metallic * 0.96f;
    const Float perceptualRoughness = 1.0f - surface.smoothness;
    const Float roughness = max(perceptualRoughness * perceptualRoughness, 0.0078125f);
    return {surface.albedo * oneMinusReflectivity,
            lerp(float3(0.04f), surface.albedo, surface.metallic), roughness,
            max(roughness * roughness, 6.103515625e-5f),
            saturate(surface.smoothness + (1.0f - oneMinusReflectivity))};
}

/// GGX with the combined visibility and Fresnel term of Renaldas Zioma, "Optimizing PBR for
/// Mobile", SIGGRAPH 2015.
inline Float DirectBRDFSpecular(const BRDFData& brdf, const float3& normalWS,
                                const float3& lightDirectionWS, const float3& viewDirectionWS) {
    const float3 halfway = SafeNormalize(lightDirectionWS + viewDirectionWS);
    const Float NoH = saturate(dot(normalWS, halfway));
    const Float LoH = saturate(dot(lightDirectionWS, halfway));
    const Float d = NoH * NoH * (brdf.roughness2 - 1.0f) + 1.00001f;
    return brdf.roughness2 / (d * d * max(0.1f, LoH * LoH) * (brdf.roughness * 4.0f + 2.0f));
}

inline float3 GlobalIllumination(const BRDFData& brdf, const InputData& input,
                                 const Float& occlusion) {
    const Float facingAway = 1.0f - saturate(dot(input.normalWS, input.viewDirectionWS));
    const Float fresnel = (facingAway * facingAway) * (facingAway * facingAway);
    const float3 reflectance =
        1.0f / (brdf.roughness2 + 1.0f) * lerp(brdf.specular, float3(brdf.grazingTerm), fresnel);
    return (input.bakedGI * brdf.diffuse + GetAmbientColor() * reflectance) * min(1.0f, occlusion);
}

/// The main light with its shadow, then indirect light and emission.
inline float4 UniversalFragmentPBR(const InputData& input, const SurfaceData& surface) {
    const BRDFData brdf = InitializeBRDFData(surface);
    const Light light = GetMainLight();
    const Float shadow = MainLightShadow(input.shadowCoord, input.positionWS);
    const float3 radiance = light.color * (shadow * saturate(dot(input.normalWS, light.direction)));
    const Float highlight =
        DirectBRDFSpecular(brdf, input.normalWS, light.direction, input.viewDirectionWS);
    const float3 direct = (brdf.diffuse + brdf.specular * highlight) * radiance;
    const float3 indirect = GlobalIllumination(brdf, input, surface.occlusion);
    return {indirect + direct + surface.emission, surface.alpha};
}

}  // namespace plumbline::urp::inline PL_BUILD
