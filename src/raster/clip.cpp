#include "raster/clip.h"

namespace plumbline {
namespace {

/// Always from the inner end, whichever way the triangle runs along the edge.
Vec4 cut(const Vec4& inner, const Vec4& outer, int plane) {
    const float innerDistance = distanceInside(inner, plane);
    const float t = innerDistance / (innerDistance - distanceInside(outer, plane));
    Vec4 point;
    for (int i = 0; i < 4; ++i) point[i] = inner[i] + t * (outer[i] - inner[i]);
    // Exactly on a side, or rounding could leave a gap along the frame's border.
    if (plane >= 2) point[plane / 2 - 1] = plane % 2 == 0 ? -point[3] : point[3];
    return point;
}

ClippedPolygon clipToPlane(const ClippedPolygon& polygon, int plane) {
    ClippedPolygon result;
    const auto keep = [&](const Vec4& corner) {
        if (result.count < kMaxCorners) result.corners[result.count++] = corner;
    };
    for (int i = 0; i < polygon.count; ++i) {
        const Vec4& from = polygon.corners[i];
        const Vec4& to = polygon.corners[(i + 1) % polygon.count];
        const bool fromInside = distanceInside(from, plane) >= 0;
        const bool toInside = distanceInside(to, plane) >= 0;
        if (fromInside) keep(from);
        if (fromInside != toInside) keep(fromInside ? cut(from, to, plane) : cut(to, from, plane));
    }
    return result;
}

}  // namespace

ClippedPolygon clipTriangle(const Vec4& a, const Vec4& b, const Vec4& c) {
    ClippedPolygon polygon = {{a, b, c}, 3};
    for (int plane = 0; plane < kClipPlanes; ++plane) polygon = clipToPlane(polygon, plane);
    return polygon;
}

}  // namespace plumbline
