// For our own stages, with Unity's real includes or with the stand-ins.
#pragma once
#include "UnityGlobalIllumination.cginc"

UnityGIInput PlumblineGIInput(UnityLight light, half atten, float3 worldPos, half3 viewDir,
                              half3 ambient) {
    UnityGIInput at = (UnityGIInput)0;
    at.light = light;
    at.atten = atten;
    at.worldPos = worldPos;
    at.worldViewDir = viewDir;
    at.ambient = ambient;
    // The one probe has no box, and all the weight of the blend between two.
    at.probeHDR[0] = unity_SpecCube0_HDR;
    at.boxMin[0].w = 1;
    return at;
}
