// Shadows against geometry. The light slants along +x, so a caster's edge at (x, z) shades the
// plane z0 up to x + 0.75 (z0 - z).
#include "plumbline/scene/draw_list.h"
#include "wall.h"

namespace plumbline::test {
namespace {

Scene shadowed(Scene scene, Shadows mode) {
    scene.width = 400;
    scene.height = 3;
    scene.camera.position = {0, 0, -3};
    scene.camera.orthographicSize = 0.0075;
    scene.light.direction = {0.6, 0, 0.8};
    scene.light.shadows = mode;
    scene.light.shadowResolution = 300;
    return scene;
}

/// A plate at z = -1 whose right edge, at x = -1.05, is just out of the picture.
Scene behindPlate(Scene scene, const char* shader = "triplanar") {
    addObject(scene, quadMesh(), {shader}).position = {-1.55, 0, -1};
    return scene;
}

/// Requires full shadow from `from` to the edge and none from there on, outside the filter's width.
void checkShadowEdge(const Scene& scene, double from, double edge, double darkLevel) {
    Scene unshadowed = scene;
    unshadowed.light.shadows = Shadows::None;
    const Frame lit = render(unshadowed);
    const Frame frame = render(scene);
    const double texel =
        2.0 / makeDrawList(scene).shadowPass->view.projection[0][0] / scene.light.shadowResolution;
    const double filterWidth = (scene.light.shadows == Shadows::Soft ? 5 : 2) * texel / 0.8;
    REQUIRE(filterWidth < 0.08);
    for (int x = 0; x < scene.width; ++x) {
        const double position = rayThrough(scene, x, 1).origin[0];
        INFO("at x = " << position);
        if (position > from && position < edge - filterWidth) {
            REQUIRE(frame.colorAt(x, 1)[0] == Approx(darkLevel).margin(1e-5));
        }
        if (position > edge + filterWidth) {
            REQUIRE(frame.colorAt(x, 1)[0] == Approx(lit.colorAt(x, 1)[0]).margin(1e-5));
        }
    }
    CHECK(lit.colorAt(399, 1)[0] > darkLevel + 0.2);
}

bool hasShadow(const Scene& scene) {
    Scene unshadowed = scene;
    unshadowed.light.shadows = Shadows::None;
    return differingPixels(render(scene), render(unshadowed)) > 0;
}

std::shared_ptr<const Texture> cliffAt(double edgeU) {
    return paintTexture(1024, [=](double u, double) {
        return Vec4{u < edgeU ? 1.0f : 0.0f, 0.01f, 0, 1};
    });
}

}  // namespace

TEST_CASE("a shadow's edge lies where geometry puts it, to within the filter's width") {
    const Shadows mode = GENERATE(Shadows::Hard, Shadows::Soft);
    for (const char* shader : {"triplanar", "biplanar"}) {
        checkShadowEdge(shadowed(behindPlate(wallScene(shader, {})), mode), -1, -0.3, 0);
    }
}

TEST_CASE("D26: the terrain receives shadows, and casts them in both variants") {
    const Scene scene =
        shadowed(behindPlate(wallScene("terrain_array", {}), "terrain_array"), Shadows::Hard);
    checkShadowEdge(inVariant(scene, Variant::Corrected), -1, -0.3, 0.5 * 0.2);
    CHECK_FALSE(hasShadow(scene));
    CHECK(hasShadow(
        shadowed(behindPlate(wallScene("triplanar", {}), "terrain_array"), Shadows::Hard)));
}

TEST_CASE("a shader without a shadow pass casts nothing") {
    CHECK_FALSE(
        hasShadow(shadowed(behindPlate(wallScene("triplanar", {}), "unlit"), Shadows::Hard)));
}

TEST_CASE("corrected relief receives a shadow at its own depth") {
    const Shadows mode = GENERATE(Shadows::Hard, Shadows::Soft);
    const Scene scene =
        shadowed(behindPlate(wallScene("pom_depth", {{"_HeightMap", flatTexture(0.6)}})), mode);
    checkShadowEdge(inVariant(scene, Variant::Corrected), -0.9, -0.3 + 0.75 * 0.4, 0);
    CHECK_FALSE(hasShadow(scene));
}

TEST_CASE("corrected relief casts a shadow from its own depth") {
    const Shadows mode = GENERATE(Shadows::Hard, Shadows::Soft);
    for (const auto& [shader, map] :
         {std::pair{"pom_depth", "_HeightMap"}, {"rcsm_depth", "_RCSMTex"}}) {
        INFO(shader);
        // A cliff at x = -0.5, 0.8 deep.
        const Scene scene = shadowed(wallScene(shader, {{map, cliffAt(0.375)},
                                                        {"_ParallaxIntensity", 0.8f},
                                                        {"_ParallaxIteration", 400.0f}}),
                                     mode);
        checkShadowEdge(inVariant(scene, Variant::Corrected), -0.4, 0.1, 0);
        CHECK_FALSE(hasShadow(scene));
    }
}

TEST_CASE("a shadow has its strength, and fades out at the shadow distance") {
    Scene scene = shadowed(behindPlate(wallScene("triplanar", {})), Shadows::Hard);
    scene.light.shadowStrength = 0;
    const float lit = render(scene).colorAt(100, 1)[0];
    scene.light.shadowStrength = 0.75f;
    CHECK(render(scene).colorAt(100, 1)[0] == Approx(lit / 4));
    scene.light.shadowDistance = 3;
    CHECK_FALSE(hasShadow(scene));
}

}  // namespace plumbline::test
