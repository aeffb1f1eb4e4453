// For the pass that tells the lightmapper a surface's colours. It is never drawn, but shared code
// names these.
#ifndef UNITY_META_PASS_INCLUDED
#define UNITY_META_PASS_INCLUDED
#include "UnityCG.cginc"

bool4 unity_MetaVertexControl;    // x for the baked lightmap, y for the dynamic one.
bool4 unity_MetaFragmentControl;  // x for albedo, y for emission.
float unity_OneOverOutputBoost, unity_MaxOutputValue, unity_UseLinearSpace;

struct UnityMetaInput {
    half3 Albedo;
    half3 Emission;
    half3 SpecularColor;
};

float4 UnityMetaVertexPosition(float4 vertex, float2 bakedUV, float2 dynamicUV, float4 bakedST,
                               float4 dynamicST) {
    if (!any(unity_MetaVertexControl.xy)) return UnityWorldToClipPos(vertex.xyz);
    float2 uv = unity_MetaVertexControl.y ? dynamicUV * dynamicST.xy + dynamicST.zw
                                          : bakedUV * bakedST.xy + bakedST.zw;
    return UnityWorldToClipPos(float3(uv, vertex.z > 0 ? 1e-4 : 0));
}

half4 UnityMetaFragment(UnityMetaInput surface) {
    if (unity_MetaFragmentControl.y) {
        return half4(unity_UseLinearSpace ? surface.Emission : GammaToLinearSpace(surface.Emission),
                     1);
    }
    half3 boosted = pow(surface.Albedo, saturate(unity_OneOverOutputBoost));
    return unity_MetaFragmentControl.x ? half4(clamp(boosted, 0, unity_MaxOutputValue), 1) : 0;
}

#endif
