// Scenes whose corrected variants have one right value, for the CPU's tests and the device's.
#pragma once

#include <cmath>
#include <numbers>

#include "plumbline/scene/mesh_shapes.h"
#include "support/rendering.h"

namespace plumbline::test {

inline constexpr const char* kReliefShaders[] = {"pom_depth", "rcsm_depth"};

/// Evenly sunken by half of `intensity`, under a normal map of one `normal`.
inline Material evenRelief(const std::string& shader, float intensity,
                           const Vec3& normal = {0, 0, 1}) {
    const auto texel = [](const Vec4& value) {
        return paintTexture(1, [=](double, double) { return value; });
    };
    return {shader,
            Variant::Corrected,
            {{shader == "pom_depth" ? "_HeightMap" : "_RCSMTex", texel({0.5f, 1, 0, 1})},
             {"_NormalMap", texel({normal[0] / 2 + 0.5f, normal[1] / 2 + 0.5f, 1, 1})},
             {"_ParallaxIntensity", intensity}}};
}

/// A cube whose front fills the frame, and gets cos(20) cos(35) of the light.
inline Scene reliefCube(const char* shader, Shadows shadows) {
    Scene scene;
    scene.width = scene.height = 32;
    scene.camera.position = {0, 0, -3};
    scene.camera.orthographicSize = 0.5;
    scene.camera.farPlane = 10;
    scene.light.rotation = {20, 35, 0};
    scene.light.shadows = shadows;
    scene.light.shadowResolution = 128;
    addObject(scene, cubeMesh(), evenRelief(shader, 0.1f));
    return scene;
}

/// A floor that fills the frame. Its normal map leans 36.87 degrees towards a light `elevation`
/// degrees up, so it gets sin(elevation + 36.87) of that.
inline Scene leaningFloor(const char* shader, Shadows shadows, double elevation) {
    Scene scene;
    scene.width = scene.height = 32;
    scene.camera.position = {0, 2, -1};
    scene.camera.lookAt = Vec3d{};
    scene.camera.fov = 30;
    scene.light.rotation = {elevation, 90, 0};
    scene.light.shadows = shadows;
    scene.light.shadowResolution = 128;
    Object& floor = addObject(scene, quadMesh(), evenRelief(shader, 0.02f, {-0.6f, 0, 0.8f}));
    floor.rotation = {90, 0, 0};
    floor.scale = {4, 4, 4};
    return scene;
}

/// A wall whose relief falls away at 45 degrees, under a flat normal map. The light is 30 degrees
/// off the wall's normal, and so grazes the relief at 15.
inline Scene grazedSlope(Shadows shadows, double mirror = 1) {
    Scene scene = reliefCube("pom_depth", shadows);
    scene.camera.orthographicSize = 0.1;
    scene.light.rotation = {0, 30 * mirror, 0};
    scene.objects[0].mesh = std::make_shared<const Mesh>(quadMesh());
    scene.objects[0].scale = {4 * mirror, 3, 2};
    auto& properties = scene.materials.begin()->second.properties;
    properties["_HeightMap"] = paintTexture(64, [](double u, double) { return grey(1 - u); });
    properties["_MainTex_ST"] = Vec4{2, 1, -0.75f, 0};
    properties["_ParallaxIntensity"] = 1.0f;
    properties["_ParallaxIteration"] = 100.0f;
    return scene;
}

/// Seen from 45 degrees above, a layer 0.2 deep shows (u, v) = (0.5, 0.3) in the middle pixel.
inline Scene sunkenCard(const Vec3d& scale, Variant variant) {
    Scene scene;
    scene.width = scene.height = 15;
    scene.camera.position = {0, 1, -1};
    scene.camera.lookAt = Vec3d{};
    scene.camera.fov = 30;
    const auto uvs = paintTexture(64, [](double u, double v) {
        return Vec4{float(u), float(v), 0, 1};
    });
    addObject(scene, quadMesh(), {"card", variant, {{"_ParallaxMap", uvs}, {"_Depth", 0.2f}}})
        .scale = scale;
    return scene;
}

inline std::vector<Scene> correctedScenes() {
    std::vector<Scene> scenes = {sunkenCard({-1, 1, 1}, Variant::Corrected),
                                 grazedSlope(Shadows::Hard, -1)};
    for (const char* shader : kReliefShaders) {
        scenes.push_back(reliefCube(shader, Shadows::Hard));
        scenes.push_back(leaningFloor(shader, Shadows::Soft, 20));
    }
    return scenes;
}

}  // namespace plumbline::test
