// From clip positions to the screen and to a triangle's planes, on any number of lanes.
#pragma once

#include "hlsl/indexing.h"
#include "plumbline/hlsl/intrinsics.h"
#include "raster/setup.h"

namespace plumbline::hlsl::inline PL_LANES::setup {

/// NaN gives 0.
PL_INLINE Float withinSide(const Float& coordinate, int side) {
    return lanes::lesserOrSecond(lanes::greaterOrSecond(coordinate, 0.0f),
                                 static_cast<float>(side));
}

PL_INLINE float2 halfSize(const SetupRules& rules) {
    return {static_cast<float>(rules.width) * 0.5f, static_cast<float>(rules.height) * 0.5f};
}

/// In pixels (D3D11.3 section 15.6).
PL_INLINE float2 toScreen(const float4& position, const SetupRules& rules) {
    const Float inverseW = 1.0f / position.w;
    return float2(position.x * inverseW + 1.0f, 1.0f - position.y * inverseW) * halfSize(rules);
}

/// To the nearest multiple of 2^-bits, ties to even.
PL_INLINE Int snapCoordinate(const Float& coordinate, int side, int bits) {
    constexpr float kNoFraction = 0x1p23f;
    const Float scaled = withinSide(coordinate, side) * static_cast<float>(1 << bits);
    return lanes::toInt((scaled + kNoFraction) - kNoFraction) << (kSubPixelBits - bits);
}

/// Interpolants, with each Plane as (perColumn, perRow, atAnchor) and the float after it as w.
struct Planes {
    float4 weight1;
    float4 weight2;
    float4 weightSum;
    float4 depth;
};

/// `place(i, centre)` is vertex i as (x, y, w), in pixels from the anchor's centre and times w.
template <class Place>
PL_INLINE Planes fitPlanes(const float4 (&positions)[3], const Float& facing,
                           const SetupRules& rules, const Place& place) {
    // The vertex with the greatest w is certain to be in front of the camera.
    const float4 farther = select(positions[1].w > positions[0].w, positions[1], positions[0]);
    const float4 reference = select(positions[2].w > farther.w, positions[2], farther);
    const float2 screen = toScreen(reference, rules);
    const float2 anchor(toFloat(lanes::toInt(withinSide(screen.x, rules.width))),
                        toFloat(lanes::toInt(withinSide(screen.y, rules.height))));
    const Float referenceDepth = reference.z / reference.w;

    // Relative to the reference's, and times w. A triangle that faces the camera gets three exact
    // zeros, and so one exact depth.
    const auto depthOf = [&](const float4& position) __attribute__((always_inline)) {
        return (position.z - reference.z) - referenceDepth * (position.w - reference.w);
    };
    const float2 centre = anchor + 0.5f;
    const float3 points[3] = {place(0, centre), place(1, centre), place(2, centre)};
    // Each is zero along the edge that faces its vertex.
    const float3 weight0 = cross(points[1], points[2]);
    const float3 weight1 = cross(points[2], points[0]);
    const float3 weight2 = cross(points[0], points[1]);

    const Float determinant =
        weight0.z * points[0].z + weight1.z * points[1].z + weight2.z * points[2].z;
    const float3 depth = (weight0 * depthOf(positions[0]) + weight1 * depthOf(positions[1]) +
                          weight2 * depthOf(positions[2])) *
                         (1.0f / determinant);
    return {{weight1, anchor.x},
            {weight2, anchor.y},
            {weight0 + weight1 + weight2, determinant},
            {depth.x, depth.y, depth.z + referenceDepth, facing}};
}

/// The planes through the exact positions.
PL_INLINE Planes fitPlanes(const float4 (&positions)[3], const Float& facing,
                           const SetupRules& rules) {
    const float2 half = halfSize(rules);
    return fitPlanes(
        positions, facing, rules, [&](int i, const float2& centre) __attribute__((always_inline)) {
            const float4& p = positions[i];
            return float3(p.x * half.x + p.w * (half.x - centre.x),
                          p.w * (half.y - centre.y) - p.y * half.y, p.w);
        });
}

}  // namespace plumbline::hlsl::inline PL_LANES::setup
