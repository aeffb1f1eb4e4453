// The part of UnityCG.cginc for fog. Shaders use the names of the variables that these macros
// declare, `unityFogFactor` and `_unity_fogCoord`.

#if defined(UNITY_PASS_SHADOWCASTER)
#undef FOG_LINEAR
#undef FOG_EXP
#undef FOG_EXP2
#endif

// The share of a surface's own colour that is left at a distance.
float PlumblineFogVisibility(float away) {
#if defined(FOG_LINEAR)
    return away * unity_FogParams.z + unity_FogParams.w;
#elif defined(FOG_EXP)
    return exp2(-(unity_FogParams.y * away));
#elif defined(FOG_EXP2)
    float thickness = unity_FogParams.x * away;
    return exp2(-thickness * thickness);
#else
    return 0;
#endif
}

#define UNITY_Z_0_FAR_FROM_CLIPSPACE(clipZ) \
    max((1.0 - (clipZ) / _ProjectionParams.y) * _ProjectionParams.z, 0)
#define UNITY_CALC_FOG_FACTOR_RAW(away) float unityFogFactor = PlumblineFogVisibility(away)
#define UNITY_CALC_FOG_FACTOR(clipZ) UNITY_CALC_FOG_FACTOR_RAW(UNITY_Z_0_FAR_FROM_CLIPSPACE(clipZ))
#define UNITY_FOG_LERP_COLOR(color, fog, visibility) \
    color.rgb = lerp((fog).rgb, (color).rgb, saturate(visibility))
#define UNITY_FOG_COORDS_PACKED(index, Type) Type fogCoord : TEXCOORD##index;

#if defined(FOG_LINEAR) || defined(FOG_EXP) || defined(FOG_EXP2)
#define UNITY_FOG_COORDS(index) UNITY_FOG_COORDS_PACKED(index, float1)
#define PLUMBLINE_RECEIVE_FOG(varying) float _unity_fogCoord = varying
#if SHADER_TARGET < 30  // The vertex stage works it out.
#define PLUMBLINE_SEND_FOG(varying, clipPos) \
    UNITY_CALC_FOG_FACTOR((clipPos).z);      \
    varying = unityFogFactor
#define UNITY_APPLY_FOG_COLOR(varying, color, fog) UNITY_FOG_LERP_COLOR(color, fog, (varying).x)
#else
#define PLUMBLINE_SEND_FOG(varying, clipPos) varying = (clipPos).z
#define UNITY_APPLY_FOG_COLOR(varying, color, fog) \
    UNITY_CALC_FOG_FACTOR((varying).x);            \
    UNITY_FOG_LERP_COLOR(color, fog, unityFogFactor)
#endif
#else
#define UNITY_FOG_COORDS(index)
#define PLUMBLINE_RECEIVE_FOG(varying)
#define PLUMBLINE_SEND_FOG(varying, clipPos)
#define UNITY_APPLY_FOG_COLOR(varying, color, fog)
#endif

// The base pass has already added the fog's own colour.
#if defined(UNITY_PASS_FORWARDADD)
#define UNITY_APPLY_FOG(varying, color) UNITY_APPLY_FOG_COLOR(varying, color, fixed4(0, 0, 0, 0))
#else
#define UNITY_APPLY_FOG(varying, color) UNITY_APPLY_FOG_COLOR(varying, color, unity_FogColor)
#endif

#define UNITY_TRANSFER_FOG(to, clipPos) PLUMBLINE_SEND_FOG(to.fogCoord.x, clipPos)
#define UNITY_EXTRACT_FOG(from) PLUMBLINE_RECEIVE_FOG(from.fogCoord)

// Fog in a spare component of another varying, as the Standard shader and generated code have it.
#define UNITY_TRANSFER_FOG_COMBINED_WITH_EYE_VEC(to, clipPos) \
    PLUMBLINE_SEND_FOG(to.eyeVec.w, clipPos)
#define UNITY_EXTRACT_FOG_FROM_EYE_VEC(from) PLUMBLINE_RECEIVE_FOG(from.eyeVec.w)
#define UNITY_TRANSFER_FOG_COMBINED_WITH_WORLD_POS(to, clipPos) \
    PLUMBLINE_SEND_FOG(to.worldPos.w, clipPos)
#define UNITY_EXTRACT_FOG_FROM_WORLD_POS(from) PLUMBLINE_RECEIVE_FOG(from.worldPos.w)
#define UNITY_EXTRACT_TBN(from)                                              \
    fixed3 _unity_tbn_0 = from.tSpace0.xyz, _unity_tbn_1 = from.tSpace1.xyz, \
           _unity_tbn_2 = from.tSpace2.xyz
