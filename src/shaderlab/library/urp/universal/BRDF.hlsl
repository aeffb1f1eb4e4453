// URP's reflectance model. With Lighting.hlsl this is the HLSL side of
// include/plumbline/urp/lighting.h, operation for operation.
#ifndef UNIVERSAL_BRDF_INCLUDED
#define UNIVERSAL_BRDF_INCLUDED
#include "BSDF.hlsl"
#include "CommonMaterial.hlsl"
#include "DebuggingCommon.hlsl"
#include "Deprecated.hlsl"
#include "LightingShared.hlsl"

// What a dielectric reflects head on and, in alpha, what it does not.
#define kDielectricSpec half4(0.04, 0.04, 0.04, 0.96)

struct BRDFData {
    half3 albedo;
    half3 diffuse;
    half3 specular;
    half reflectivity;
    half perceptualRoughness;
    half roughness;
    half roughness2;
    half grazingTerm;
    half normalizationTerm;
    half roughness2MinusOne;
};

half ReflectivitySpecular(half3 specular) { return Max3(specular.r, specular.g, specular.b); }
half OneMinusReflectivityMetallic(half metallic) { return 0.96 - metallic * 0.96; }
half MetallicFromReflectivity(half reflectivity) { return (reflectivity - 0.04) / 0.96; }

void PlumblineSetRoughness(inout BRDFData brdf, half perceptualRoughness) {
    brdf.perceptualRoughness = perceptualRoughness;
    brdf.roughness = max(perceptualRoughness * perceptualRoughness, HALF_MIN_SQRT);
    brdf.roughness2 = max(brdf.roughness * brdf.roughness, HALF_MIN);
    brdf.normalizationTerm = brdf.roughness * 4.0 + 2.0;
    brdf.roughness2MinusOne = brdf.roughness2 - 1.0;
}

BRDFData PlumblineLayer(half3 albedo, half3 diffuse, half3 specular, half reflectivity,
                        half smoothness) {
    BRDFData brdf;
    brdf.albedo = albedo;
    brdf.diffuse = diffuse;
    brdf.specular = specular;
    brdf.reflectivity = reflectivity;
    brdf.grazingTerm = saturate(smoothness + reflectivity);
    PlumblineSetRoughness(brdf, 1.0 - smoothness);
    return brdf;
}

// Premultiplied alpha fades the diffuse light alone, so that glass keeps its reflections.
void InitializeBRDFDataDirect(half3 albedo, half3 diffuse, half3 specular, half reflectivity,
                              half oneMinusReflectivity, half smoothness, half alpha,
                              out BRDFData brdf) {
#if defined(_ALPHAPREMULTIPLY_ON)
    diffuse *= alpha;
#endif
    brdf = PlumblineLayer(albedo, diffuse, specular, reflectivity, smoothness);
}

void InitializeBRDFDataDirect(half3 diffuse, half3 specular, half reflectivity,
                              half oneMinusReflectivity, half smoothness, half alpha,
                              out BRDFData brdf) {
    InitializeBRDFDataDirect(0, diffuse, specular, reflectivity, oneMinusReflectivity, smoothness,
                             alpha, brdf);
}

void InitializeBRDFData(half3 albedo, half metallic, half3 specular, half smoothness, half alpha,
                        out BRDFData brdf) {
#if defined(_SPECULAR_SETUP)
    half reflectivity = ReflectivitySpecular(specular);
    half scattered = 1.0 - reflectivity;
#else
    half scattered = OneMinusReflectivityMetallic(metallic);
    half reflectivity = 1.0 - scattered;
    specular = lerp(kDielectricSpec.rgb, albedo, metallic);
#endif
    InitializeBRDFDataDirect(albedo, albedo * scattered, specular, reflectivity, scattered,
                             smoothness, alpha, brdf);
}

void InitializeBRDFData(SurfaceData surface, out BRDFData brdf) {
    InitializeBRDFData(surface.albedo, surface.metallic, surface.specular, surface.smoothness,
                       surface.alpha, brdf);
}

half3 ConvertF0ForClearCoat15(half3 f0) {
    return ConvertF0ForAirInterfaceToF0ForClearCoat15Fast(f0);
}

// Under a coat, refraction widens the base's lobe, and the base reflects less.
void InitializeBRDFDataClearCoat(half mask, half smoothness, inout BRDFData base,
                                 out BRDFData coat) {
    coat = PlumblineLayer(1, kDielectricSpec.a, kDielectricSpec.rgb, kDielectricSpec.r, smoothness);
    half exponent =
        RoughnessToVariance(Sq(base.perceptualRoughness)) * Sq(lerp(1.0, CLEAR_COAT_IETA, mask));
    PlumblineSetRoughness(base, sqrt(VarianceToRoughness(exponent)));
    base.specular = lerp(base.specular, ConvertF0ForClearCoat15(base.specular), mask);
}

BRDFData CreateClearCoatBRDFData(SurfaceData surface, inout BRDFData base) {
    BRDFData coat = (BRDFData)0;
    if (PLUMBLINE_HAS_COAT)
        InitializeBRDFDataClearCoat(surface.clearCoatMask, surface.clearCoatSmoothness, base, coat);
    return coat;
}

half3 EnvironmentBRDFSpecular(BRDFData brdf, half fresnel) {
    return 1.0 / (brdf.roughness2 + 1.0) * lerp(brdf.specular, (half3)brdf.grazingTerm, fresnel);
}

half3 EnvironmentBRDF(BRDFData brdf, half3 irradiance, half3 reflection, half fresnel) {
    return irradiance * brdf.diffuse + reflection * EnvironmentBRDFSpecular(brdf, fresnel);
}

half3 EnvironmentBRDFClearCoat(BRDFData coat, half mask, half3 reflection, half fresnel) {
    return reflection * EnvironmentBRDFSpecular(coat, fresnel) * mask;
}

// GGX with the combined visibility and Fresnel term of Renaldas Zioma, "Optimizing PBR for Mobile",
// SIGGRAPH 2015.
half DirectBRDFSpecular(BRDFData brdf, half3 normal, half3 light, half3 view) {
    float3 halfway = SafeNormalize((float3)light + (float3)view);
    float NoH = saturate(dot((float3)normal, halfway));
    half LoH = saturate(dot((float3)light, halfway));
    float d = NoH * NoH * brdf.roughness2MinusOne + 1.00001;
    return brdf.roughness2 / (d * d * max(0.1, LoH * LoH) * brdf.normalizationTerm);
}

half3 DirectBRDF(BRDFData brdf, half3 normal, half3 light, half3 view,
                 bool hidesHighlights = false) {
    if (!PLUMBLINE_HAS_HIGHLIGHTS || hidesHighlights) return brdf.diffuse;
    return brdf.diffuse + brdf.specular * DirectBRDFSpecular(brdf, normal, light, view);
}

#endif
