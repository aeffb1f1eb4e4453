// The surface shaders' two simple lighting models.
#ifndef LIGHTING_INCLUDED
#define LIGHTING_INCLUDED
#include "UnityLightingCommon.cginc"
#include "UnityGBuffer.cginc"
#include "UnityGlobalIllumination.cginc"

#define UNITY_LIGHT_FUNCTION_APPLY_INDIRECT

struct SurfaceOutput {
    fixed3 Albedo;
    fixed3 Normal;
    fixed3 Emission;
    half Specular;  // The highlight's exponent, over 128.
    fixed Gloss;    // Its strength.
    fixed Alpha;
};

fixed4 UnityLambertLight(SurfaceOutput s, UnityLight light) {
    return fixed4(s.Albedo * light.color * max(dot(s.Normal, light.dir), 0), s.Alpha);
}

// Jim Blinn, 1977, "Models of Light Reflection for Computer Synthesized Pictures".
fixed4 UnityBlinnPhongLight(SurfaceOutput s, half3 viewDir, UnityLight light) {
    float NoH = max(dot(s.Normal, normalize(light.dir + viewDir)), 0);
    float highlight = pow(NoH, s.Specular * 128) * s.Gloss;
    return UnityLambertLight(s, light) + fixed4(light.color * _SpecColor.rgb * highlight, 0);
}

fixed4 LightingLambert(SurfaceOutput s, UnityGI gi) {
    return UnityLambertLight(s, gi.light) + fixed4(s.Albedo * gi.indirect.diffuse, 0);
}

fixed4 LightingBlinnPhong(SurfaceOutput s, half3 viewDir, UnityGI gi) {
    return UnityBlinnPhongLight(s, viewDir, gi.light) + fixed4(s.Albedo * gi.indirect.diffuse, 0);
}

void LightingLambert_GI(SurfaceOutput s, UnityGIInput at, inout UnityGI gi) {
    gi = UnityGlobalIllumination(at, 1, s.Normal);
}

void LightingBlinnPhong_GI(SurfaceOutput s, UnityGIInput at, inout UnityGI gi) {
    LightingLambert_GI(s, at, gi);
}

// For the deferred renderers, which a user's lighting model may also serve.

fixed4 LightingLambert_PrePass(SurfaceOutput s, half4 light) {
    return fixed4(s.Albedo * light.rgb, s.Alpha);
}

fixed4 LightingBlinnPhong_PrePass(SurfaceOutput s, half4 light) {
    return fixed4((s.Albedo + _SpecColor.rgb * (light.a * s.Gloss)) * light.rgb, s.Alpha);
}

half4 LightingBlinnPhong_Deferred(SurfaceOutput s, half3 viewDir, UnityGI gi, out half4 diffuse,
                                  out half4 specular, out half4 normal) {
    UnityStandardData surface = {s.Albedo, 1, _SpecColor.rgb * s.Gloss * UNITY_INV_PI, s.Specular,
                                 s.Normal};
    UnityStandardDataToGbuffer(surface, diffuse, specular, normal);
    return half4(s.Emission + s.Albedo * gi.indirect.diffuse, 1);
}

half4 LightingLambert_Deferred(SurfaceOutput s, UnityGI gi, out half4 diffuse, out half4 specular,
                               out half4 normal) {
    s.Gloss = s.Specular = 0;
    return LightingBlinnPhong_Deferred(s, 0, gi, diffuse, specular, normal);
}

// What remains of Unity 4's directional lightmaps.
#define UNITY_DIRBASIS                                                        \
    const half3x3 unity_DirBasis = half3x3(0.81649658, 0, 0.57735027,         \
                                           -0.4082483, 0.70710678, 0.57735027, \
                                           -0.4082483, -0.70710678, 0.57735027);

half3 DirLightmapDiffuse(half3x3 basis, fixed4 color, fixed4 scale, half3 normal, bool isBumped,
                         out half3 scales) {
    scales = 1;
    return DecodeLightmap(color);
}

struct UnityTessellationFactors {
    float edge[3] : SV_TessFactor;
    float inside : SV_InsideTessFactor;
};

#endif
