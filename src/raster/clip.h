// Clipping to the view volume: -w <= x, y <= w and 0 <= z <= w (D3D11.3 section 15.4).
#pragma once

#include <array>

#include "plumbline/base/types.h"

namespace plumbline {

/// Six planes can give a triangle nine corners, and rounding a few more.
inline constexpr int kMaxCorners = 12;

inline constexpr int kClipPlanes = 6;

/// Negative outside. The planes are near, far, left, right, bottom and top.
inline float distanceInside(const Vec4& p, int plane) {
    switch (plane) {
        case 0: return p[3] - p[2];
        case 1: return p[2];
        case 2: return p[3] + p[0];
        case 3: return p[3] - p[0];
        case 4: return p[3] + p[1];
        default: return p[3] - p[1];
    }
}

/// A bit for each plane that the position is outside.
inline unsigned outsidePlanes(const Vec4& position) {
    unsigned planes = 0;
#pragma GCC unroll 6
    for (int plane = 0; plane < kClipPlanes; ++plane) {
        planes |= static_cast<unsigned>(distanceInside(position, plane) < 0) << plane;
    }
    return planes;
}

struct ClippedPolygon {
    std::array<Vec4, kMaxCorners> corners;
    int count = 0;
};

/// Sutherland and Hodgman's algorithm. Triangles that share an edge cut it at the same bits.
ClippedPolygon clipTriangle(const Vec4& a, const Vec4& b, const Vec4& c);

}  // namespace plumbline
