// The scene that the shaders' tests share: a wall in the plane z = 0 that fills a small frame.
// Relief sinks into it along +z. Its colours are not converted, and its light is white.
#pragma once

#include "plumbline/scene/mesh_shapes.h"
#include "support/catch.h"
#include "support/geometry.h"
#include "support/rendering.h"

namespace plumbline::test {

inline constexpr double kWallSize = 4;

using Properties = std::map<std::string, PropertyValue>;

inline Scene wallScene(const char* shader, Properties properties, Mesh mesh = quadMesh()) {
    Scene scene;
    scene.width = 40;
    scene.height = 30;
    scene.colorSpace = ColorSpace::Gamma;
    scene.camera = {.position = {1.2, 0.8, -2},
                    .lookAt = Vec3d{},
                    .fov = 25,
                    .orthographicSize = {},
                    .nearPlane = 0.5,
                    .farPlane = 20};
    scene.light.direction = {0, 0, 1};
    addObject(scene, std::move(mesh), {.shader = shader, .properties = std::move(properties)})
        .scale = {kWallSize, kWallSize, 1};
    return scene;
}

inline Properties& wallProperties(Scene& scene) {
    return scene.materials.begin()->second.properties;
}

inline Scene inVariant(Scene scene, Variant variant) {
    for (auto& [name, material] : scene.materials) material.variant = variant;
    return scene;
}

/// Red is u and green is v, so that a picture shows where the shader looked.
inline std::shared_ptr<const Texture> uvTexture() {
    return paintTexture(64, [](double u, double v) { return Vec4{float(u), float(v), 0, 1}; });
}

/// How far a pixel of uvTexture() is from the wall's UV at a point.
inline double uvError(const Vec4& color, const Vec3d& point) {
    return std::hypot(color[0] - (point[0] / kWallSize + 0.5),
                      color[1] - (point[1] / kWallSize + 0.5));
}

/// Requires `error(frame, x, y)` to be within `tolerance` everywhere in the corrected variant, and
/// well outside it somewhere in the published one.
template <class Error>
void checkCorrection(const Scene& scene, double tolerance, const Error& error) {
    const auto worst = [&](Variant variant) {
        const Frame frame = render(inVariant(scene, variant));
        return worstOver(scene, [&](int x, int y) { return error(frame, x, y); });
    };
    CHECK(worst(Variant::Corrected) <= tolerance);
    CHECK(worst(Variant::Published) > 3 * tolerance);
}

/// The same for a scene that should be one grey all over.
inline void checkCorrectedGrey(const Scene& scene, double expected) {
    checkCorrection(scene, 1e-4, [&](const Frame& frame, int x, int y) {
        return frame.colorAt(x, y)[0] - expected;
    });
}

/// The same for a scene whose pixels should show uvTexture() where their rays reach `z`.
inline void checkCorrectedUv(const Scene& scene, double z, double tolerance = 1e-4) {
    checkCorrection(scene, tolerance, [&](const Frame& frame, int x, int y) {
        return uvError(frame.colorAt(x, y), rayThrough(scene, x, y).atZ(z));
    });
}

}  // namespace plumbline::test
