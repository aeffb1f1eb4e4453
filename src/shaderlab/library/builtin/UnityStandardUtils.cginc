// From a material's values to a BRDF's. Below `#pragma target 3.0` Unity takes short cuts that
// change the picture, and so do these.
#ifndef UNITY_STANDARD_UTILS_INCLUDED
#define UNITY_STANDARD_UTILS_INCLUDED
#include "UnityCG.cginc"
#include "UnityStandardConfig.cginc"

half LerpOneTo(half to, half t) { return (1 - t) + to * t; }
half3 LerpWhiteTo(half3 to, half t) { return (1 - t) + to * t; }

half SpecularStrength(half3 specular) {
    return SHADER_TARGET < 30 ? specular.r : max(max(specular.r, specular.g), specular.b);
}

half3 EnergyConservationBetweenDiffuseAndSpecular(half3 albedo, half3 specular,
                                                  out half oneMinusReflectivity) {
    oneMinusReflectivity = 1 - SpecularStrength(specular);
#if !UNITY_CONSERVE_ENERGY
    return albedo;
#elif UNITY_CONSERVE_ENERGY_MONOCHROME
    return albedo * oneMinusReflectivity;
#else
    return albedo * (1 - specular);
#endif
}

half OneMinusReflectivityFromMetallic(half metallic) {
    return unity_ColorSpaceDielectricSpec.a - metallic * unity_ColorSpaceDielectricSpec.a;
}

half3 DiffuseAndSpecularFromMetallic(half3 albedo, half metallic, out half3 specular,
                                     out half oneMinusReflectivity) {
    specular = lerp(unity_ColorSpaceDielectricSpec.rgb, albedo, metallic);
    oneMinusReflectivity = OneMinusReflectivityFromMetallic(metallic);
    return albedo * oneMinusReflectivity;
}

// Glass lets through only what it does not reflect.
half3 PreMultiplyAlpha(half3 diffuse, half alpha, half oneMinusReflectivity, out half coverage) {
#if defined(_ALPHAPREMULTIPLY_ON)
    coverage = SHADER_TARGET < 30 ? alpha : 1 - oneMinusReflectivity + alpha * oneMinusReflectivity;
    return diffuse * alpha;
#else
    coverage = alpha;
    return diffuse;
#endif
}

// Normals.

half2 ParallaxOffset1Step(half height, half scale, half3 viewDir) {
    return ParallaxOffset(height, scale, viewDir);
}

half3 UnpackScaleNormal(half4 texel, half scale) {
    return UnpackNormalWithScale(texel, SHADER_TARGET < 30 ? 1 : scale);
}
half3 UnpackScaleNormalRGorAG(half4 texel, half scale) { return UnpackScaleNormal(texel, scale); }
half3 UnpackScaleNormalDXT5nm(half4 texel, half scale) {
    return UnpackScaleNormal(half4(1, texel.gba), scale);
}

// The "whiteout" blend: Christopher Oat, 2007, "Animated Wrinkle Maps".
half3 BlendNormals(half3 a, half3 b) { return normalize(half3(a.xy + b.xy, a.z * b.z)); }

half3x3 CreateTangentToWorldPerVertex(half3 normal, half3 tangent, half handedness) {
    half3 binormal = cross(normal, tangent) * (handedness * unity_WorldTransformParams.w);
    return half3x3(tangent, binormal, normal);
}

// Morten Mikkelsen, 2010, "Bump Mapping Unparametrized Surfaces on the GPU".
half3 CalculateSurfaceGradient(half3 normal, half3 dpdx, half3 dpdy, half dhdx, half dhdy) {
    half3 across = cross(dpdy, normal);
    return (across * dhdx + cross(normal, dpdx) * dhdy) / dot(dpdx, across);
}

half3 PerturbNormal(half3 normal, half3 dpdx, half3 dpdy, half dhdx, half dhdy) {
    return normalize(normal - CalculateSurfaceGradient(normal, dpdx, dpdy, dhdx, dhdy));
}

half3 CalculateSurfaceNormal(half3 position, half3 normal, half2 slope, half2 uv) {
    return PerturbNormal(normal, ddx(position), ddy(position), dot(slope, ddx(uv)),
                         dot(slope, ddy(uv)));
}

// The two stages share the ambient harmonics. Usually the vertex takes the quadratic band.

half3 ShadeSHPerVertex(half3 normal, half3 ambient) {
#if UNITY_SAMPLE_FULL_SH_PER_PIXEL
    return ambient;
#elif SHADER_TARGET < 30 || UNITY_STANDARD_SIMPLE
    return ambient + max(ShadeSH9(half4(normal, 1)), 0);
#else
    return (IsGammaSpace() ? GammaToLinearSpace(ambient) : ambient) +
           SHEvalLinearL2(half4(normal, 1));
#endif
}

half3 ShadeSHPerPixel(half3 normal, half3 ambient, float3 worldPos) {
    half4 n = half4(normal, 1);
#if UNITY_SAMPLE_FULL_SH_PER_PIXEL
    ambient += max(SHEvalLinearL0L1(n) + SHEvalLinearL2(n), 0);
#elif SHADER_TARGET < 30 || UNITY_STANDARD_SIMPLE
    return ambient;
#else
    ambient = max(ambient + SHEvalLinearL0L1(n), 0);
#endif
    return IsGammaSpace() ? LinearToGammaSpace(ambient) : ambient;
}

// From the probe's centre to where the ray leaves its box, if the centre's w says that it has one.
float3 BoxProjectedCubemapDirection(float3 ray, float3 worldPos, float4 centre, float4 boxMin,
                                    float4 boxMax) {
    if (centre.w <= 0) return ray;
    float3 unit = normalize(ray);
    float3 toWalls = ((unit > 0 ? boxMax.xyz : boxMin.xyz) - worldPos) / unit;
    return (worldPos - centre.xyz) + unit * min(min(toWalls.x, toWalls.y), toWalls.z);
}

#endif
