// The stages around a surface function, for its base, add and caster passes. surface_stages.cpp
// defines the PLUMBLINE_ macros, from the pragma and from the user's types and functions.

struct PlumblineSurfaceVaryings {
    float4 pos : SV_POSITION;
    float3 worldPos : TEXCOORD0;
    float3 worldNormal : TEXCOORD1;
#if defined(PLUMBLINE_WRITES_NORMAL)
    float3 worldTangent : TEXCOORD2;
    float3 worldBinormal : TEXCOORD3;
#endif
#if defined(UNITY_PASS_FORWARDBASE)
    half3 ambient : TEXCOORD4;
#endif
#if defined(PLUMBLINE_HALF_AS_VIEW)
    half3 halfway : TEXCOORD5;
#endif
#if !defined(UNITY_PASS_SHADOWCASTER)
    UNITY_SHADOW_COORDS(6)
    UNITY_FOG_COORDS(7)
#endif
    PLUMBLINE_INPUT_VARYINGS
};

half3 PlumblineLightDir(float3 worldPos) {
#if defined(USING_DIRECTIONAL_LIGHT)
    return _WorldSpaceLightPos0.xyz;
#else
    return normalize(UnityWorldSpaceLightDir(worldPos));
#endif
}

PlumblineSurfaceVaryings PlumblineSurfaceVertex(PLUMBLINE_APPDATA v) {
    PLUMBLINE_INPUT custom = (PLUMBLINE_INPUT)0;
    PLUMBLINE_MODIFY_VERTEX;

    PlumblineSurfaceVaryings o = (PlumblineSurfaceVaryings)0;
    o.worldPos = mul(unity_ObjectToWorld, v.vertex).xyz;
    o.worldNormal = UnityObjectToWorldNormal(v.normal);
#if defined(PLUMBLINE_WRITES_NORMAL)
    o.worldTangent = UnityObjectToWorldDir(v.tangent.xyz);
    o.worldBinormal =
        cross(o.worldNormal, o.worldTangent) * (v.tangent.w * unity_WorldTransformParams.w);
#endif
#if defined(UNITY_PASS_SHADOWCASTER)
    TRANSFER_SHADOW_CASTER_NORMALOFFSET(o)
#else
    o.pos = UnityObjectToClipPos(v.vertex);
    UNITY_TRANSFER_SHADOW(o, 0);
    UNITY_TRANSFER_FOG(o, o.pos);
#endif
#if UNITY_SHOULD_SAMPLE_SH && defined(PLUMBLINE_LIGHTING_GI)
    o.ambient = ShadeSHPerVertex(o.worldNormal, 0);
#elif UNITY_SHOULD_SAMPLE_SH
    o.ambient = ShadeSH9(half4(o.worldNormal, 1));
#endif
#if defined(PLUMBLINE_HALF_AS_VIEW)
    o.halfway =
        normalize(normalize(UnityWorldSpaceViewDir(o.worldPos)) + PlumblineLightDir(o.worldPos));
#endif
    PLUMBLINE_SEND_INPUT
    return o;
}

#if !defined(UNITY_PASS_SHADOWCASTER)
half4 PlumblineLightSurface(PlumblineSurfaceVaryings i, PLUMBLINE_OUTPUT o, float3 viewDir) {
    UNITY_LIGHT_ATTENUATION(atten, i, i.worldPos)
    half3 lightDir = PlumblineLightDir(i.worldPos);
#if defined(PLUMBLINE_HALF_AS_VIEW)
    viewDir = i.halfway;
#endif

#if defined(PLUMBLINE_LIGHTING_GI)
    UnityGI gi = (UnityGI)0;
    gi.light.color = _LightColor0.rgb;
    gi.light.dir = lightDir;
#if defined(UNITY_PASS_FORWARDBASE)
    UnityGIInput at = PlumblineGIInput(gi.light, atten, i.worldPos, viewDir, i.ambient);
    PLUMBLINE_LIGHTING_GI(o, at, gi);
#else
    gi.light.color *= atten;
#endif
#endif

    half4 color = 0;
#if defined(UNITY_PASS_FORWARDBASE) && !defined(PLUMBLINE_LIGHTING_GI)
    color.rgb = o.Albedo * i.ambient;
#endif
    color += PLUMBLINE_LIGHTING;
#if defined(UNITY_PASS_FORWARDBASE) && defined(PLUMBLINE_HAS_EMISSION)
    color.rgb += o.Emission;
#endif
    return color;
}
#endif

half4 PlumblineSurfaceFragment(PlumblineSurfaceVaryings i, float facing : VFACE) : SV_Target {
    float3 viewDir = normalize(UnityWorldSpaceViewDir(i.worldPos));
    PLUMBLINE_OUTPUT o = (PLUMBLINE_OUTPUT)0;
#if defined(PLUMBLINE_HAS_OCCLUSION)
    o.Occlusion = 1;
#endif
#if defined(PLUMBLINE_WRITES_NORMAL)
    float3x3 worldToTangent = float3x3(i.worldTangent, i.worldBinormal, i.worldNormal);
    o.Normal = float3(0, 0, 1);
#else
    o.Normal = i.worldNormal;
#endif

    PLUMBLINE_INPUT IN = (PLUMBLINE_INPUT)0;
    PLUMBLINE_RECEIVE_INPUT
    PLUMBLINE_SURFACE(IN, o);
#if defined(PLUMBLINE_CUTOFF)
    clip(o.Alpha - PLUMBLINE_CUTOFF);
#endif

#if defined(UNITY_PASS_SHADOWCASTER)
    return 0;
#else
#if defined(PLUMBLINE_WRITES_NORMAL)
    o.Normal = normalize(mul((float3)o.Normal, worldToTangent));
#endif
    half4 color = PlumblineLightSurface(i, o, viewDir);
#if defined(PLUMBLINE_FINAL_COLOR)  // It takes the place of fog.
    PLUMBLINE_FINAL_COLOR(IN, o, color);
#elif defined(PLUMBLINE_FOG_TO_BLACK)
    UNITY_APPLY_FOG_COLOR(i.fogCoord, color, half4(0, 0, 0, 0));
#elif defined(PLUMBLINE_FOG)
    UNITY_APPLY_FOG(i.fogCoord, color);
#endif
#if defined(PLUMBLINE_OPAQUE)
    color.a = 1;
#endif
    return color;
#endif
}
