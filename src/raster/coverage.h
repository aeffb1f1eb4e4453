// Which pixels a snapped polygon covers, in exact integers (D3D11.3 section 3.4).
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "raster/clip.h"

namespace plumbline {

inline constexpr int kSubPixelBits = 8;
inline constexpr int kSubPixels = 1 << kSubPixelBits;
inline constexpr int kPixelCentre = kSubPixels / 2;

/// In sub-pixels from the frame's top-left corner, and inside the frame.
struct Point {
    std::int32_t x;
    std::int32_t y;
};

/// Twice the area, in square sub-pixels. Positive if the corners run clockwise on the screen.
inline std::int64_t doubledArea(std::span<const Point> corners) {
    const Point origin = corners[0];
    std::int64_t area = 0;
    for (std::size_t i = 2; i < corners.size(); ++i) {
        area += std::int64_t{corners[i - 1].x - origin.x} * (corners[i].y - origin.y) -
                std::int64_t{corners[i - 1].y - origin.y} * (corners[i].x - origin.x);
    }
    return area;
}

/// The first pixel whose centre is at or after a coordinate.
inline int firstPixelFrom(std::int32_t coordinate) {
    return (coordinate + kPixelCentre - 1) >> kSubPixelBits;
}

/// The first pixel whose centre is on or right of an edge, on the scanline at height `y`.
inline int firstPixelRightOf(Point top, Point bottom, std::int32_t y) {
    const std::int64_t rise = bottom.y - top.y;
    const std::int64_t scaledX = top.x * rise + std::int64_t{y - top.y} * (bottom.x - top.x);
    return static_cast<int>((scaledX + kPixelCentre * rise - 1) / (kSubPixels * rise));
}

/// Calls span(begin, end) for the pixels of one row that a clockwise polygon covers.
///
/// An edge owns the scanlines from its top down to just above its bottom, and the pixels on it
/// count as right of it. That is the top-left rule. Snapping can dent a clipped polygon, so a row
/// may cross it more than twice; pairing the crossings in order covers where its winding is
/// positive.
template <class SpanVisitor>
void forEachSpan(std::span<const Point> corners, int row, SpanVisitor&& span) {
    const std::int32_t y = row * kSubPixels + kPixelCentre;
    int begins[kMaxCorners];
    int ends[kMaxCorners];
    int beginCount = 0;
    int endCount = 0;
    Point from = corners.back();
    for (const Point to : corners) {
        if (to.y <= y && y < from.y) begins[beginCount++] = firstPixelRightOf(to, from, y);
        if (from.y <= y && y < to.y) ends[endCount++] = firstPixelRightOf(from, to, y);
        from = to;
    }
    const int spans = std::min(beginCount, endCount);
    if (spans > 1) [[unlikely]] {
        std::stable_sort(begins, begins + spans);
        std::stable_sort(ends, ends + spans);
    }
    for (int i = 0; i < spans; ++i) {
        if (begins[i] < ends[i]) span(begins[i], ends[i]);
    }
}

}  // namespace plumbline
