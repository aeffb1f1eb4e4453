// What the Built-in pipeline's lighting functions are given.
#ifndef UNITY_LIGHTING_COMMON_INCLUDED
#define UNITY_LIGHTING_COMMON_INCLUDED
#include "HLSLSupport.cginc"

fixed4 _LightColor0;
fixed4 _SpecColor;

struct UnityLight {
    half3 color;
    half3 dir;
    half ndotl;  // Nothing reads it any more.
};

struct UnityIndirect {
    half3 diffuse;
    half3 specular;
};

struct UnityGI {
    UnityLight light;
    UnityIndirect indirect;
};

struct UnityGIInput {
    UnityLight light;
    float3 worldPos;
    half3 worldViewDir;
    half atten;
    half3 ambient;
    float4 lightmapUV;
    // For each of two reflection probes.
    float4 boxMin[2];
    float4 boxMax[2];
    float4 probePosition[2];
    float4 probeHDR[2];
};

#endif
