// For the light mapper's pass. That is never drawn, but its code often shares a file with code that
// is.
#ifndef UNIVERSAL_META_INPUT_INCLUDED
#define UNIVERSAL_META_INPUT_INCLUDED
#include "Lighting.hlsl"

struct UnityMetaInput {
    half3 Albedo;
    half3 Emission;
    half3 SpecularColor;
};

#define MetaInput UnityMetaInput
#define MetaFragment UnityMetaFragment
#define MetaVertexPosition UnityMetaVertexPosition

// Lays the mesh out flat, as its light map has it.
float4 UnityMetaVertexPosition(float3 positionOS, float2 uv, float2 dynamicUV,
                               float4 tiling = float4(1, 1, 0, 0), float4 dynamicTiling = 0) {
    return TransformWorldToHClip(float3(uv * tiling.xy + tiling.zw, 0));
}

half4 UnityMetaFragment(UnityMetaInput input) { return half4(input.Albedo, 1); }

#endif
