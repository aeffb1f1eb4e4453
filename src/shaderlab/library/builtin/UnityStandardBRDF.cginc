// The Built-in pipeline's three physically based BRDFs, and their terms. A light's colour is what a
// white surface facing it shows, so the diffuse term has no 1 / pi and the specular one gains a pi.
#ifndef UNITY_STANDARD_BRDF_INCLUDED
#define UNITY_STANDARD_BRDF_INCLUDED
#include "UnityCG.cginc"
#include "UnityStandardConfig.cginc"
#include "UnityLightingCommon.cginc"

float SmoothnessToPerceptualRoughness(float smoothness) { return 1 - smoothness; }
float PerceptualRoughnessToRoughness(float perceptual) { return perceptual * perceptual; }
half RoughnessToPerceptualRoughness(half roughness) { return sqrt(roughness); }
half SmoothnessToRoughness(half smoothness) { return (1 - smoothness) * (1 - smoothness); }

half PerceptualRoughnessToSpecPower(half perceptual) {
    half roughness = PerceptualRoughnessToRoughness(perceptual);
    return max(2 / max(roughness * roughness, 1e-4) - 2, 1e-4);
}

#define PLUMBLINE_POWERS(Type)                  \
    Type Pow4(Type x) { return x * x * x * x; } \
    Type Pow5(Type x) { return Pow4(x) * x; }
PLUMBLINE_POWERS(half)
PLUMBLINE_POWERS(half2)
PLUMBLINE_POWERS(half3)
PLUMBLINE_POWERS(half4)

float3 Unity_SafeNormalize(float3 v) { return v * rsqrt(max(dot(v, v), 0.001)); }

// Christophe Schlick, 1994, "An Inexpensive BRDF Model for Physically-based Rendering".
half3 FresnelTerm(half3 f0, half cosine) { return f0 + (1 - f0) * Pow5(1 - cosine); }
half3 FresnelLerp(half3 f0, half3 f90, half cosine) { return lerp(f0, f90, Pow5(1 - cosine)); }
half3 FresnelLerpFast(half3 f0, half3 f90, half cosine) { return lerp(f0, f90, Pow4(1 - cosine)); }

// Brent Burley, 2012, "Physically-Based Shading at Disney".
half DisneyDiffuse(half NoV, half NoL, half LoH, half perceptualRoughness) {
    half atGrazing = 0.5 + 2 * LoH * LoH * perceptualRoughness - 1;
    return (1 + atGrazing * Pow5(1 - NoL)) * (1 + atGrazing * Pow5(1 - NoV));
}

half SmithVisibilityTerm(half NoL, half NoV, half k) {
    return 1 / ((NoL * (1 - k) + k) * (NoV * (1 - k) + k) + 1e-5);
}

half SmithBeckmannVisibilityTerm(half NoL, half NoV, half roughness) {
    return SmithVisibilityTerm(NoL, NoV, roughness * sqrt(2 / UNITY_PI)) * 0.25;
}

// Eric Heitz, 2014, "Understanding the Masking-Shadowing Function", with each root made a line.
float SmithJointGGXVisibilityTerm(float NoL, float NoV, float roughness) {
    float masking = NoL * (NoV * (1 - roughness) + roughness);
    float shadowing = NoV * (NoL * (1 - roughness) + roughness);
    return 0.5 / (masking + shadowing + 1e-5);
}

// Walter et al., 2007, "Microfacet Models for Refraction through Rough Surfaces".
float GGXTerm(float NoH, float roughness) {
    float squared = roughness * roughness;
    float spread = (NoH * squared - NoH) * NoH + 1;
    return UNITY_INV_PI * squared / (spread * spread + 1e-7);
}

half NDFBlinnPhongNormalizedTerm(half NoH, half power) {
    return pow(NoH, power) * ((power + 2) * UNITY_INV_TWO_PI);
}

#if defined(_SPECULARHIGHLIGHTS_OFF)
#define PLUMBLINE_HIGHLIGHT(amount) 0
#else
#define PLUMBLINE_HIGHLIGHT(amount) amount
#endif

half PlumblineGrazingReflectance(half smoothness, half oneMinusReflectivity) {
    return saturate(smoothness + (1 - oneMinusReflectivity));
}

// The desktop's: Disney's diffuse, and a microfacet highlight.
half4 BRDF1_Unity_PBS(half3 diffuse, half3 specular, half oneMinusReflectivity, half smoothness,
                      float3 normal, float3 viewDir, UnityLight light, UnityIndirect indirect) {
    float3 halfway = Unity_SafeNormalize(light.dir + viewDir);
    float NoV = abs(dot(normal, viewDir));
    float NoL = saturate(dot(normal, light.dir));
    float NoH = saturate(dot(normal, halfway));
    float LoH = saturate(dot(light.dir, halfway));
    float perceptual = SmoothnessToPerceptualRoughness(smoothness);
    float roughness = PerceptualRoughnessToRoughness(perceptual);

#if UNITY_BRDF_GGX
    roughness = max(roughness, 0.002);
    float lobe = SmithJointGGXVisibilityTerm(NoL, NoV, roughness) * GGXTerm(NoH, roughness);
#else
    float lobe = SmithBeckmannVisibilityTerm(NoL, NoV, roughness) *
                 NDFBlinnPhongNormalizedTerm(NoH, PerceptualRoughnessToSpecPower(perceptual));
#endif
    lobe *= UNITY_PI;
    if (IsGammaSpace()) lobe = sqrt(max(lobe, 1e-4));
    float highlight = PLUMBLINE_HIGHLIGHT(any(specular) ? max(lobe * NoL, 0) : 0);

    half mirrored =
        IsGammaSpace() ? 1 - 0.28 * roughness * perceptual : 1 / (roughness * roughness + 1);
    half grazing = PlumblineGrazingReflectance(smoothness, oneMinusReflectivity);
    half scattered = DisneyDiffuse(NoV, NoL, LoH, perceptual) * NoL;
    return half4(diffuse * (indirect.diffuse + light.color * scattered) +
                     highlight * light.color * FresnelTerm(specular, LoH) +
                     mirrored * indirect.specular * FresnelLerp(specular, grazing, NoV),
                 1);
}

// Renaldas Zioma, 2015, "Optimizing PBR for Mobile".
half4 BRDF2_Unity_PBS(half3 diffuse, half3 specular, half oneMinusReflectivity, half smoothness,
                      float3 normal, float3 viewDir, UnityLight light, UnityIndirect indirect) {
    float3 halfway = Unity_SafeNormalize(light.dir + viewDir);
    float NoV = saturate(dot(normal, viewDir));
    float NoL = saturate(dot(normal, light.dir));
    float NoH = saturate(dot(normal, halfway));
    float LoH = saturate(dot(light.dir, halfway));
    half perceptual = SmoothnessToPerceptualRoughness(smoothness);
    half roughness = PerceptualRoughnessToRoughness(perceptual);

#if UNITY_BRDF_GGX
    float squared = roughness * roughness;
    float spread = NoH * NoH * (squared - 1) + 1.00001;
    float lobe = IsGammaSpace()
                     ? roughness / (max(LoH, 0.32) * (1.5 + roughness) * spread)
                     : squared / (max(LoH * LoH, 0.1) * (roughness + 0.5) * (spread * spread) * 4);
#else
    half power = PerceptualRoughnessToSpecPower(perceptual);
    float lobe =
        (power + 1) * pow(NoH, power) / (8 * (LoH * LoH * smoothness + roughness) * LoH + 1e-4);
    if (IsGammaSpace()) lobe = sqrt(max(lobe, 1e-4));
#endif

    half mirrored = 1 - roughness * perceptual * (IsGammaSpace() ? 0.28 : 0.6 - 0.08 * perceptual);
    half grazing = PlumblineGrazingReflectance(smoothness, oneMinusReflectivity);
    return half4((diffuse + PLUMBLINE_HIGHLIGHT(lobe) * specular) * light.color * NoL +
                     indirect.diffuse * diffuse +
                     mirrored * indirect.specular * FresnelLerpFast(specular, grazing, NoV),
                 1);
}

// The cheapest reads a sixteenth of its highlight from a table.
sampler2D unity_NHxRoughness;

half3 BRDF3_Direct(half3 diffuse, half3 specular, half RoL4, half smoothness) {
    half2 at = half2(RoL4, SmoothnessToPerceptualRoughness(smoothness));
    return diffuse + PLUMBLINE_HIGHLIGHT(tex2D(unity_NHxRoughness, at).r * 16) * specular;
}

half3 BRDF3_Indirect(half3 diffuse, half3 specular, UnityIndirect indirect, half grazing,
                     half fresnel) {
    return indirect.diffuse * diffuse + indirect.specular * lerp(specular, grazing, fresnel);
}

half4 BRDF3_Unity_PBS(half3 diffuse, half3 specular, half oneMinusReflectivity, half smoothness,
                      float3 normal, float3 viewDir, UnityLight light, UnityIndirect indirect) {
    half RoL = dot(reflect(viewDir, normal), light.dir);
    half fresnel = Pow4(1 - saturate(dot(normal, viewDir)));
    half grazing = PlumblineGrazingReflectance(smoothness, oneMinusReflectivity);
    half3 arriving = light.color * saturate(dot(normal, light.dir));
    return half4(BRDF3_Direct(diffuse, specular, Pow4(RoL), smoothness) * arriving +
                     BRDF3_Indirect(diffuse, specular, indirect, grazing, fresnel),
                 1);
}

#include "UnityDeprecated.cginc"

#endif
