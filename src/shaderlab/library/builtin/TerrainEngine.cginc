// How a terrain's grass and trees move. The terrain would set these uniforms, so a scene has to.
#ifndef TERRAIN_ENGINE_INCLUDED
#define TERRAIN_ENGINE_INCLUDED
#include "UnityCG.cginc"

fixed4 _WavingTint, _TreeInstanceColor;
float4 _WaveAndDistance;  // Time, frequency, amplitude, and the square of the farthest distance.
float4 _CameraPosition;   // w is the inverse of that square.
float3 _CameraRight, _CameraUp, _TreeBillboardCameraRight;
float4 _TreeBillboardCameraUp, _TreeBillboardCameraFront, _TreeBillboardCameraPos;
float4 _TreeBillboardDistances, _TreeInstanceScale, _SquashPlaneNormal, _Wind;
float4x4 _TerrainEngineBendTree;
float _SquashAmount;

struct appdata_tree {
    float4 vertex : POSITION;
    float4 tangent : TANGENT;
    float3 normal : NORMAL;
    fixed4 color : COLOR;
    float4 texcoord : TEXCOORD0;
};

struct appdata_tree_billboard {
    float4 vertex : POSITION;
    fixed4 color : COLOR;
    float4 texcoord : TEXCOORD0;
    float2 texcoord1 : TEXCOORD1;
};

// Grass.

// Taylor series about half a turn. They have Unity's errors, which shape the waves: the period, the
// sine's second term, and the cosine's last power.
void FastSinCos(float4 turns, out float4 s, out float4 c) {
    float4 x = turns * 6.408849 - 3.1415927;
    float4 xx = x * x;
    s = x * (1 + xx * (-0.16161616 + xx * (0.0083333 - xx * 0.00019841)));
    c = 1 + xx * (-0.5 + xx * (0.041666666 + xx * (-0.0013888889 + 0.000024801587)));
}

// Sums four travelling waves, and returns the tint of the blade.
fixed4 TerrainWaveGrass(inout float4 vertex, float reach, fixed4 color) {
    float4 phases =
        (vertex.x * float4(0.012, 0.02, 0.06, 0.024) + vertex.z * float4(0.006, 0.02, 0.02, 0.05)) *
            _WaveAndDistance.y +
        _WaveAndDistance.x * float4(1.2, 2, 1.6, 4.8);
    float4 sines, cosines;
    FastSinCos(frac(phases), sines, cosines);
    float4 gusts = (sines * sines) * (sines * sines);
    float2x4 headings = {0.024, 0.04, -0.12, 0.096, 0.006, 0.02, -0.02, 0.1};
    vertex.xz -= mul(headings, gusts * reach) * _WaveAndDistance.z;

    float sheen = 0.7 * dot(gusts, normalize(float4(1, 1, 0.4, 0.2)));
    float3 away = vertex.xyz - _CameraPosition.xyz;
    return fixed4(2 * lerp(0.5, _WavingTint.rgb, sheen) * color.rgb,
                  saturate(2 * (_WaveAndDistance.w - dot(away, away)) * _CameraPosition.w));
}

void TerrainBillboardGrass(inout float4 vertex, float2 corner) {
    float3 away = vertex.xyz - _CameraPosition.xyz;
    if (dot(away, away) <= _WaveAndDistance.w)
        vertex.xyz += corner.x * _CameraRight + corner.y * _CameraUp;
}

void WavingGrassVert(inout appdata_full v) {
    v.color = TerrainWaveGrass(v.vertex, v.color.a * _WaveAndDistance.z, v.color);
}

void WavingGrassBillboardVert(inout appdata_full v) {
    TerrainBillboardGrass(v.vertex, v.tangent.xy);
    v.color = TerrainWaveGrass(v.vertex, v.tangent.y, v.color);
}

// Trees.

// Flattens a tree on its way to becoming a billboard.
float4 Squash(float4 vertex) {
    float height = dot(float4(vertex.xyz, 1), _SquashPlaneNormal);
    return float4(lerp(vertex.xyz - height * _SquashPlaneNormal.xyz, vertex.xyz, _SquashAmount), 1);
}

void TerrainAnimateTree(inout float4 vertex, float bend) {
    float3 scaled = vertex.xyz * _TreeInstanceScale.xyz;
    vertex = Squash(float4(lerp(scaled, mul((float3x3)_TerrainEngineBendTree, scaled), bend), 1));
}

void TerrainBillboardTree(inout float4 vertex, float2 corner, float radiusFromAbove) {
    float3 away = vertex.xyz - _TreeBillboardCameraPos.xyz;
    if (dot(away, away) > _TreeBillboardDistances.x) return;
    vertex.xyz +=
        _TreeBillboardCameraRight * corner.x +
        _TreeBillboardCameraUp.xyz * lerp(corner.y, radiusFromAbove, _TreeBillboardCameraPos.w) +
        _TreeBillboardCameraFront.xyz * (abs(corner.x) * _TreeBillboardCameraUp.w);
}

// A leaf whose tangent has w = 0 faces the camera, and keeps its corner in its normal.
void ExpandBillboard(float4x4 toView, inout float4 vertex, inout float3 normal,
                     inout float4 tangent) {
    float faces = 1 - abs(tangent.w);
    vertex += mul(float4(normal.xy, 0, 0), toView) * faces;
    normal = lerp(normal, normalize(mul(float4(normal, 0), toView)).xyz, faces);
    tangent = lerp(tangent, float4(normalize(mul(float4(tangent.xyz, 0), toView)).xyz, -1), faces);
}

// Tiago Sousa, 2007, "Vegetation Procedural Animation and Shading in Crysis", GPU Gems 3.
float4 SmoothCurve(float4 x) { return x * x * (3 - 2 * x); }
float4 TriangleWave(float4 x) { return abs(frac(x + 0.5) * 2 - 1); }
float4 SmoothTriangleWave(float4 x) { return SmoothCurve(TriangleWave(x)); }

// `sway` is the branch's phase, the flutter of edges, and how far the trunk and the branch bend.
float4 AnimateVertex(float4 vertex, float3 normal, float4 sway) {
    float branchPhase = dot(unity_ObjectToWorld._14_24_34, 1) + sway.x;
    float2 times = _Time.y + float2(dot(vertex.xyz, sway.y + branchPhase), branchPhase);
    float4 waves =
        SmoothTriangleWave(frac(times.xxyy * float4(1.975, 0.793, 0.375, 0.193)) * 2 - 1);
    float edge = waves.x + waves.y, branch = waves.z + waves.w;
    float3 flutter = float3(0.1 * sway.y * normal.x * edge, 0.3 * sway.w * branch,
                            0.1 * sway.y * normal.z * edge);
    vertex.xyz += (flutter + _Wind.xyz * (branch * sway.w)) * _Wind.w + sway.z * _Wind.xyz;
    return vertex;
}

#endif
