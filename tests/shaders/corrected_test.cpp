// Corrected relief under its own shadow, and the corrected card in a mirror.
#include "corrected_scenes.h"
#include "plumbline/base/files.h"
#include "support/helpers.h"
#include "wall.h"

namespace plumbline::test {
namespace {

double worstRedError(const Scene& scene, double expected) {
    const Frame frame = render(scene);
    return worstOver(scene, [&](int x, int y) { return frame.colorAt(x, y)[0] - expected; });
}

constexpr double kDegree = std::numbers::pi / 180;

}  // namespace

TEST_CASE("a cube of relief is not shadowed by its own back faces") {
    const Shadows shadows = GENERATE(Shadows::Hard, Shadows::Soft);
    const double mirror = GENERATE(1, -1);
    for (const char* shader : kReliefShaders) {
        CAPTURE(shader, shadows, mirror);
        Scene scene = reliefCube(shader, shadows);
        scene.objects[0].scale[0] = mirror;
        CHECK(worstRedError(scene, std::cos(20 * kDegree) * std::cos(35 * kDegree)) < 1e-5);
    }
}

TEST_CASE("a sheet of relief that is lit from behind still casts its shadow") {
    Scene scene = wallScene("triplanar", {});
    scene.camera.fov = 5;
    scene.light.shadows = Shadows::Hard;
    scene.light.shadowResolution = 64;
    REQUIRE(render(scene).colorAt(20, 15)[0] > 0.5);
    Object& sheet = addObject(scene, quadMesh(), evenRelief("pom_depth", 0.2f));
    sheet.position = {0, 0, -1};
    sheet.rotation = {0, 180, 0};
    CHECK(worstRedError(scene, 0) == 0);
}

TEST_CASE("a normal map gives relief no acne at the default biases") {
    const Shadows shadows = GENERATE(Shadows::Hard, Shadows::Soft);
    const double elevation = GENERATE(8, 20, 53, 80);
    for (const char* shader : kReliefShaders) {
        CAPTURE(shader, shadows, elevation);
        CHECK(worstRedError(leaningFloor(shader, shadows, elevation),
                            std::sin(elevation * kDegree + std::asin(0.6))) < 1e-5);
    }
}

TEST_CASE("a slope that the normal map does not show has no acne") {
    const Shadows shadows = GENERATE(Shadows::Hard, Shadows::Soft);
    const double mirror = GENERATE(1, -1);
    CHECK(worstRedError(grazedSlope(shadows, mirror), std::cos(30 * kDegree)) < 1e-5);
}

TEST_CASE("D32: a mirrored card's layer slides as a plain card's does") {
    const auto shownV = [](const Vec3d& scale, Variant variant) {
        return render(sunkenCard(scale, variant)).colorAt(7, 7)[1];
    };
    for (const double x : {1, -1}) {
        CHECK(shownV({x, 1, 1}, Variant::Corrected) == Approx(0.3).margin(1e-4));
        // Upside down, v runs the other way.
        CHECK(shownV({x, -1, 1}, Variant::Corrected) == Approx(0.7).margin(1e-4));
    }
    CHECK(shownV({1, 1, 1}, Variant::Published) == Approx(0.7).margin(1e-4));
    CHECK(shownV({-1, 1, 1}, Variant::Published) == Approx(0.3).margin(1e-4));
}

TEST_CASE("the .shader files of corrected relief and cards give the bits of their C++") {
    for (const Scene& scene : correctedScenes()) {
        Scene fromFile = scene;
        std::string& shader = fromFile.materials.begin()->second.shader;
        INFO(shader);
        shader = toUtf8(sourcePath("src/shaders") / shader) + ".shader";
        CHECK(differingPixels(render(scene), render(fromFile)) == 0);
    }
}

}  // namespace plumbline::test
