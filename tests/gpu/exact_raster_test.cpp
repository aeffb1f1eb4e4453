// Exact mode's clipping, coverage, interpolation and depth test against the CPU's.
#include <cmath>

#include "device_support.h"

namespace plumbline::test {
namespace {

/// Mipmapped and never the same twice, so that any slip in a UV or its derivatives shows.
Material revealingMaterial() {
    Random random(8);
    const auto noise = [&](double u, double v) {
        return Vec4{float(u), float(v), float(random.real(0, 1)), 1};
    };
    return {
        "unlit", Variant::Published, {{"_MainTex", paintTexture(32, noise, {.mipmaps = true})}}};
}

/// Each triangle comes with both windings, so that one of them is drawn.
Mesh looseTriangles(int count, Random& random,
                    const std::function<Vec3(const Vec3& last, int corner)>& place) {
    Mesh mesh;
    for (std::uint32_t i = 0; i < 3u * count; ++i) {
        mesh.positions.push_back(place(i == 0 ? Vec3{} : mesh.positions.back(), int(i % 3)));
        mesh.uvs[0].push_back({float(random.real(0, 2)), float(random.real(0, 2))});
        if (i % 3 == 2) mesh.indices.insert(mesh.indices.end(), {i - 2, i - 1, i, i, i - 1, i - 2});
    }
    return mesh;
}

Scene sceneOf(Mesh mesh, int width, int height) {
    Scene scene;
    scene.width = width;
    scene.height = height;
    scene.camera.position = {0, 0, 0};
    scene.camera.farPlane = 4;
    addObject(scene, std::move(mesh), revealingMaterial());
    return scene;
}

Vec3 randomStep(const Vec3& from, double reach, Random& random) {
    Vec3 to = from;
    for (float& coordinate : to) coordinate += static_cast<float>(random.real(-reach, reach));
    return to;
}

}  // namespace

TEST_CASE("triangles that cross any clip plane have the CPU's pixels, at any frame size",
          "[.][device]") {
    if (testRenderer() == nullptr) return;
    Random random(9);
    for (int round = 0; round < 60; ++round) {
        const double reach = round % 3 == 0 ? 300 : 4;
        const Mesh mesh = looseTriangles(6, random, [&](const Vec3&, int) {
            return randomStep({0, 0, 1}, reach, random);
        });
        const int width = round == 0 ? 1 : random.integer(1, 70);
        const int height = round == 0 ? 1 : random.integer(1, 70);
        Scene scene = sceneOf(mesh, width, height);
        if (round % 4 == 0) scene.objects[0].scale = {-1, 1, 1};
        CAPTURE(round);
        CHECK(exactDifferences(scene) == 0);
    }
}

TEST_CASE("small triangles and slivers have the CPU's pixels", "[.][device]") {
    if (testRenderer() == nullptr) return;
    Random random(10);
    const Mesh mesh = looseTriangles(6000, random, [&](const Vec3& last, int corner) {
        if (corner == 0) return randomStep({0, 0, 2}, 1.5, random);
        return randomStep(last, corner == 1 ? 0.3 : std::ldexp(0.1, -random.integer(0, 9)), random);
    });
    CHECK(exactDifferences(sceneOf(mesh, 201, 151)) == 0);
}

TEST_CASE("pixel centres on edges and equal depths go the CPU's way", "[.][device][quick]") {
    if (testRenderer() == nullptr) return;
    Random random(11);
    // 16 pixels a unit. Corners lie on centres, or halfway between two snapped positions.
    const Mesh mesh = looseTriangles(300, random, [&](const Vec3& last, int corner) {
        const auto near = [&](float from) {
            const float start = corner == 0 ? float(random.integer(-64, 64)) / 32 : from;
            const float onGrid = start + float(random.integer(-8, 8)) / 32;
            return random.integer(0, 3) == 0 ? onGrid + 1.0f / 8192 : onGrid;
        };
        return Vec3{near(last[0]), near(last[1]), 1};
    });
    Scene scene = sceneOf(mesh, 64, 64);
    scene.camera.orthographicSize = 2;
    addObject(scene, mesh, revealingMaterial()).rotation = {0, 0, 180};
    CHECK(exactDifferences(scene) == 0);
}

TEST_CASE("a frame of several tiles has the CPU's pixels", "[.][device]") {
    if (testRenderer() == nullptr) return;
    Random random(12);
    const Mesh mesh = looseTriangles(4, random, [&](const Vec3&, int) {
        return randomStep({0, 0, 2}, 3, random);
    });
    Scene wide = sceneOf(mesh, 4099, 37);
    wide.camera.fov = 1;
    CHECK(exactDifferences(wide) == 0);
    CHECK(exactDifferences(sceneOf(mesh, 1031, 1027)) == 0);
}

TEST_CASE("a mesh of several batches and sub-meshes has the CPU's pixels", "[.][device]") {
    if (testRenderer() == nullptr) return;
    const Image hills = paintImage(16, 16, [](double u, double v) { return grey(u * v); });
    Mesh mesh = heightmapMesh(hills, {3, 1, 3}, 256);
    mesh.subMeshes = {{"few", 0, 5000}, {"many", 5000, mesh.triangleCount() - 5000}};
    Scene scene = sceneOf(std::move(mesh), 96, 64);
    scene.materials["plain"] = {"unlit"};
    scene.objects[0].materials.insert(scene.objects[0].materials.begin(), "plain");
    scene.camera.position = {0, 2, -2};
    scene.camera.lookAt = {0, 0, 0};
    CHECK(exactDifferences(scene) == 0);
}

TEST_CASE("hard and soft shadows have the CPU's pixels, in a map of odd size too", "[.][device]") {
    if (testRenderer() == nullptr) return;
    Scene scene;
    scene.width = scene.height = 64;
    scene.camera.position = {0, 2, -3};
    scene.camera.lookAt = {0, 0, 0};
    scene.light.shadowResolution = 77;
    scene.light.shadowDistance = 5;
    scene.light.direction = {1, -1, -0.5};
    scene.light.shadowStrength = 0.7f;
    addObject(scene, planeMesh(), {"triplanar"});
    Object& cube = addObject(scene, cubeMesh(), {"triplanar"});
    cube.position = {0, 0.6, 0};
    cube.scale = {-1, 1, 1};
    const Frame unshadowed = render(scene);
    for (const Shadows shadows : {Shadows::Hard, Shadows::Soft}) {
        scene.light.shadows = shadows;
        REQUIRE(differingPixels(render(scene), unshadowed) > 50);
        CHECK(exactDifferences(scene) == 0);
    }
}

}  // namespace plumbline::test
