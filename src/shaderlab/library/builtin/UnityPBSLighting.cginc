// The surface shaders' two physically based lighting models.
#ifndef UNITY_PBS_LIGHTING_INCLUDED
#define UNITY_PBS_LIGHTING_INCLUDED
#include "UnityLightingCommon.cginc"
#include "UnityGBuffer.cginc"
#include "UnityGlobalIllumination.cginc"

#if defined(UNITY_BRDF_PBS)
#elif SHADER_TARGET < 30 || defined(UNITY_PBS_USE_BRDF3)
#define UNITY_BRDF_PBS BRDF3_Unity_PBS
#elif defined(UNITY_PBS_USE_BRDF2)
#define UNITY_BRDF_PBS BRDF2_Unity_PBS
#else
#define UNITY_BRDF_PBS BRDF1_Unity_PBS
#endif

// It once added the highlights of directional lightmaps.
#if !defined(UNITY_BRDF_GI)
#define UNITY_BRDF_GI BRDF_Unity_Indirect
#endif
half3 BRDF_Unity_Indirect(half3 diffuse, half3 specular, half oneMinusReflectivity, half smoothness,
                          half3 normal, half3 viewDir, half occlusion, UnityGI gi) {
    return 0;
}

// As in Unity, the variable is `g` whatever name is asked for.
#define UNITY_GLOSSY_ENV_FROM_SURFACE(name, s, at) \
    Unity_GlossyEnvironmentData g =                \
        UnityGlossyEnvironmentSetup(s.Smoothness, at.worldViewDir, s.Normal, 0);
#define UNITY_GI(gi, s, at)                  \
    UNITY_GLOSSY_ENV_FROM_SURFACE(g, s, at) \
    gi = UnityGlobalIllumination(at, s.Occlusion, s.Normal, g);

struct SurfaceOutputStandard {
    fixed3 Albedo;
    float3 Normal;
    half3 Emission;
    half Metallic;
    half Smoothness;
    half Occlusion;
    fixed Alpha;
};

struct SurfaceOutputStandardSpecular {
    fixed3 Albedo;
    fixed3 Specular;
    float3 Normal;
    half3 Emission;
    half Smoothness;
    half Occlusion;
    fixed Alpha;
};

// The two differ only in how they split a surface's colour. Each of these returns 1 - reflectivity.

half PlumblineSplitColor(SurfaceOutputStandard s, out half3 diffuse, out half3 specular) {
    half rest;
    diffuse = DiffuseAndSpecularFromMetallic(s.Albedo, s.Metallic, specular, rest);
    return rest;
}

half PlumblineSplitColor(SurfaceOutputStandardSpecular s, out half3 diffuse, out half3 specular) {
    half rest;
    diffuse = EnergyConservationBetweenDiffuseAndSpecular(s.Albedo, s.Specular, rest);
    specular = s.Specular;
    return rest;
}

#define PLUMBLINE_LIGHTING_MODEL(Name)                                                             \
    half4 Lighting##Name(SurfaceOutput##Name s, float3 viewDir, UnityGI gi) {                      \
        half3 diffuse, specular;                                                                   \
        half coverage, rest = PlumblineSplitColor(s, diffuse, specular);                           \
        diffuse = PreMultiplyAlpha(diffuse, s.Alpha, rest, coverage);                              \
        half4 lit = UNITY_BRDF_PBS(diffuse, specular, rest, s.Smoothness, normalize(s.Normal),     \
                                   viewDir, gi.light, gi.indirect);                                \
        return half4(lit.rgb, coverage);                                                           \
    }                                                                                              \
    void Lighting##Name##_GI(SurfaceOutput##Name s, UnityGIInput at, inout UnityGI gi) {           \
        UNITY_GI(gi, s, at)                                                                        \
    }                                                                                              \
    half4 Lighting##Name##_Deferred(SurfaceOutput##Name s, float3 viewDir, UnityGI gi,             \
                                    out half4 diffuse, out half4 specular, out half4 normal) {     \
        UnityStandardData surface = {0, 0, 0, s.Occlusion, 0, 0, 0, s.Smoothness, s.Normal};       \
        PlumblineSplitColor(s, surface.diffuseColor, surface.specularColor);                       \
        UnityStandardDataToGbuffer(surface, diffuse, specular, normal);                            \
        return half4(s.Emission + Lighting##Name(s, viewDir, gi).rgb, 1);                          \
    }
PLUMBLINE_LIGHTING_MODEL(Standard)
PLUMBLINE_LIGHTING_MODEL(StandardSpecular)

#endif
