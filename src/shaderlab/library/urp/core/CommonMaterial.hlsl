// Measures of roughness, and ways to combine normals.
#ifndef UNITY_COMMON_MATERIAL_INCLUDED
#define UNITY_COMMON_MATERIAL_INCLUDED
#include "Common.hlsl"

#define DEFAULT_SPECULAR_VALUE 0.04
#define CLEAR_COAT_F0 0.04
#define CLEAR_COAT_IOR 1.5
#define CLEAR_COAT_IETA (1.0 / CLEAR_COAT_IOR)
#define CLEAR_COAT_ROUGHNESS 0.01
#define CLEAR_COAT_PERCEPTUAL_ROUGHNESS 0.1
#define CLEAR_COAT_PERCEPTUAL_SMOOTHNESS 0.9

// Roughness is GGX's alpha. Perceptual roughness is its square root, and smoothness is 1 less that.
real PerceptualRoughnessToRoughness(real perceptual) { return perceptual * perceptual; }
real PerceptualRoughnessToPerceptualSmoothness(real perceptual) { return 1.0 - perceptual; }
real PerceptualSmoothnessToPerceptualRoughness(real smoothness) { return 1.0 - smoothness; }
real PerceptualSmoothnessToRoughness(real smoothness) { return Sq(1.0 - smoothness); }
real RoughnessToPerceptualRoughness(real roughness) { return sqrt(roughness); }
real RoughnessToPerceptualSmoothness(real roughness) { return 1.0 - sqrt(roughness); }
real RoughnessToVariance(real roughness) { return 2.0 / Sq(roughness) - 2.0; }
real VarianceToRoughness(real variance) { return sqrt(2.0 / (variance + 2.0)); }
real ClampRoughnessForAnalyticalLights(real roughness) { return max(roughness, 1.0 / 1024.0); }

// Christopher Kulla and Alejandro Conty, "Revisiting Physically Based Shading at Imageworks", 2017.
void ConvertValueAnisotropyToValueTB(real value, real anisotropy, out real along, out real across) {
    along = value * (1 + anisotropy);
    across = value * (1 - anisotropy);
}

void ConvertAnisotropyToRoughness(real perceptual, real anisotropy, out real along,
                                  out real across) {
    ConvertValueAnisotropyToValueTB(Sq(perceptual), anisotropy, along, across);
}

void ConvertAnisotropyToClampRoughness(real perceptual, real anisotropy, out real along,
                                       out real across) {
    ConvertAnisotropyToRoughness(perceptual, anisotropy, along, across);
    along = ClampRoughnessForAnalyticalLights(along);
    across = ClampRoughnessForAnalyticalLights(across);
}

// Yusuke Tokuyoshi and Anton Kaplanyan, "Improved Geometric Specular Antialiasing", 2019.

float GeometricNormalVariance(float3 normalWS, float pixelVariance) {
    return pixelVariance * (Length2(ddx(normalWS)) + Length2(ddy(normalWS)));
}

float NormalFiltering(float smoothness, float variance, float limit) {
    float widened =
        Sq(PerceptualSmoothnessToRoughness(smoothness)) + min(2.0 * variance, Sq(limit));
    return RoughnessToPerceptualSmoothness(sqrt(saturate(widened)));
}

float GeometricNormalFiltering(float smoothness, float3 normalWS, float pixelVariance,
                               float limit) {
    return NormalFiltering(smoothness, GeometricNormalVariance(normalWS, pixelVariance), limit);
}

float3 ComputeDiffuseColor(float3 albedo, float metallic) { return albedo * (1.0 - metallic); }

float3 ComputeFresnel0(float3 albedo, float metallic, float dielectric) {
    return lerp(dielectric, albedo, metallic);
}

// Adds the two slopes.
real3 BlendNormal(real3 a, real3 b) { return normalize(real3(a.xy * b.z + b.xy * a.z, a.z * b.z)); }

// Turns `detail` as `up` must turn to become `base`: Colin Barre-Brisebois and Stephen Hill,
// "Blending in Detail", 2012.
real3 BlendNormalWorldspaceRNM(real3 detail, real3 base, real3 up) {
    real3 between = up + base;
    real3 mirrored = 2.0 * dot(detail, up) * up - detail;
    return between * (dot(between, mirrored) / dot(between, up)) - mirrored;
}

real3 BlendNormalRNM(real3 base, real3 detail) {
    return BlendNormalWorldspaceRNM(detail, base, real3(0, 0, 1));
}

real3 ComputeTriplanarWeights(real3 normal) {
    real3 weights = max(abs(normal) - 0.2, 0);
    weights *= weights * weights;
    return weights / dot(weights, 1.0);
}

void GetTriplanarCoordinate(float3 position, out float2 top, out float2 front, out float2 side) {
    top = position.xz;
    front = position.xy;
    side = position.zy;
}

#endif
