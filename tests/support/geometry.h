// Geometry in double, worked out apart from the renderer, for expected values.
#pragma once

#include <cmath>
#include <numbers>

#include "plumbline/scene/scene.h"

namespace plumbline::test {

inline Vec3d along(const Vec3d& from, const Vec3d& direction, double distance) {
    return {from[0] + direction[0] * distance, from[1] + direction[1] * distance,
            from[2] + direction[2] * distance};
}

inline Vec3d unit(const Vec3d& v) { return along({}, v, 1 / std::hypot(v[0], v[1], v[2])); }

/// The ray through a pixel's centre. One unit along it is one unit of eye depth.
struct Ray {
    Vec3d origin;
    Vec3d direction;

    double depthAtZ(double z) const { return (z - origin[2]) / direction[2]; }
    Vec3d atZ(double z) const { return along(origin, direction, depthAtZ(z)); }
};

/// For a camera that has a `lookAt`.
inline Ray rayThrough(const Scene& scene, int x, int y) {
    const Camera& camera = scene.camera;
    const Vec3d forward = unit(along(camera.lookAt.value(), camera.position, -1));
    const Vec3d right = unit({forward[2], 0, -forward[0]});
    const Vec3d up = {forward[1] * right[2], forward[2] * right[0] - forward[0] * right[2],
                      -forward[1] * right[0]};
    const double halfHeight =
        camera.orthographicSize.value_or(std::tan(camera.fov * std::numbers::pi / 360));
    const double perPixel = 2 * halfHeight / scene.height;
    const Vec3d offset = along(along({}, right, (x + 0.5 - scene.width / 2.0) * perPixel), up,
                               (scene.height / 2.0 - y - 0.5) * perPixel);
    if (camera.orthographicSize) return {along(camera.position, offset, 1), forward};
    return {camera.position, along(forward, offset, 1)};
}

/// The largest `error(x, y)` over a frame. NaN counts as infinite.
template <class Error>
double worstOver(const Scene& scene, const Error& error) {
    double worst = 0;
    for (int y = 0; y < scene.height; ++y) {
        for (int x = 0; x < scene.width; ++x) {
            const double here = std::abs(error(x, y));
            worst = std::isnan(here) ? INFINITY : std::max(worst, here);
        }
    }
    return worst;
}

}  // namespace plumbline::test
