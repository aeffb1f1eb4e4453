// The triplanar, biplanar, terrain and stochastic shaders, against geometry and symmetry.
#include "raster/inspection.h"
#include "wall.h"

namespace plumbline::test {
namespace {

/// The value that the shader names "normal", for each pixel that it covers.
std::vector<std::optional<Vec3>> shadingNormals(const Scene& scene) {
    struct NormalProbe : Probe {
        std::optional<Vec3> normal;
        void onValue(const char* name, std::span<const float> value, SourceLine) override {
            if (name == std::string_view("normal")) normal = Vec3{value[0], value[1], value[2]};
        }
    };
    std::vector<std::optional<Vec3>> normals(static_cast<std::size_t>(scene.width) * scene.height);
    renderInspected(makeDrawList(scene), {.onFragment = [&](const InspectedFragment& fragment) {
                        NormalProbe probe;
                        fragment.runner.replay(fragment.lane, fragment.draw.fragment.stage, &probe);
                        normals[fragment.pixel.y * scene.width + fragment.pixel.x] = probe.normal;
                    }});
    return normals;
}

double distanceBetween(const Vec3& a, const Vec3d& b) {
    return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/// A normal map whose every texel leans by (x, y).
std::shared_ptr<const Texture> leaningNormals(float x, float y) {
    return paintTexture(1, [=](double, double) { return Vec4{x / 2 + 0.5f, y / 2 + 0.5f, 1, 1}; });
}

/// Seen head-on, and lit so that it shows its albedo.
Scene tiledWall(const char* shader, const std::shared_ptr<const Texture>& texture, float tiling) {
    Scene scene = wallScene(shader, {{"_MainTex", texture}, {"_Tiling", tiling}});
    scene.width = scene.height = 101;
    scene.camera.position = {0, 0, -2};
    scene.camera.orthographicSize = 1.9;
    scene.light.intensity = 0.8f;
    return scene;
}

}  // namespace

TEST_CASE("D23: a face turned from the light keeps its ambient light") {
    for (const char* shader : {"triplanar", "biplanar"}) {
        Scene scene = wallScene(shader, {{"_MainTex", flatTexture(0.5)}, {"_Smoothness", 0.0f}});
        scene.camera.position = {0, 0, -2};
        scene.camera.orthographicSize = 1;
        scene.light.direction = {0, 0, -1};
        scene.ambient = {0.4f, 0.4f, 0.4f};
        // Diffuse, and the reflection of a fully rough dielectric seen head-on.
        checkCorrectedGrey(scene, 0.4 * (0.5 * 0.96 + 0.04 / 2));
    }
}

TEST_CASE("D24: a dome is a bump on all six faces of a cube") {
    // The dome is centred where the plane coordinates are whole numbers, as each face's centre is.
    const auto dome = paintTexture(64, [](double u, double v) {
        return Vec4{float(0.5 + (u - std::round(u)) / 2), float(0.5 + (v - std::round(v)) / 2), 1,
                    1};
    });
    for (const char* shader : {"triplanar", "biplanar"}) {
        for (const Variant variant : {Variant::Published, Variant::Corrected}) {
            int bumps = 0;
            for (int face = 0; face < 6; ++face) {
                Scene scene =
                    inVariant(wallScene(shader, {{"_NormalMap", dome}}, cubeMesh()), variant);
                scene.objects[0].scale = {1, 1, 1};
                scene.width = scene.height = 6;
                const int axis = face / 2;
                const double side = face % 2 == 0 ? 1 : -1;
                scene.camera.position = {0.01, 0.02, 0.03};
                scene.camera.position[axis] = 2 * side;
                scene.camera.fov = 20;
                // On a bump every normal leans away from the centre.
                const auto normals = shadingNormals(scene);
                bool leansOut = true;
                for (int i = 0; i < 36; ++i) {
                    const Ray ray = rayThrough(scene, i % 6, i / 6);
                    const Vec3d point = along(ray.origin, ray.direction,
                                              (side / 2 - ray.origin[axis]) / ray.direction[axis]);
                    for (int c = 0; c < 3; ++c) {
                        leansOut = leansOut && normals[i].value()[c] * point[c] > 0;
                    }
                }
                bumps += leansOut ? 1 : 0;
            }
            CHECK(bumps == (variant == Variant::Corrected ? 6 : 4));
        }
    }
}

TEST_CASE("D25: a flat normal map leaves the normal unchanged, and a leaning one leans it fully") {
    for (const char* shader : {"triplanar", "biplanar"}) {
        const auto error = [&](const Scene& scene, Variant variant, const Vec3d& expected) {
            return distanceBetween(shadingNormals(inVariant(scene, variant))[0].value(), expected);
        };
        Mesh tilted = quadMesh();
        tilted.normals.assign(4, {0.48f, -0.6f, -0.64f});
        Scene flat = wallScene(shader, {}, tilted);
        flat.objects[0].scale = {4, 4, 4};
        CHECK(error(flat, Variant::Corrected, {0.48, -0.6, -0.64}) < 1e-5);
        CHECK(error(flat, Variant::Published, {0.48, -0.6, -0.64}) > 0.02);

        const Scene leaning = wallScene(shader, {{"_NormalMap", leaningNormals(0.6f, 0)}});
        CHECK(error(leaning, Variant::Corrected, {0.6, 0, -0.8}) < 1e-5);
        CHECK(error(leaning, Variant::Published, {0.6, 0, -0.8}) > 0.2);
    }
}

TEST_CASE("an all-zero splat map draws opaque black") {
    const Scene scene = wallScene(
        "terrain_array", {{"_SplatMap", paintTexture(1, [](double, double) { return Vec4{}; })}});
    CHECK(render(scene).colorAt(20, 15) == Vec4{0, 0, 0, 1});
}

TEST_CASE("D27: a texture with one colour for each mip shows no line at the cells' borders") {
    // Texels are 0 or 1 in level 0, which the wall's own gradients choose, and grey in the others.
    const auto checker =
        paintTexture(4, [](double u, double v) { return grey((int(u * 4) + int(v * 4)) % 2); }, {});
    for (const char* shader : {"stochastic", "stochastic_cheap"}) {
        INFO(shader);
        const Scene scene = tiledWall(shader, checker, 24);
        const auto withoutMips = std::make_shared<const Texture>(
            checker->level(0), TextureSettings{.type = TextureType::Data, .mipmaps = false});
        for (const Variant variant : {Variant::Published, Variant::Corrected}) {
            const int lines =
                differingPixels(render(inVariant(scene, variant)),
                                render(inVariant(tiledWall(shader, withoutMips, 24), variant)));
            CHECK((lines == 0) == (variant == Variant::Corrected));
        }
    }
}

TEST_CASE("D27: the stochastic shaders light by their normal map") {
    for (const char* shader : {"stochastic", "stochastic_cheap"}) {
        checkCorrectedGrey(wallScene(shader, {{"_NormalMap", leaningNormals(0.6f, 0)}}), 0.8 + 0.2);
    }
}

TEST_CASE("D28: the cheap pattern neither breaks at its blocks' edges nor repeats inside them") {
    const auto waves = paintTexture(64, [](double u, double v) {
        return grey(0.5 +
                    std::sin(u * 2 * std::numbers::pi) * std::cos(v * 2 * std::numbers::pi) / 2);
    });
    // A close-up of the edge at u = 10, where neighbouring pixels are 1/1000 of a tile apart.
    Scene edge = tiledWall("stochastic_cheap", waves, 20);
    edge.camera.orthographicSize = 0.01;
    checkCorrection(edge, 0.01, [](const Frame& frame, int x, int y) {
        return frame.colorAt(x, y)[0] - frame.colorAt(std::max(x - 1, 0), y)[0];
    });

    // One block, with a tile every 10 pixels.
    Scene block = tiledWall("stochastic_cheap", waves, 10);
    block.camera.orthographicSize = 2.02;
    const auto change = [&](Variant variant) {
        const Frame frame = render(inVariant(block, variant));
        double largest = 0;
        for (int x = 5; x < 85; ++x) {
            largest = std::max<double>(
                largest, std::abs(frame.colorAt(x, 40)[0] - frame.colorAt(x + 10, 40)[0]));
        }
        return largest;
    };
    CHECK(change(Variant::Published) < 1e-4);
    CHECK(change(Variant::Corrected) > 0.1);
}

}  // namespace plumbline::test
