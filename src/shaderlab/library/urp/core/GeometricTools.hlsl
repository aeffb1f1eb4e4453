// Rotations, and rays against simple shapes.
#ifndef UNITY_GEOMETRICTOOLS_INCLUDED
#define UNITY_GEOMETRICTOOLS_INCLUDED
#include "Common.hlsl"

// Rodrigues's formula.
float3x3 RotationFromAxisAngle(float3 axis, float sine, float cosine) {
    float3x3 along = float3x3(axis.x * axis, axis.y * axis, axis.z * axis);
    float3x3 around = float3x3(0, -axis.z, axis.y, axis.z, 0, -axis.x, -axis.y, axis.x, 0);
    return cosine * k_identity3x3 + (1 - cosine) * along + sine * around;
}

float3 Rotate(float3 pivot, float3 position, float3 axis, float angle) {
    return pivot +
           mul(RotationFromAxisAngle(normalize(axis), sin(angle), cos(angle)), position - pivot);
}

// The smaller root comes first.
bool SolveQuadraticEquation(float a, float b, float c, out float2 roots) {
    float discriminant = b * b - 4.0 * a * c;
    roots = (float2(-1, 1) * sign(a) * sqrt(discriminant) - b) / (2.0 * a);
    return discriminant >= 0;
}

// The sphere is around the origin.
bool IntersectRaySphere(float3 start, float3 direction, float radius, out float2 times) {
    return SolveQuadraticEquation(Length2(direction), 2.0 * dot(direction, start),
                                  Length2(start) - Sq(radius), times);
}

// From inside, along a unit vector.
float IntersectRaySphereSimple(float3 start, float3 direction, float radius) {
    float along = dot(direction, start);
    return abs(sqrt(Sq(along) + Sq(radius) - Length2(start)) - along);
}

bool IntersectRayAABB(float3 start, float3 direction, float3 low, float3 high, float earliest,
                      float latest, out float entry, out float exit) {
    float3 slowness = clamp(1.0 / direction, -1.0 / FLT_EPS, 1.0 / FLT_EPS);
    float3 entries = min((low - start) * slowness, (high - start) * slowness);
    float3 exits = max((low - start) * slowness, (high - start) * slowness);
    entry = max(Max3(entries.x, entries.y, entries.z), earliest);
    exit = min(Min3(exits.x, exits.y, exits.z), latest);
    return entry < exit;
}

// From inside.
float IntersectRayAABBSimple(float3 start, float3 direction, float3 low, float3 high) {
    float3 exits = ((direction > 0 ? high : low) - start) / direction;
    return Min3(exits.x, exits.y, exits.z);
}

float3 IntersectRayPlane(float3 start, float3 direction, float3 onPlane, float3 normal) {
    return start + direction * (dot(onPlane - start, normal) / dot(direction, normal));
}

bool IntersectRayPlane(float3 start, float3 direction, float3 onPlane, float3 normal,
                       out float time) {
    float speed = dot(direction, normal);
    time = abs(speed) > 1e-5 ? dot(onPlane - start, normal) / speed : -1;
    return time >= 0;
}

float DistancePointBox(float3 position, float3 low, float3 high) {
    return distance(position, clamp(position, low, high));
}

bool IntersectSphereAABB(float3 centre, float radius, float3 low, float3 high) {
    return DistancePointBox(centre, low, high) < radius;
}

float DistanceFromPlane(float3 position, float4 plane) { return dot(plane, float4(position, 1)); }

float3 ProjectPointOnPlane(float3 position, float3 onPlane, float3 normal) {
    return position - normal * dot(position - onPlane, normal);
}

#endif
