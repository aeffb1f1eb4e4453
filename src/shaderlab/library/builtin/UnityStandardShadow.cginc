// The Standard shader's ShadowCaster stages. A translucent material casts a dithered shadow.
#ifndef UNITY_STANDARD_SHADOW_INCLUDED
#define UNITY_STANDARD_SHADOW_INCLUDED
#include "UnityStandardUtils.cginc"

#if defined(_ALPHATEST_ON) || defined(_ALPHABLEND_ON) || defined(_ALPHAPREMULTIPLY_ON)
#define UNITY_STANDARD_USE_SHADOW_UVS 1
#define UNITY_STANDARD_USE_SHADOW_OUTPUT_STRUCT 1
#if !defined(_ALPHATEST_ON) && defined(UNITY_USE_DITHER_MASK_FOR_ALPHABLENDED_SHADOWS)
#define UNITY_STANDARD_USE_DITHER_MASK 1
#endif
#endif

sampler2D _MainTex, _MetallicGlossMap, _SpecGlossMap, _ParallaxMap;
sampler3D _DitherMaskLOD;  // Sixteen patterns of 4 x 4, from empty to full.
float4 _MainTex_ST;
half4 _Color, _SpecColor;
half _Cutoff, _Metallic, _Parallax;

half MetallicSetup_ShadowGetOneMinusReflectivity(half2 uv) {
#if defined(_METALLICGLOSSMAP)
    return OneMinusReflectivityFromMetallic(tex2D(_MetallicGlossMap, uv).r);
#else
    return OneMinusReflectivityFromMetallic(_Metallic);
#endif
}

half SpecularSetup_ShadowGetOneMinusReflectivity(half2 uv) {
#if defined(_SPECGLOSSMAP)
    return 1 - SpecularStrength(tex2D(_SpecGlossMap, uv).rgb);
#else
    return 1 - SpecularStrength(_SpecColor.rgb);
#endif
}

#define RoughnessSetup_ShadowGetOneMinusReflectivity MetallicSetup_ShadowGetOneMinusReflectivity
#define PLUMBLINE_PASTE(a, b) a##b
#define SHADOW_JOIN(a, b) PLUMBLINE_PASTE(a, b)
#define SHADOW_ONEMINUSREFLECTIVITY \
    SHADOW_JOIN(UNITY_SETUP_BRDF_INPUT, _ShadowGetOneMinusReflectivity)

struct VertexInput {
    float4 vertex : POSITION;
    float3 normal : NORMAL;
    float2 uv0 : TEXCOORD0;
    half4 tangent : TANGENT;
};

#if !defined(UNITY_STANDARD_USE_SHADOW_UVS)
void vertShadowCaster(VertexInput v, out float4 clipPos : SV_POSITION) {
    TRANSFER_SHADOW_CASTER_NOPOS(, clipPos)
}

half4 fragShadowCaster(float4 pixel : SV_POSITION) : SV_Target { return 0; }
#else
struct VertexOutputShadowCaster {
    float2 tex : TEXCOORD1;
    half3 viewDirForParallax : TEXCOORD2;
};

void vertShadowCaster(VertexInput v, out float4 clipPos : SV_POSITION,
                      out VertexOutputShadowCaster o) {
    TRANSFER_SHADOW_CASTER_NOPOS(o, clipPos)
    TANGENT_SPACE_ROTATION;
    o.tex = TRANSFORM_TEX(v.uv0, _MainTex);
    o.viewDirForParallax = mul(rotation, ObjSpaceViewDir(v.vertex));
}

half4 fragShadowCaster(float4 pixel : SV_POSITION, VertexOutputShadowCaster i) : SV_Target {
#if defined(_PARALLAXMAP)
    i.tex += ParallaxOffset1Step(tex2D(_ParallaxMap, i.tex).g, _Parallax, i.viewDirForParallax);
#endif
    half alpha = _Color.a;
#if !defined(_SMOOTHNESS_TEXTURE_ALBEDO_CHANNEL_A)
    alpha *= tex2D(_MainTex, i.tex).a;
#endif
#if defined(_ALPHAPREMULTIPLY_ON)
    PreMultiplyAlpha(0, alpha, SHADOW_ONEMINUSREFLECTIVITY(i.tex), alpha);
#endif
#if defined(UNITY_STANDARD_USE_DITHER_MASK)
    clip(tex3D(_DitherMaskLOD, float3(pixel.xy / 4, alpha * (15.0 / 16))).a - 0.01);
#else
    clip(alpha - _Cutoff);
#endif
    return 0;
}
#endif

#endif
