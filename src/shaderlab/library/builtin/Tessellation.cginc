// Tessellation factors, for each edge and then for the inside. No pass that tessellates is drawn,
// but shared code names these.
#ifndef TESSELLATION_CGINC_INCLUDED
#define TESSELLATION_CGINC_INCLUDED
#include "UnityShaderVariables.cginc"

float3 PlumblineCornerInWorld(float4 vertex) { return mul(unity_ObjectToWorld, vertex).xyz; }

float UnityCalcDistanceTessFactor(float4 vertex, float nearest, float farthest, float most) {
    float away = distance(PlumblineCornerInWorld(vertex), _WorldSpaceCameraPos);
    return clamp(1 - (away - nearest) / (farthest - nearest), 0.01, 1) * most;
}

float4 UnityCalcTriEdgeTessFactors(float3 corners) {
    return float4(0.5 * (corners.yxx + corners.zzy), dot(corners, 1) / 3);
}

float4 UnityDistanceBasedTess(float4 a, float4 b, float4 c, float nearest, float farthest,
                              float most) {
    return UnityCalcTriEdgeTessFactors(
        float3(UnityCalcDistanceTessFactor(a, nearest, farthest, most),
               UnityCalcDistanceTessFactor(b, nearest, farthest, most),
               UnityCalcDistanceTessFactor(c, nearest, farthest, most)));
}

float UnityCalcEdgeTessFactor(float3 from, float3 to, float pixels) {
    float away = distance(0.5 * (from + to), _WorldSpaceCameraPos);
    return max(distance(from, to) * _ScreenParams.y / (pixels * away), 1);
}

float4 UnityEdgeLengthBasedTess(float4 a, float4 b, float4 c, float pixels) {
    float3 p = PlumblineCornerInWorld(a), q = PlumblineCornerInWorld(b),
           r = PlumblineCornerInWorld(c);
    float3 edges =
        float3(UnityCalcEdgeTessFactor(q, r, pixels), UnityCalcEdgeTessFactor(r, p, pixels),
               UnityCalcEdgeTessFactor(p, q, pixels));
    return float4(edges, dot(edges, 1) / 3);
}

float UnityDistanceFromPlane(float3 position, float4 plane) {
    return dot(float4(position, 1), plane);
}

// Whether all three are more than `margin` beyond one of the view's four sides.
bool UnityWorldViewFrustumCull(float3 a, float3 b, float3 c, float margin) {
    for (int side = 0; side < 4; ++side) {
        float4 plane = unity_CameraWorldClipPlanes[side];
        if (all(mul(float3x3(a, b, c), plane.xyz) + plane.w <= -margin)) return true;
    }
    return false;
}

float4 UnityEdgeLengthBasedTessCull(float4 a, float4 b, float4 c, float pixels, float margin) {
    bool isOutside = UnityWorldViewFrustumCull(PlumblineCornerInWorld(a), PlumblineCornerInWorld(b),
                                               PlumblineCornerInWorld(c), margin);
    return isOutside ? 0 : UnityEdgeLengthBasedTess(a, b, c, pixels);
}

#endif
