#include <cmath>

#include "plumbline/scene/mesh_shapes.h"
#include "raster/inspection.h"
#include "support/catch.h"
#include "support/geometry.h"
#include "support/helpers.h"
#include "support/rendering.h"

namespace plumbline::test {
namespace {

Material colored(const Vec4& color) {
    return {.shader = "unlit", .properties = {{"_BaseColor", color}}};
}

Scene smallScene() {
    Scene scene;
    scene.width = 41;
    scene.height = 27;
    scene.colorSpace = ColorSpace::Gamma;
    return scene;
}

/// Many small triangles at many depths, by turns of shaders that resolve before and after shading.
Scene confetti(int objects, int trianglesEach) {
    Random random(6);
    Scene scene = smallScene();
    const auto between = [&](double low, double high) {
        return static_cast<float>(random.real(low, high));
    };
    for (int object = 0; object < objects; ++object) {
        Mesh mesh;
        Vec3 centre = {};
        for (std::uint32_t i = 0; i < 3U * trianglesEach; ++i) {
            // Few depths, so that there are ties.
            if (i % 3 == 0) {
                centre = {between(-2, 2), between(-1.5, 1.5), std::round(between(0, 4)) / 4};
            }
            mesh.positions.push_back(
                {centre[0] + between(-0.2, 0.2), centre[1] + between(-0.2, 0.2), centre[2]});
            mesh.uvs[0].push_back({between(-0.2, 1.2), between(-0.2, 1.2)});
            mesh.normals.push_back({0, 0, -1});
            mesh.indices.push_back(i);
        }
        const auto texture =
            paintTexture(8, [&](double, double) { return grey(random.real(0, 1)); }, {});
        const char* const shaders[] = {"unlit", "parallax_simple", "normal_map", "pom_depth"};
        addObject(scene, mesh,
                  {.shader = shaders[object % 4], .properties = {{"_MainTex", texture}}});
    }
    return scene;
}

}  // namespace

TEST_CASE("varyings and depth are those of the point that the pixel's ray hits") {
    Scene scene = smallScene();
    scene.camera.position = {1.5, 1, -0.8};
    scene.camera.lookAt = {0.3, 0.2, 0};
    scene.camera.fov = 25;
    if (GENERATE(false, true)) scene.camera.orthographicSize = 0.2;
    // The larger size reaches far behind the camera, and is cut by five planes.
    const double size = GENERATE(12.0, 1000.0);
    Mesh wall = quadMesh();
    for (int i = 0; i < 4; ++i) {
        wall.uvs[0][i] = {wall.positions[i][0] * float(size), wall.positions[i][1] * float(size)};
    }
    addObject(scene, wall, {"unlit"}).scale = {size, size, 1};

    std::vector<Vec2> uvs(static_cast<std::size_t>(scene.width) * scene.height);
    const Frame frame =
        renderInspected(makeDrawList(scene), {.onFragment = [&](const InspectedFragment& f) {
                            const auto varyings = f.runner.varyings(f.lane);
                            uvs[f.pixel.y * scene.width + f.pixel.x] = {varyings[4], varyings[5]};
                        }});
    CHECK(worstOver(scene, [&](int x, int y) {
              const Vec3d hit = rayThrough(scene, x, y).atZ(0);
              const Vec2 uv = uvs[y * scene.width + x];
              return std::hypot(uv[0] - hit[0], uv[1] - hit[1]);
          }) < 2e-6 * size);
    CHECK(worstOver(scene, [&](int x, int y) {
              return frame.eyeDepthAt(x, y) - rayThrough(scene, x, y).depthAtZ(0);
          }) < 3e-4);
}

TEST_CASE("the nearer surface wins in either order, and of two at one depth the later") {
    const Vec4 red = {1, 0, 0, 1};
    const Vec4 blue = {0, 0, 1, 1};
    const auto winner = [&](double redZ, double blueZ) {
        Scene scene = smallScene();
        addObject(scene, quadMesh(), colored(red)).position = {0, 0, redZ};
        Object& second = addObject(scene, quadMesh(), colored(blue));
        second.position = {0.1, 0, blueZ};
        second.scale = {7.3, 9.1, 1};
        return render(scene).colorAt(20, 13);
    };
    CHECK(winner(0.3, 0.4) == red);
    CHECK(winner(0.4, 0.3) == blue);
    CHECK(winner(0.37, 0.37) == blue);
}

TEST_CASE("depth is reversed, and an empty frame holds the background") {
    Scene scene = smallScene();
    scene.colorSpace = ColorSpace::Linear;
    scene.background = {0.5f, 0, 1, 0.5f};
    CHECK(render(scene).depthAt(40, 26) == 0);
    CHECK(render(scene).colorAt(40, 26) == Vec4{0.21404114f, 0, 1, 0.5f});

    scene.camera.nearPlane = 1;
    scene.camera.farPlane = 5;
    addObject(scene, quadMesh(), {"unlit"});
    CHECK(render(scene).depthAt(20, 13) == 0.375f);
    scene.camera.orthographicSize = 1;
    CHECK(render(scene).depthAt(20, 13) == 0.75f);
}

TEST_CASE("Euler angles turn about Z, then X, then Y, and spin adds to them") {
    Scene scene = smallScene();
    Object& object = addObject(scene, quadMesh(), {"unlit"});
    object.rotation = {90, 0, 90};
    object.spin = {0, 45, 0};
    scene.time = 2;
    // Z takes +x to +y, X takes that to +z, and Y takes that to +x.
    const Mat4 m = makeDrawList(scene).draws[0].uniforms.objectToWorld;
    CHECK(Vec3{m[0][0], m[1][0], m[2][0]} == Vec3{1, 0, 0});
    CHECK(Vec3{m[0][1], m[1][1], m[2][1]} == Vec3{0, 0, 1});
}

TEST_CASE("deferring, batching and threads change nothing against shading every fragment in turn") {
    // The second needs several waves.
    for (const Scene& scene : {confetti(60, 20), confetti(4, 20000)}) {
        const Frame expected = renderInspected(
            makeDrawList(scene), {.onFragment = [](const InspectedFragment&) {}, .threads = 1});
        for (const Isa isa : availableIsas()) {
            for (const int threads : {1, 2, 7}) {
                INFO(isaName(isa) << " on " << threads << " threads");
                REQUIRE(differingPixels(render(scene, {threads, isa}), expected) == 0);
            }
        }
    }
}

TEST_CASE("a reused frame keeps nothing of the last picture") {
    Frame frame = render(confetti(4, 50));
    const Scene next = confetti(1, 5);
    render(next, frame);
    CHECK(differingPixels(frame, render(next)) == 0);
}

TEST_CASE("progress rises to 1") {
    std::vector<double> reports;
    render(confetti(4, 50), {.progress = [&](double done) { reports.push_back(done); }});
    CHECK(std::is_sorted(reports.begin(), reports.end()));
    CHECK(reports.back() == Approx(1));
}

TEST_CASE("a mesh built in code cannot crash the renderer") {
    Scene scene = smallScene();
    Mesh mesh = quadMesh();
    mesh.positions[1][0] = NAN;
    addObject(scene, mesh, {"unlit"});
    CHECK(render(scene).depthAt(23, 16) == 0);
    CHECK(render(scene).depthAt(17, 10) > 0);

    mesh.indices[5] = 4;
    addObject(scene, mesh, {"unlit"});
    CHECK(contains(errorOf([&] { render(scene); }), "index 4"));
}

TEST_CASE("an instruction set that the machine lacks is refused by name") {
    const Isa absent = widestIsa() == Isa::Neon ? Isa::Avx2 : Isa::Neon;
    CHECK(contains(errorOf([&] { render(smallScene(), {.isa = absent}); }), isaName(absent)));
}

}  // namespace plumbline::test
