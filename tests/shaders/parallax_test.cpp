// The corrections to the bump, parallax, stylized rock and card shaders, against geometry.
#include "wall.h"

namespace plumbline::test {
namespace {

constexpr std::array kMarchingShaders = {"parallax_steep", "parallax_relief", "parallax_occlusion",
                                         "parallax_shadow", "parallax_soft_shadow"};

Properties withLayers(Properties properties, float layers) {
    properties["_MinLayerNum"] = properties["_MaxLayerNum"] = layers;
    return properties;
}

/// Ambient light alone, so that both variants show the albedo.
Scene albedoOnly(Scene scene) {
    scene.light.intensity = 0;
    scene.ambient = {1, 1, 1};
    return scene;
}

/// Without highlights, and with the white ambient light that hides D8.
void checkCorrectedDiffuse(Scene scene, double expected) {
    if (findShader(scene.materials.begin()->second.shader)->findProperty("_SpecularColor") !=
        nullptr) {
        wallProperties(scene)["_SpecularColor"] = grey(0);
    }
    scene.ambient = {1, 1, 1};
    checkCorrectedGrey(scene, 1 + expected);
}

/// Lit white whatever the normal.
Scene unshadedRock(Properties properties) {
    properties["_MainTex"] = uvTexture();
    properties["_ShadowTint"] = grey(1);
    properties["_MinLayers"] = properties["_MaxLayers"] = 4.0f;
    return wallScene("stylized_rock", std::move(properties));
}

/// How far the rock's UV moves for each unit of depth.
Vec3d rockSlope(const Ray& ray) {
    const Vec3d direction = unit(ray.direction);
    return along({}, direction, 0.08 / (direction[2] + 0.3));
}

Scene rampedRock(const Vec3d& lightDirection) {
    const auto ramp = paintTexture(64, [](double u, double) { return grey(u); });
    Scene scene = wallScene("stylized_rock", {{"_RampTex", ramp}, {"_ShadowTint", grey(1)}});
    scene.light.direction = lightDirection;
    return scene;
}

}  // namespace

TEST_CASE("D1: the rock's view ray is straight across a large triangle") {
    const Scene scene = unshadedRock({{"_HeightMap", flatTexture(0.5)}});
    checkCorrection(scene, 1e-5, [&](const Frame& frame, int x, int y) {
        const Ray ray = rayThrough(scene, x, y);
        return uvError(frame.colorAt(x, y), along(ray.atZ(0), rockSlope(ray), 0.5 * kWallSize));
    });
}

TEST_CASE("D2: a flat normal map lights the rock as its mesh is lit") {
    checkCorrectedGrey(rampedRock({0.8, 0, 0.6}), 0.6 * 0.5 + 0.5);
}

TEST_CASE("D3: the rock's blend comes from where the ray crosses a slope") {
    // The depth is 0.6 + 2 (u - 0.5), which the third of four layers is the first to pass.
    Scene scene = unshadedRock({{"_HeightMap", paintTexture(64, [](double u, double) {
                                     return grey(0.4 - 2 * (u - 0.5));
                                 })}});
    scene.camera.orthographicSize = 0.02;
    checkCorrection(scene, 1e-5, [&](const Frame& frame, int x, int y) {
        const Ray ray = rayThrough(scene, x, y);
        const Vec3d slope = rockSlope(ray);
        const double crossing = (0.6 + 2 * ray.atZ(0)[0] / kWallSize) / (1 - 2 * slope[0]);
        const double back = (0.75 - crossing) / 0.25;
        const double styled = 0.75 - 0.25 * std::min(1.0, 1.5 * back * back);
        return uvError(frame.colorAt(x, y), along(ray.atZ(0), slope, styled * kWallSize));
    });
}

TEST_CASE("D4: light from behind reads the left half of the rock's ramp") {
    checkCorrectedGrey(rampedRock({0.8, 0, -0.6}), -0.6 * 0.5 + 0.5);
}

TEST_CASE("D5: bump lights a slope as the surface that its depth map describes") {
    // The depth rises 1/64 a texel along u, so at a scale of 10 the surface leans 10/64 towards +x.
    Scene scene = wallScene(
        "bump", {{"_DepthMap", paintTexture(64, [](double u, double) { return grey(u); })},
                 {"_Scale", 10.0f}});
    scene.light.direction = {-0.6, 0, 0.8};
    const Vec3d normal = unit({10.0 / 64, 0, -1});
    checkCorrectedDiffuse(scene, normal[0] * 0.6 - normal[2] * 0.8);
}

TEST_CASE("D7: a grazing view gets the most layers, and so finds a thin ridge") {
    // The ridge stands at the top of the relief, 1/32 wide. It is white, and the floor black.
    const auto isRidge = [](double u) { return std::abs(u - 0.6) < 1.0 / 64; };
    const TextureSettings sharp = {.filter = Filter::Point, .mipmaps = false};
    Scene scene = albedoOnly(wallScene(
        "parallax_relief",
        {{"_DepthMap", paintTexture(
                           256, [&](double u, double) { return grey(isRidge(u) ? 0 : 1); }, sharp)},
         {"_MainTex",
          paintTexture(
              256, [](double u, double) { return grey(std::abs(u - 0.6) < 0.02 ? 1 : 0); }, sharp)},
         {"_HeightScale", 0.02f},
         {"_MinLayerNum", 1.0f},
         {"_MaxLayerNum", 20.0f}}));
    scene.camera = {
        .position = {-20, 0, -1}, .lookAt = Vec3d{}, .fov = 0.03, .orthographicSize = {}};
    checkCorrectedGrey(scene, 1);
}

TEST_CASE("D8: without a light, only the ambient share of the albedo is left") {
    for (const char* shader :
         {"bump", "normal_map", "parallax_simple", "parallax_offset_limit", "parallax_steep",
          "parallax_relief", "parallax_occlusion", "parallax_shadow", "parallax_soft_shadow"}) {
        INFO(shader);
        Scene scene = wallScene(shader, {{"_MainTex", flatTexture(0.8)}});
        scene.light.intensity = 0;
        scene.ambient = {0.25f, 0.25f, 0.25f};
        checkCorrectedGrey(scene, 0.2);
    }
}

TEST_CASE("D10: a flat floor does not shadow itself") {
    for (const char* shader : {"parallax_shadow", "parallax_soft_shadow"}) {
        checkCorrectedDiffuse(wallScene(shader, withLayers({{"_DepthMap", flatTexture(0.3)}}, 4)),
                              1);
    }
}

TEST_CASE("D11: no light leaks from below, and no shadow strength gives NaN") {
    for (const char* shader : {"parallax_shadow", "parallax_soft_shadow"}) {
        Scene scene = wallScene(shader, {});
        scene.light.direction = {0, 0.6, -0.8};
        checkCorrectedDiffuse(scene, 0);
    }
    // A march of 1.05 layers can end at a depth of 1.9, under more layers than the shadow ray has.
    const auto slots = paintTexture(64, [](double u, double) { return grey(int(u * 64) % 2); },
                                    {.filter = Filter::Point, .mipmaps = false});
    const Scene deep = wallScene(
        "parallax_shadow", withLayers({{"_DepthMap", slots}, {"_ShadowIntensity", 0.0f}}, 1.05f));
    checkCorrectedDiffuse(deep, 1);
}

TEST_CASE("D13: mips of the depth map do not change a march") {
    const auto ridges = [](double u, double) { return grey(std::max(0.0, std::sin(u * 300))); };
    for (const char* shader : kMarchingShaders) {
        INFO(shader);
        Scene scene = albedoOnly(wallScene(
            shader,
            withLayers({{"_MainTex", uvTexture()}, {"_DepthMap", paintTexture(512, ridges)}}, 8)));
        const Frame sharp = render(scene);
        wallProperties(scene)["_DepthMap"] = paintTexture(512, ridges, {});
        checkCorrection(scene, 1e-6, [&](const Frame& frame, int x, int y) {
            return frame.colorAt(x, y)[0] - sharp.colorAt(x, y)[0];
        });
    }
}

TEST_CASE("D21: under an orthographic camera parallax rays are parallel") {
    // A depth of 0.5 at a scale of 0.1 is 1/20 of the wall's width.
    const Properties floor = {{"_MainTex", uvTexture()}, {"_DepthMap", flatTexture(0.5)}};
    const auto check = [](Scene scene, double z, double tolerance) {
        scene.camera.orthographicSize = 0.5;
        checkCorrectedUv(albedoOnly(scene), z, tolerance);
    };
    check(wallScene("parallax_simple", floor), 0.2, 1e-5);
    check(wallScene("parallax_offset_limit", floor), 0.2 * unit({1.2, 0.8, 2})[2], 1e-5);
    for (const char* shader : kMarchingShaders) {
        check(wallScene(shader, withLayers(floor, 16)), 0.2, 1e-4);
    }
    check(wallScene("card", {{"_ParallaxMap", uvTexture()}, {"_Depth", 0.05f}}), 0.2, 1e-5);
}

TEST_CASE("D22: a positive depth sinks a card's layer behind it") {
    checkCorrectedUv(wallScene("card", {{"_ParallaxMap", uvTexture()}, {"_Depth", 0.05f}}), 0.2);
}

TEST_CASE("a card's frame shimmers with time, and its back shows the mirrored picture") {
    Scene scene =
        wallScene("card", {{"_Frame", flatTexture(0.5)}, {"_BackgroundMap", uvTexture()}});
    scene.time = 3;
    const Frame front = render(scene);
    CHECK(worstOver(scene, [&](int x, int y) {
              const double wave =
                  std::sin(rayThrough(scene, x, y).atZ(0)[1] / kWallSize + 0.5 + 1.5);
              return front.colorAt(x, y)[0] - 0.5 * (1 + 0.5 * wave * wave);
          }) < 1e-5);

    // Away from the foil's highlight.
    scene.camera.position = {2.4, 1.6, 2};
    scene.camera.fov = 10;
    const Frame back = render(scene);
    CHECK(worstOver(scene, [&](int x, int y) {
              const Vec3d point = rayThrough(scene, x, y).atZ(0);
              return uvError(back.colorAt(x, y), {-point[0], point[1], 0});
          }) < 1e-4);
}

TEST_CASE("a view along the surface ends, with the same bits everywhere") {
    // Normals in the wall's own plane make the view's tangent-space z exactly zero.
    Mesh mesh = quadMesh();
    mesh.normals.assign(4, {0, 1, 0});
    const auto bumps = paintTexture(
        16, [](double u, double v) { return grey(0.5 + std::sin(u * 9 + v * 5) / 3); }, {});
    for (const ShaderInfo* shader : allShaders()) {
        Properties properties;
        for (const PropertyInfo& property : shader->properties) {
            if (property.type == PropertyType::Texture2D) properties[property.name] = bumps;
        }
        for (const Variant variant : {Variant::Published, Variant::Corrected}) {
            INFO(shader->id);
            Scene scene = inVariant(wallScene(shader->id.c_str(), properties, mesh), variant);
            scene.width = scene.height = 9;
            scene.camera.position = {0, 0, -2};
            scene.camera.orthographicSize = 1;
            CHECK(differingPixels(render(scene), render(scene, {.isa = Isa::Scalar})) == 0);
        }
    }
}

}  // namespace plumbline::test
