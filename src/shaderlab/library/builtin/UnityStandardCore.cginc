// The Standard shader's forward stages. Shaders that borrow some of them fill and read the same
// varyings, so those keep Unity's names and packing.
#ifndef UNITY_STANDARD_CORE_INCLUDED
#define UNITY_STANDARD_CORE_INCLUDED
#include "UnityStandardInput.cginc"
#include "AutoLight.cginc"
#include "CgProbes.cginc"

// One stage or the other normalizes a direction.
half3 NormalizePerVertexNormal(float3 v) { return SHADER_TARGET < 30 ? normalize(v) : v; }
float3 NormalizePerPixelNormal(float3 v) { return SHADER_TARGET < 30 ? v : normalize(v); }

// Lights.

UnityLight MainLight() {
    UnityLight light = {_LightColor0.rgb, _WorldSpaceLightPos0.xyz, 0};
    return light;
}

UnityLight AdditiveLight(half3 direction, half atten) {
#if !defined(USING_DIRECTIONAL_LIGHT)
    direction = NormalizePerPixelNormal(direction);
#endif
    UnityLight light = {_LightColor0.rgb * atten, direction, 0};
    return light;
}

UnityLight DummyLight() {
    UnityLight light;
    ResetUnityLight(light);
    return light;
}

UnityIndirect ZeroIndirect() { return (UnityIndirect)0; }

// The tangent frame is three varyings: tangent, binormal and normal. Their w's carry a fourth.

#define PLUMBLINE_SPARE_VECTOR(frame) half3(frame[0].w, frame[1].w, frame[2].w)

void PlumblinePackFrame(VertexInput v, float3 spare, out float4 frame[3]) {
    half3x3 axes = 0;
    axes[2] = UnityObjectToWorldNormal(v.normal);
#if defined(_TANGENT_TO_WORLD)
    axes =
        CreateTangentToWorldPerVertex(axes[2], UnityObjectToWorldDir(v.tangent.xyz), v.tangent.w);
#endif
    frame[0] = float4(axes[0], spare.x);
    frame[1] = float4(axes[1], spare.y);
    frame[2] = float4(axes[2], spare.z);
}

half3 WorldNormal(half4 frame[3]) { return normalize(frame[2].xyz); }

half3x3 ExtractTangentToWorldPerPixel(half4 frame[3]) {
    half3 tangent = frame[0].xyz, binormal = frame[1].xyz, normal = frame[2].xyz;
#if UNITY_TANGENT_ORTHONORMALIZE
    normal = NormalizePerPixelNormal(normal);
    tangent = normalize(tangent - normal * dot(tangent, normal));
    binormal = cross(normal, tangent) * sign(dot(cross(normal, tangent), binormal));
#endif
    return half3x3(tangent, binormal, normal);
}

float3 PerPixelWorldNormal(float4 uvs, float4 frame[3]) {
#if defined(_NORMALMAP)
    return NormalizePerPixelNormal(
        mul(NormalInTangentSpace(uvs), ExtractTangentToWorldPerPixel(frame)));
#else
    return WorldNormal(frame);
#endif
}

// The surface at a fragment.

struct FragmentCommonData {
    half3 diffColor, specColor;
    half oneMinusReflectivity, smoothness;
    float3 normalWorld;
    float3 eyeVec;  // From the camera.
    half alpha;
    float3 posWorld;
};

FragmentCommonData PlumblineMetal(float4 uvs, half2 metallicGloss) {
    FragmentCommonData s = (FragmentCommonData)0;
    s.diffColor = DiffuseAndSpecularFromMetallic(Albedo(uvs), metallicGloss.x, s.specColor,
                                                 s.oneMinusReflectivity);
    s.smoothness = metallicGloss.y;
    return s;
}

FragmentCommonData MetallicSetup(float4 uvs) { return PlumblineMetal(uvs, MetallicGloss(uvs.xy)); }
FragmentCommonData RoughnessSetup(float4 uvs) { return PlumblineMetal(uvs, MetallicRough(uvs.xy)); }

FragmentCommonData SpecularSetup(float4 uvs) {
    half4 specularGloss = SpecularGloss(uvs.xy);
    FragmentCommonData s = (FragmentCommonData)0;
    s.specColor = specularGloss.rgb;
    s.smoothness = specularGloss.a;
    s.diffColor = EnergyConservationBetweenDiffuseAndSpecular(Albedo(uvs), s.specColor,
                                                              s.oneMinusReflectivity);
    return s;
}

#if !defined(UNITY_SETUP_BRDF_INPUT)
#define UNITY_SETUP_BRDF_INPUT SpecularSetup
#endif

FragmentCommonData FragmentSetup(inout float4 uvs, float3 eyeVec, half3 tangentView,
                                 float4 frame[3], float3 worldPos) {
    uvs = Parallax(uvs, tangentView);
    half alpha = Alpha(uvs.xy);
#if defined(_ALPHATEST_ON)
    clip(alpha - _Cutoff);
#endif
    FragmentCommonData s = UNITY_SETUP_BRDF_INPUT(uvs);
    s.diffColor = PreMultiplyAlpha(s.diffColor, alpha, s.oneMinusReflectivity, s.alpha);
    s.normalWorld = PerPixelWorldNormal(uvs, frame);
    s.eyeVec = NormalizePerPixelNormal(eyeVec);
    s.posWorld = worldPos;
    return s;
}

UnityGI FragmentGI(float3 worldPos, half occlusion, half4 ambient, half atten, half smoothness,
                   half3 normal, half3 eyeVec, UnityLight light, bool reflects = true) {
    return UnityGlobalIllumination(PlumblineGIInput(light, atten, worldPos, -eyeVec, ambient.rgb),
                                   occlusion, smoothness, normal, reflects);
}

UnityGI FragmentGI(FragmentCommonData s, half occlusion, half4 ambient, half atten,
                   UnityLight light, bool reflects = true) {
    return FragmentGI(s.posWorld, occlusion, ambient, atten, s.smoothness, s.normalWorld, s.eyeVec,
                      light, reflects);
}

half4 PlumblineShade(FragmentCommonData s, UnityLight light, UnityIndirect indirect) {
    return UNITY_BRDF_PBS(s.diffColor, s.specColor, s.oneMinusReflectivity, s.smoothness,
                          s.normalWorld, -s.eyeVec, light, indirect);
}

half4 OutputForward(half4 color, half alpha) {
#if defined(_ALPHABLEND_ON) || defined(_ALPHAPREMULTIPLY_ON)
    return half4(color.rgb, alpha);
#else
    return half4(color.rgb, 1);
#endif
}

half4 VertexGIForward(VertexInput v, float3 worldPos, half3 normal) {
#if UNITY_SHOULD_SAMPLE_SH
    return half4(ShadeSHPerVertex(normal, 0), 0);
#else
    return 0;
#endif
}

#if defined(_PARALLAXMAP)
half3 PlumblineTangentView(VertexInput v) {
    TANGENT_SPACE_ROTATION;
    return mul(rotation, ObjSpaceViewDir(v.vertex));
}
#define IN_VIEWDIR4PARALLAX(i) normalize(PLUMBLINE_SPARE_VECTOR(i.tangentToWorldAndPackedData))
#define IN_VIEWDIR4PARALLAX_FWDADD(i) normalize(i.viewDirForParallax)
#define IN_WORLDPOS(i) i.posWorld
#else
#define IN_VIEWDIR4PARALLAX(i) half3(0, 0, 0)
#define IN_VIEWDIR4PARALLAX_FWDADD(i) half3(0, 0, 0)
#define IN_WORLDPOS(i) PLUMBLINE_SPARE_VECTOR(i.tangentToWorldAndPackedData)
#endif
#define IN_WORLDPOS_FWDADD(i) i.posWorld
#define IN_LIGHTDIR_FWDADD(i) PLUMBLINE_SPARE_VECTOR(i.tangentToWorldAndLightDir)

#define FRAGMENT_SETUP(name)                                                                \
    FragmentCommonData name = FragmentSetup(i.tex, i.eyeVec.xyz, IN_VIEWDIR4PARALLAX(i),    \
                                            i.tangentToWorldAndPackedData, IN_WORLDPOS(i));
#define FRAGMENT_SETUP_FWDADD(name)                                                             \
    FragmentCommonData name = FragmentSetup(i.tex, i.eyeVec.xyz, IN_VIEWDIR4PARALLAX_FWDADD(i), \
                                            i.tangentToWorldAndLightDir, IN_WORLDPOS_FWDADD(i));

// The base pass.

struct VertexOutputForwardBase {
    float4 pos : SV_POSITION;
    float4 tex : TEXCOORD0;
    float4 eyeVec : TEXCOORD1;  // w is for fog.
    float4 tangentToWorldAndPackedData[3] : TEXCOORD2;
    half4 ambientOrLightmapUV : TEXCOORD5;
    UNITY_LIGHTING_COORDS(6, 7)
#if defined(_PARALLAXMAP)
    float3 posWorld : TEXCOORD8;
#endif
};

VertexOutputForwardBase vertForwardBase(VertexInput v) {
    VertexOutputForwardBase o = (VertexOutputForwardBase)0;
    float3 worldPos = mul(unity_ObjectToWorld, v.vertex).xyz;
    o.pos = UnityObjectToClipPos(v.vertex);
    o.tex = TexCoords(v);
    o.eyeVec.xyz = NormalizePerVertexNormal(worldPos - _WorldSpaceCameraPos);
#if defined(_PARALLAXMAP)
    o.posWorld = worldPos;
    PlumblinePackFrame(v, PlumblineTangentView(v), o.tangentToWorldAndPackedData);
#else
    PlumblinePackFrame(v, worldPos, o.tangentToWorldAndPackedData);
#endif
    o.ambientOrLightmapUV = VertexGIForward(v, worldPos, o.tangentToWorldAndPackedData[2].xyz);
    UNITY_TRANSFER_LIGHTING(o, v.uv1);
    UNITY_TRANSFER_FOG_COMBINED_WITH_EYE_VEC(o, o.pos);
    return o;
}

half4 fragForwardBaseInternal(VertexOutputForwardBase i) {
    FRAGMENT_SETUP(s)
    UNITY_LIGHT_ATTENUATION(atten, i, s.posWorld)
    UnityGI gi = FragmentGI(s, Occlusion(i.tex.xy), i.ambientOrLightmapUV, atten, MainLight());
    half4 color = PlumblineShade(s, gi.light, gi.indirect) + half4(Emission(i.tex.xy), 0);
    UNITY_APPLY_FOG(i.eyeVec.w, color);
    return OutputForward(color, s.alpha);
}

half4 fragForwardBase(VertexOutputForwardBase i) : SV_Target { return fragForwardBaseInternal(i); }

// The pass for each other light.

struct VertexOutputForwardAdd {
    float4 pos : SV_POSITION;
    float4 tex : TEXCOORD0;
    float4 eyeVec : TEXCOORD1;
    float4 tangentToWorldAndLightDir[3] : TEXCOORD2;
    float3 posWorld : TEXCOORD5;
    UNITY_LIGHTING_COORDS(6, 7)
#if defined(_PARALLAXMAP)
    half3 viewDirForParallax : TEXCOORD8;
#endif
};

VertexOutputForwardAdd vertForwardAdd(VertexInput v) {
    VertexOutputForwardAdd o = (VertexOutputForwardAdd)0;
    o.posWorld = mul(unity_ObjectToWorld, v.vertex).xyz;
    o.pos = UnityObjectToClipPos(v.vertex);
    o.tex = TexCoords(v);
    o.eyeVec.xyz = NormalizePerVertexNormal(o.posWorld - _WorldSpaceCameraPos);
    PlumblinePackFrame(v, NormalizePerVertexNormal(UnityWorldSpaceLightDir(o.posWorld)),
                       o.tangentToWorldAndLightDir);
#if defined(_PARALLAXMAP)
    o.viewDirForParallax = PlumblineTangentView(v);
#endif
    UNITY_TRANSFER_LIGHTING(o, v.uv1);
    UNITY_TRANSFER_FOG_COMBINED_WITH_EYE_VEC(o, o.pos);
    return o;
}

half4 fragForwardAddInternal(VertexOutputForwardAdd i) {
    FRAGMENT_SETUP_FWDADD(s)
    UNITY_LIGHT_ATTENUATION(atten, i, s.posWorld)
    half4 color = PlumblineShade(s, AdditiveLight(IN_LIGHTDIR_FWDADD(i), atten), ZeroIndirect());
    UNITY_APPLY_FOG_COLOR(i.eyeVec.w, color, half4(0, 0, 0, 0));
    return OutputForward(color, s.alpha);
}

half4 fragForwardAdd(VertexOutputForwardAdd i) : SV_Target { return fragForwardAddInternal(i); }

// Code that a shader shares between its passes may name the deferred one's varyings.
typedef VertexOutputForwardBase VertexOutputDeferred;
VertexOutputDeferred vertDeferred(VertexInput v) { return vertForwardBase(v); }

#endif
