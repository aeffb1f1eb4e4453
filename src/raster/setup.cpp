#include "raster/setup.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "raster/lane_routines.h"
#include "raster/planes.h"

namespace plumbline {
namespace {

using hlsl::setup::snapCoordinate;
using Positions = std::array<Vec4, 3>;

Vec4 positionOf(const float* varyings) {
    return {varyings[0], varyings[1], varyings[2], varyings[3]};
}

Positions positionsOf(const Triangle& triangle) {
    return {positionOf(triangle.vertices[0]), positionOf(triangle.vertices[1]),
            positionOf(triangle.vertices[2])};
}

Vec2 toScreen(const Vec4& position, const SetupRules& rules) {
    const hlsl::float2 screen = hlsl::setup::toScreen(hlsl::float4(position), rules);
    return {screen.x, screen.y};
}

Point snap(const Vec4& position, const SetupRules& rules) {
    const auto [x, y] = toScreen(position, rules);
    if (const Deviation* deviation = rules.deviation) [[unlikely]] {
        return {
            snapCoordinate(x + deviation->coverageShift[0], rules.width, deviation->subPixelBits),
            snapCoordinate(y + deviation->coverageShift[1], rules.height, deviation->subPixelBits)};
    }
    return {snapCoordinate(x, rules.width, kSubPixelBits),
            snapCoordinate(y, rules.height, kSubPixelBits)};
}

/// A GPU snaps vertices some way beyond the frame too, without clipping their triangle there.
bool snapInGuardBand(const Positions& positions, const SetupRules& rules,
                     std::span<Point, 3> points) {
    constexpr float kGuardBand = 32768;  // Direct3D's, in pixels.
    const int steps = 1 << rules.deviation->subPixelBits;
    const auto snapped = [&](float coordinate) {
        return static_cast<std::int32_t>(std::nearbyint(coordinate * static_cast<float>(steps))) *
               (kSubPixels / steps);
    };
    for (int i = 0; i < 3; ++i) {
        const auto [x, y] = toScreen(positions[i], rules);
        if (!(positions[i][3] > 0 && std::abs(x) < kGuardBand && std::abs(y) < kGuardBand))
            return false;
        points[i] = {snapped(x), snapped(y)};
    }
    return doubledArea(points) != 0;
}

float steepestSlope(const Plane& depth) {
    const float across = std::abs(depth.perColumn);
    const float down = std::abs(depth.perRow);
    return down > across ? down : across;
}

/// URP draws its shadow map with a depth bias of one unit and a slope scale of 2.5.
void pushAwayFromLight(Plane& depth) { depth.atAnchor -= 2.5f * steepestSlope(depth) + 0x1p-23f; }

/// A unit is the last bit of the triangle's greatest depth (D3D11.3 section 15.10).
void applyOffset(Plane& depth, const Positions& positions, const SetupRules& rules) {
    float greatest = 0;
    for (const auto& [x, y, z, w] : positions)
        greatest = std::max(greatest, w > 0 && w > z ? z / w : 1);
    const float power = std::bit_cast<float>(std::bit_cast<std::uint32_t>(greatest) & 0x7f800000);
    depth.atAnchor -=
        rules.offsetFactor * steepestSlope(depth) + rules.offsetUnits * (power * 0x1p-23f);
}

struct Extent {
    Point low;
    Point high;
};

Extent extentOf(std::span<const Point> corners) {
    Extent extent = {corners[0], corners[0]};
    for (const Point corner : corners) {
        extent.low = {std::min(extent.low.x, corner.x), std::min(extent.low.y, corner.y)};
        extent.high = {std::max(extent.high.x, corner.x), std::max(extent.high.y, corner.y)};
    }
    return extent;
}

/// Those that may have a sample in it.
PixelBounds pixelsIn(const Extent& extent, int reach) {
    const auto pixel = [](std::int32_t v) { return static_cast<std::int16_t>(firstPixelFrom(v)); };
    return {pixel(extent.low.x - reach), pixel(extent.low.y - reach), pixel(extent.high.x + reach),
            pixel(extent.high.y + reach)};
}

void startAtTop(Point* corners) {
    const int higher = corners[1].y < corners[0].y ? 1 : 0;
    const int top = corners[2].y < corners[higher].y ? 2 : higher;
    const std::array<Point, 3> turned = {corners[top], corners[(top + 1) % 3],
                                         corners[(top + 2) % 3]};
    corners[0] = turned[0];
    corners[1] = turned[1];
    corners[2] = turned[2];
}

/// Thinner than about 1/32 pixel. Snapping may then cover pixels that are many widths outside the
/// exact triangle, where its planes would extrapolate wildly.
bool isSliver(std::int64_t doubledArea, const Extent& extent) {
    return std::abs(doubledArea) <
           8 * std::int64_t{extent.high.x - extent.low.x + extent.high.y - extent.low.y};
}

}  // namespace

[[gnu::flatten]] ProjectedVertex projectVertex(const float* varyings, const SetupRules& rules) {
    const Vec4 position = positionOf(varyings);
    const auto [x, y, z, w] = position;
    const bool finite =
        std::isfinite(x) && std::isfinite(y) && std::isfinite(z) && std::isfinite(w);
    return {varyings, snap(position, rules), finite ? outsidePlanes(position) : kNotFinite};
}

[[gnu::flatten]] bool TriangleSetup::add(const ProjectedVertex& a, const ProjectedVertex& b,
                                         const ProjectedVertex& c, Triangle& triangle,
                                         Point* corners) {
    const unsigned anyOutside = a.outside | b.outside | c.outside;
    if (anyOutside == kNotFinite || (a.outside & b.outside & c.outside) != 0) return false;

    std::span<Point> polygon(corners, 3);
    std::int64_t area = 0;
    Extent extent{};
    if (anyOutside == 0) [[likely]] {
        corners[0] = a.snapped;
        corners[1] = b.snapped;
        corners[2] = c.snapped;
        area = doubledArea(polygon);
        extent = extentOf(polygon);
    } else {
        const ClippedPolygon clipped =
            clipTriangle(positionOf(a.varyings), positionOf(b.varyings), positionOf(c.varyings));
        if (clipped.count < 3) return false;
        polygon = std::span(corners, clipped.count);
        for (int i = 0; i < clipped.count; ++i) polygon[i] = snap(clipped.corners[i], rules_);
        area = doubledArea(polygon);
        extent = extentOf(polygon);
    }

    const bool front = (area > 0) != rules_.mirrored;
    if (area == 0 || rules_.cull == (front ? Cull::Front : Cull::Back)) return false;
    const PixelBounds bounds = pixelsIn(extent, rules_.sampleReach);
    if (bounds.left == bounds.right || bounds.top == bounds.bottom) return false;

    triangle.vertices[0] = a.varyings;
    triangle.vertices[1] = b.varyings;
    triangle.vertices[2] = c.varyings;
    triangle.interpolants.facing = front ? 1 : -1;
    if (anyOutside == 0 && isSliver(area, extent)) {
        fitAlone(triangle, corners);
    } else if (routines_ == nullptr) {
        fitAlone(triangle, nullptr);
    } else {
        waiting_[waitingCount_++] = &triangle;
        if (waitingCount_ == kMostWaiting) finish();
    }

    if (area < 0) std::reverse(polygon.begin(), polygon.end());
    if (polygon.size() == 3) startAtTop(corners);
    triangle.bounds = bounds;
    triangle.corners = corners;
    triangle.cornerCount = static_cast<std::uint16_t>(polygon.size());
    return true;
}

[[gnu::noinline]] void TriangleSetup::finish() {
    if (waitingCount_ == 0) return;
    routines_->fitPlanes(waiting_, waitingCount_, rules_);
    for (int i = 0; i < waitingCount_; ++i) adjustPlanes(*waiting_[i]);
    waitingCount_ = 0;
}

/// With `snapped`, the planes fit those points instead of the exact ones.
[[gnu::noinline]] void TriangleSetup::fitAlone(Triangle& triangle, const Point* snapped) const {
    const Positions exact = positionsOf(triangle);
    std::array<Point, 3> inGuardBand;
    if (rules_.deviation != nullptr && rules_.deviation->snappedInterpolation &&
        snapInGuardBand(exact, rules_, inGuardBand)) {
        snapped = inGuardBand.data();
    }
    const hlsl::float4 positions[3] = {hlsl::float4(exact[0]), hlsl::float4(exact[1]),
                                       hlsl::float4(exact[2])};
    const auto placeSnapped = [&](int i, const hlsl::float2& centre) {
        const hlsl::float2 point(static_cast<float>(snapped[i].x),
                                 static_cast<float>(snapped[i].y));
        return hlsl::float3((point / kSubPixels - centre) * positions[i].w, positions[i].w);
    };
    const float facing = triangle.interpolants.facing;
    triangle.interpolants = std::bit_cast<Interpolants>(
        snapped != nullptr ? hlsl::setup::fitPlanes(positions, facing, rules_, placeSnapped)
                           : hlsl::setup::fitPlanes(positions, facing, rules_));
    adjustPlanes(triangle);
}

void TriangleSetup::adjustPlanes(Triangle& triangle) const {
    Interpolants& planes = triangle.interpolants;
    if (rules_.biasDepth) pushAwayFromLight(planes.depth);
    if (rules_.offsetFactor != 0 || rules_.offsetUnits != 0)
        applyOffset(planes.depth, positionsOf(triangle), rules_);
    if (rules_.deviation != nullptr) {
        planes.anchorX -= rules_.deviation->interpolationShift[0];
        planes.anchorY -= rules_.deviation->interpolationShift[1];
    }
}

}  // namespace plumbline
