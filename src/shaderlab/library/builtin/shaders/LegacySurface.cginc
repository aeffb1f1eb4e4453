// The surface function of every legacy lit shader. Each defines the LEGACY_ macros for its family.
sampler2D _MainTex, _BumpMap, _ParallaxMap, _Illum, _Detail, _DecalTex;
samplerCUBE _Cube;
half4 _Color, _ReflectColor;
half _Shininess, _Parallax;

struct Input {
    float2 uv_MainTex;
#if defined(LEGACY_BUMPED) && !defined(LEGACY_MOBILE)
    float2 uv_BumpMap;
#endif
#if defined(LEGACY_PARALLAX)
    float3 viewDir;
#endif
#if defined(LEGACY_DETAIL)
    float2 uv_Detail;
#elif defined(LEGACY_DECAL)
    float2 uv_DecalTex;
#elif defined(LEGACY_SELF_ILLUMIN)
    float2 uv_Illum;
#elif defined(LEGACY_REFLECTIVE)
    float3 worldRefl;
    INTERNAL_DATA
#endif
};

void surf(Input IN, inout SurfaceOutput o) {
#if defined(LEGACY_PARALLAX)
    float2 shift = ParallaxOffset(tex2D(_ParallaxMap, IN.uv_BumpMap).a, _Parallax, IN.viewDir);
#else
    float2 shift = 0;
#endif

    half4 texel = tex2D(_MainTex, IN.uv_MainTex + shift);
#if defined(LEGACY_DETAIL)
    texel.rgb *= tex2D(_Detail, IN.uv_Detail).rgb * unity_ColorSpaceDouble.r;
#elif defined(LEGACY_DECAL)
    half4 decal = tex2D(_DecalTex, IN.uv_DecalTex);
    texel.rgb = lerp(texel.rgb, decal.rgb, decal.a);
#endif
#if defined(LEGACY_MOBILE)
    half4 color = texel;
#else
    half4 color = texel * _Color;
#endif
    o.Albedo = color.rgb;
    o.Alpha = color.a;
    o.Gloss = texel.a;
    o.Specular = _Shininess;

#if defined(LEGACY_BUMPED) && defined(LEGACY_MOBILE)
    o.Normal = UnpackNormal(tex2D(_BumpMap, IN.uv_MainTex));
#elif defined(LEGACY_BUMPED)
    o.Normal = UnpackNormal(tex2D(_BumpMap, IN.uv_BumpMap + shift));
#endif

#if defined(LEGACY_SELF_ILLUMIN)
    o.Emission = color.rgb * tex2D(_Illum, IN.uv_Illum + shift).a;
#elif defined(LEGACY_REFLECTIVE)
    o.Emission =
        texCUBE(_Cube, WorldReflectionVector(IN, o.Normal)).rgb * texel.a * _ReflectColor.rgb;
#endif
}

// Blinn-Phong with a white highlight, for `halfasview`.
half4 LightingMobileBlinnPhong(SurfaceOutput s, half3 lightDir, half3 halfway, half atten) {
    half highlight = pow(max(dot(s.Normal, halfway), 0), s.Specular * 128) * s.Gloss;
    return half4(
        (s.Albedo * max(dot(s.Normal, lightDir), 0) + highlight) * _LightColor0.rgb * atten, 1);
}
