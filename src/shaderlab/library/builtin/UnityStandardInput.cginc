// The Standard shader's properties, and what each of its maps means.
#ifndef UNITY_STANDARD_INPUT_INCLUDED
#define UNITY_STANDARD_INPUT_INCLUDED
#include "UnityPBSLighting.cginc"

#if defined(_NORMALMAP) || defined(_PARALLAXMAP)
#define _TANGENT_TO_WORLD 1
#endif
#if defined(_DETAIL_MULX2) || defined(_DETAIL_MUL) || defined(_DETAIL_ADD) || defined(_DETAIL_LERP)
#define _DETAIL 1
#endif

sampler2D _MainTex, _MetallicGlossMap, _SpecGlossMap, _BumpMap, _ParallaxMap, _OcclusionMap;
sampler2D _EmissionMap, _DetailMask, _DetailAlbedoMap, _DetailNormalMap;
float4 _MainTex_ST, _DetailAlbedoMap_ST;
half4 _Color, _EmissionColor;
float _Glossiness, _GlossMapScale;
half _Cutoff, _Metallic, _BumpScale, _Parallax, _OcclusionStrength, _DetailNormalMapScale, _UVSec;

struct VertexInput {
    float4 vertex : POSITION;
    half3 normal : NORMAL;
    float2 uv0 : TEXCOORD0;
    float2 uv1 : TEXCOORD1;
#if defined(_TANGENT_TO_WORLD)
    half4 tangent : TANGENT;
#endif
};

// xy is for the main maps, and zw for the detail maps.
float4 TexCoords(VertexInput v) {
    float2 detail = _UVSec == 0 ? v.uv0 : v.uv1;
    return float4(TRANSFORM_TEX(v.uv0, _MainTex), TRANSFORM_TEX(detail, _DetailAlbedoMap));
}

float4 Parallax(float4 uvs, half3 viewDir) {
#if defined(_PARALLAXMAP)
    uvs += ParallaxOffset1Step(tex2D(_ParallaxMap, uvs.xy).g, _Parallax, viewDir).xyxy;
#endif
    return uvs;
}

half DetailMask(float2 uv) { return tex2D(_DetailMask, uv).a; }

half3 Albedo(float4 uvs) {
    half3 albedo = _Color.rgb * tex2D(_MainTex, uvs.xy).rgb;
    half3 detail = tex2D(_DetailAlbedoMap, uvs.zw).rgb;
    half mask = SHADER_TARGET < 30 ? 1 : DetailMask(uvs.xy);
#if defined(_DETAIL_MULX2)
    return albedo * LerpWhiteTo(detail * unity_ColorSpaceDouble.rgb, mask);
#elif defined(_DETAIL_MUL)
    return albedo * LerpWhiteTo(detail, mask);
#elif defined(_DETAIL_ADD)
    return albedo + detail * mask;
#elif defined(_DETAIL_LERP)
    return lerp(albedo, detail, mask);
#else
    return albedo;
#endif
}

// The main texture's alpha is either coverage or smoothness.
#if defined(_SMOOTHNESS_TEXTURE_ALBEDO_CHANNEL_A)
half Alpha(float2 uv) { return _Color.a; }
half PlumblineSmoothness(float2 uv, half usual) { return tex2D(_MainTex, uv).a * _GlossMapScale; }
#else
half Alpha(float2 uv) { return tex2D(_MainTex, uv).a * _Color.a; }
half PlumblineSmoothness(float2 uv, half usual) { return usual; }
#endif

half2 MetallicGloss(float2 uv) {
#if defined(_METALLICGLOSSMAP)
    half4 texel = tex2D(_MetallicGlossMap, uv);
    return half2(texel.r, PlumblineSmoothness(uv, texel.a * _GlossMapScale));
#else
    return half2(_Metallic, PlumblineSmoothness(uv, _Glossiness));
#endif
}

half4 SpecularGloss(float2 uv) {
#if defined(_SPECGLOSSMAP)
    half4 texel = tex2D(_SpecGlossMap, uv);
    return half4(texel.rgb, PlumblineSmoothness(uv, texel.a * _GlossMapScale));
#else
    return half4(_SpecColor.rgb, PlumblineSmoothness(uv, _Glossiness));
#endif
}

// Here the gloss properties hold roughness.
half2 MetallicRough(float2 uv) {
#if defined(_SPECGLOSSMAP)
    return half2(MetallicGloss(uv).x, 1 - tex2D(_SpecGlossMap, uv).r);
#else
    return half2(MetallicGloss(uv).x, 1 - _Glossiness);
#endif
}

half Occlusion(float2 uv) {
    half open = tex2D(_OcclusionMap, uv).g;
    return SHADER_TARGET < 30 ? open : LerpOneTo(open, _OcclusionStrength);
}

half3 Emission(float2 uv) {
#if defined(_EMISSION)
    return tex2D(_EmissionMap, uv).rgb * _EmissionColor.rgb;
#else
    return 0;
#endif
}

half3 NormalInTangentSpace(float4 uvs) {
    half3 normal = UnpackScaleNormal(tex2D(_BumpMap, uvs.xy), _BumpScale);
#if defined(_DETAIL) && defined(UNITY_ENABLE_DETAIL_NORMALMAP)
    half3 detail = UnpackScaleNormal(tex2D(_DetailNormalMap, uvs.zw), _DetailNormalMapScale);
#if !defined(_DETAIL_LERP)
    detail = BlendNormals(normal, detail);
#endif
    normal = lerp(normal, detail, DetailMask(uvs.xy));
#endif
    return normal;
}

#endif
