// The deferred renderer's buffers. No pass that writes them is drawn, but shared code names them.
#ifndef UNITY_GBUFFER_INCLUDED
#define UNITY_GBUFFER_INCLUDED

struct UnityStandardData {
    half3 diffuseColor;
    half occlusion;
    half3 specularColor;
    half smoothness;
    float3 normalWorld;
};

void UnityStandardDataToGbuffer(UnityStandardData surface, out half4 diffuse, out half4 specular,
                                out half4 normal) {
    diffuse = half4(surface.diffuseColor, surface.occlusion);
    specular = half4(surface.specularColor, surface.smoothness);
    normal = half4(surface.normalWorld * 0.5 + 0.5, 1);
}

UnityStandardData UnityStandardDataFromGbuffer(half4 diffuse, half4 specular, half4 normal) {
    UnityStandardData surface = {diffuse, specular, normalize(normal.xyz * 2 - 1)};
    return surface;
}

void UnityStandardDataApplyWeightToGbuffer(inout half4 diffuse, inout half4 specular,
                                           inout half4 normal, half weight) {
    diffuse.rgb *= weight;
    specular *= weight;
    normal.rgb *= weight;
}

#endif
