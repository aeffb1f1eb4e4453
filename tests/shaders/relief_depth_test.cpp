// pom_depth and rcsm_depth against geometry.
#include "support/helpers.h"
#include "wall.h"

namespace plumbline::test {
namespace {

double sunkenPlaneError(const Scene& scene, const Frame& frame, int x, int y, double z) {
    return frame.eyeDepthAt(x, y) - rayThrough(scene, x, y).depthAtZ(z);
}

void checkCorrectedDepth(const Scene& scene, double z, double tolerance = 1e-4) {
    checkCorrection(scene, tolerance, [&](const Frame& frame, int x, int y) {
        return sunkenPlaneError(scene, frame, x, y, z);
    });
}

std::shared_ptr<const Texture> flatCones(double height, double ratio) {
    return paintTexture(1, [=](double, double) { return Vec4{float(height), float(ratio), 0, 1}; });
}

}  // namespace

TEST_CASE("a constant height map gives the sunken plane, under any scale and tiling") {
    const Variant variant = GENERATE(Variant::Published, Variant::Corrected);
    const Vec3d scale = GENERATE(Vec3d{4, 4, 4}, Vec3d{3, 7, 0.5}, Vec3d{-4, 5, 2}, Vec3d{4, -4, 1},
                                 Vec3d{-5, -4, 3});
    const Vec4 tiling = GENERATE(Vec4{1, 1, 0, 0}, Vec4{7, 0.3f, 0.2f, -4}, Vec4{-2, 3, 0, 0});
    Scene scene = inVariant(wallScene("pom_depth", {{"_HeightMap", flatTexture(0.35)},
                                                    {"_ParallaxIntensity", 0.2f},
                                                    {"_MainTex_ST", tiling}}),
                            variant);
    scene.objects[0].scale = scale;
    const Frame frame = render(scene);
    CHECK(worstOver(scene, [&](int x, int y) {
              return sunkenPlaneError(scene, frame, x, y, 0.65 * 0.2 * scale[2]);
          }) < 2e-5);
}

TEST_CASE("without _OutputDepth the relief keeps the mesh's depth") {
    const Scene scene =
        wallScene("pom_depth", {{"_HeightMap", flatTexture(0)}, {"_OutputDepth", 0.0f}});
    const Frame frame = render(scene);
    CHECK(worstOver(scene, [&](int x, int y) { return sunkenPlaneError(scene, frame, x, y, 0); }) <
          2e-5);
}

TEST_CASE("an object sunk into the relief is cut along the heights, in either draw order") {
    // The relief is a ramp, z = 0.4 (1 - u), and the red sheet lies at z = 0.18. They meet at u =
    // 0.55.
    const auto ramp = paintTexture(64, [](double u, double) { return grey(u); });
    Scene scene = wallScene("pom_depth", {{"_HeightMap", ramp}, {"_ParallaxIntensity", 0.4f}});
    Object& sheet = addObject(
        scene, quadMesh(), {.shader = "unlit", .properties = {{"_BaseColor", Vec4{1, 0, 0, 1}}}});
    sheet.position = {0, 0, 0.18};
    sheet.scale = {9, 9, 1};
    const Frame frame = render(scene);
    CHECK(worstOver(scene, [&](int x, int y) {
              const double pastTheCut = rayThrough(scene, x, y).atZ(0.18)[0] - 0.05 * kWallSize;
              const bool showsRelief = frame.colorAt(x, y)[1] > 0;
              return showsRelief == (pastTheCut > 0) ? 0 : pastTheCut;
          }) < 1e-4);
    CHECK(frame.colorAt(0, 15)[1] == 0);
    CHECK(frame.colorAt(39, 15)[1] > 0);

    std::swap(scene.objects[0], scene.objects[1]);
    CHECK(differingPixels(render(scene), frame) == 0);
}

TEST_CASE("D14: rcsm_depth shifts its UVs by the intensity, not its square") {
    checkCorrectedUv(wallScene("rcsm_depth", {{"_MainTex", uvTexture()},
                                              {"_RCSMTex", flatCones(0.5, 1)},
                                              {"_ParallaxIntensity", 0.5f}}),
                     0.25);
}

TEST_CASE("D15: the UV scale does not depend on another vertex's bitangent") {
    Mesh mesh = quadMesh();
    mesh.tangents[3] = {0.6f, 0.8f, 0, -1};
    checkCorrectedUv(wallScene("pom_depth",
                               {{"_MainTex", uvTexture()},
                                {"_HeightMap", flatTexture(0.5)},
                                {"_ParallaxIntensity", 0.5f}},
                               mesh),
                     0.25);
}

TEST_CASE("D16: sheared UVs get the parallax of the point that is seen") {
    Mesh mesh = quadMesh();
    for (Vec2& uv : mesh.uvs[0]) uv[0] += 0.5f * (uv[1] - 0.5f);
    Scene scene = wallScene(
        "pom_depth",
        {{"_MainTex", uvTexture()}, {"_HeightMap", flatTexture(0.5)}, {"_ParallaxIntensity", 0.5f}},
        mesh);
    scene.camera.fov = 15;  // So that u does not wrap.
    checkCorrection(scene, 1e-4, [&](const Frame& frame, int x, int y) {
        const Vec3d seen = rayThrough(scene, x, y).atZ(0.25);
        return uvError(frame.colorAt(x, y), {seen[0] + 0.5 * seen[1], seen[1], 0});
    });
}

TEST_CASE("D16: mirrored UVs give the mirrored image") {
    // A diamond, so that mirroring keeps its triangles, with the same UV shear on both sides.
    const auto diamond = [](float side) {
        Mesh mesh;
        mesh.positions = {{0, -1, 0}, {-1, 0, 0}, {0, 1, 0}, {1, 0, 0}};
        mesh.indices = {0, 1, 2, 0, 2, 3};
        mesh.normals.assign(4, {0, 0, -1});
        mesh.tangents.assign(4, {side, 0, 0, -side});
        for (const Vec3& p : mesh.positions) {
            mesh.uvs[0].push_back({side * p[0] + 0.3f * p[1] + 0.5f, p[1] + 0.5f});
        }
        return mesh;
    };
    const auto bumps = paintTexture(
        64, [](double u, double v) { return grey(0.5 + 0.2 * std::sin(u * 20 + v * 9)); });
    const auto view = [&](float side) {
        Scene scene = wallScene(
            "pom_depth",
            {{"_MainTex", uvTexture()}, {"_HeightMap", bumps}, {"_ParallaxIntensity", 0.3f}},
            diamond(side));
        scene.camera.position[0] *= side;
        return scene;
    };
    const std::array mirrored = {render(inVariant(view(-1), Variant::Published)),
                                 render(inVariant(view(-1), Variant::Corrected))};
    const auto worst = [&](Variant variant) {
        const Frame frame = render(inVariant(view(1), variant));
        const Frame& other = mirrored[static_cast<int>(variant)];
        return worstOver(view(1), [&](int x, int y) {
            return frame.colorAt(x, y)[1] - other.colorAt(39 - x, y)[1];
        });
    };
    CHECK(worst(Variant::Corrected) < 1e-5);
    CHECK(worst(Variant::Published) > 1e-3);
}

TEST_CASE("D16: a triangle without a UV area has no parallax") {
    Mesh mesh = quadMesh();
    mesh.uvs[0].assign(4, {0.5f, 0.5f});
    checkCorrectedDepth(wallScene("pom_depth", {{"_HeightMap", flatTexture(0.5)}}, mesh), 0);
}

TEST_CASE("D17: a march may take more than 30 steps") {
    // The floor is at depth 0.7 under the 30th of 100 layers, where the capped march extrapolates
    // from, but drops to 0.9 before the ray gets there.
    Scene scene =
        wallScene("pom_depth", {{"_ParallaxIntensity", 1.0f}, {"_ParallaxIteration", 100.0f}});
    scene.camera = {.position = {-2, 0, -2}, .lookAt = Vec3d{}, .fov = 2, .orthographicSize = {}};
    wallProperties(scene)["_HeightMap"] =
        paintTexture(64, [](double u, double) { return grey(u < 0.61 ? 0.3 : 0.1); });
    checkCorrectedDepth(scene, 0.9);

    // Narrow cones need some 60 steps to settle.
    const Scene cones = wallScene(
        "rcsm_depth", {{"_RCSMTex", flatCones(0.5, 0.02)}, {"_ParallaxIteration", 200.0f}});
    checkCorrectedDepth(cones, 0.5, 1e-3);
}

TEST_CASE("D18: a cone march that has not crossed the surface takes its pending step") {
    // At 45 degrees a unit of depth crosses 1/4 of the wall, so a cone of 1/4 halves what is left:
    // one step and the pending one reach 3/4 of the way down.
    Scene scene =
        wallScene("rcsm_depth", {{"_RCSMTex", flatCones(0.2, 0.25)}, {"_ParallaxIteration", 1.0f}});
    scene.camera = {.position = {-200, 0, -200},
                    .lookAt = Vec3d{},
                    .fov = 0.01,
                    .orthographicSize = {},
                    .nearPlane = 250};
    checkCorrectedDepth(scene, 0.6, 1e-3);
}

TEST_CASE("D19: a cone ratio of zero does not stall the ray") {
    checkCorrectedDepth(
        wallScene("rcsm_depth", {{"_RCSMTex", flatCones(0.5, 0)}, {"_ParallaxIteration", 2000.0f}}),
        0.5, 1e-3);
}

TEST_CASE("D20: zero intensity is a flat surface") {
    const Scene scene = wallScene("pom_depth", {{"_MainTex", uvTexture()},
                                                {"_HeightMap", flatTexture(0.5)},
                                                {"_ParallaxIntensity", 0.0f}});
    checkCorrectedUv(scene, 0);
    const Frame frame = render(inVariant(scene, Variant::Corrected));
    CHECK(worstOver(scene, [&](int x, int y) { return sunkenPlaneError(scene, frame, x, y, 0); }) <
          2e-5);
}

TEST_CASE("D21: under an orthographic camera the relief's rays are parallel") {
    for (Scene scene :
         {wallScene("pom_depth", {{"_MainTex", uvTexture()}, {"_HeightMap", flatTexture(0.5)}}),
          wallScene("rcsm_depth", {{"_MainTex", uvTexture()}, {"_RCSMTex", flatCones(0.5, 1)}})}) {
        scene.camera.orthographicSize = 0.5;
        checkCorrectedUv(scene, 0.5);
    }
}

TEST_CASE("D29: a step in the relief does not blur the texture along its edge") {
    // Stripes of 1/8 are resolved at this distance; their coarse mips are grey.
    const auto step = paintTexture(64, [](double u, double) { return grey(u < 0.5 ? 0 : 1); },
                                   {.filter = Filter::Point, .mipmaps = false});
    const auto stripes = paintTexture(32, [](double, double v) { return grey(int(v * 32) % 2); },
                                      {.filter = Filter::Point});
    for (Scene scene : {wallScene("pom_depth", {{"_MainTex", stripes}, {"_HeightMap", step}}),
                        wallScene("stylized_rock", {{"_MainTex", stripes},
                                                    {"_HeightMap", step},
                                                    {"_ParallaxScale", 0.15f},
                                                    {"_ShadowTint", grey(1)}})}) {
        scene.width = 42;  // So that quads straddle the step.
        checkCorrection(scene, 1e-4, [](const Frame& frame, int x, int y) {
            const float value = frame.colorAt(x, y)[0];
            return std::min(value, 1 - value);
        });
    }
}

TEST_CASE("a layer count below 1 or over the limit is refused by name") {
    for (const auto& [shader, name] : {std::pair{"pom_depth", "_ParallaxIteration"},
                                       {"rcsm_depth", "_ParallaxIteration"},
                                       {"parallax_steep", "_MinLayerNum"},
                                       {"parallax_shadow", "_MaxLayerNum"},
                                       {"stylized_rock", "_MaxLayers"}}) {
        for (const float count : {-3.0f, 0.5f, 4097.0f}) {
            const Scene scene = wallScene(shader, {{name, count}});
            CHECK(contains(errorOf([&] { render(scene); }), name));
        }
    }
}

}  // namespace plumbline::test
