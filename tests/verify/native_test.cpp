#include "../gpu/device_support.h"
#include "small_scenes.h"

namespace plumbline::test {
namespace {

bool isSwiftShader() { return contains(testRenderer()->device().name, "SwiftShader"); }

/// SwiftShader's sine is within the specification, but too rough for a hash.
Verification verifyNatively(const Scene& scene) {
    return verify(scene, *testRenderer(), gpu::Mode::Native, {.allowUnbounded = isSwiftShader()});
}

}  // namespace

TEST_CASE("native mode passes every bundled shader, in both variants", "[.][native]") {
    if (testRenderer() == nullptr) return;
    std::vector<std::string> names = {"card_back", "pom_depth_intersect"};
    for (const ShaderInfo* shader : allShaders()) names.push_back(shader->id);
    for (const std::string& name : names) {
        for (const Variant variant : {Variant::Published, Variant::Corrected}) {
            Scene scene = smallScene(name, {"light.shadows=soft", "light.shadow_resolution=128"});
            Material& material = scene.materials.at("main");
            if (variant == Variant::Corrected &&
                !findShader(material.shader)->hasCorrectedVariant) {
                continue;
            }
            material.variant = variant;
            const Verification result = verifyNatively(scene);
            INFO(name << (variant == Variant::Corrected ? ", corrected: " : ": ")
                      << linesOf(result.findings));
            CHECK(result.passed());
            CHECK((result.unbounded == 0 || name == "stochastic_cheap"));
        }
    }
}

TEST_CASE("native mode passes with MSAA and a coarse format", "[.][native][quick_native]") {
    if (testRenderer() == nullptr) return;
    for (const std::string format : {"r11g11b10", "rgba8"}) {
        const Verification result = verifyNatively(
            smallScene("unlit", {"size=[32,24]", "msaa=4", "color_format=" + format}));
        INFO(format << ": " << linesOf(result.findings));
        CHECK(result.passed());
    }
}

TEST_CASE("a mipmapped height map in a loop leaves most pixels defined", "[.][native]") {
    if (testRenderer() == nullptr) return;
    const Verification result = verifyNatively(smallScene(
        "pom_depth", {"textures.height.mipmaps=true", "textures.height.filter=trilinear"}));
    INFO(linesOf(result.findings));
    CHECK(result.passed());
    CHECK(result.count(PixelCause::Undefined) > 0);
    CHECK(result.count(PixelCause::Undefined) < result.differing / 2);
}

TEST_CASE("a deep march through mips passes with no option, though a few pixels are chaotic",
          "[.][native]") {
    if (testRenderer() == nullptr) return;
    const Scene scene = smallScene(
        "pom_depth",
        {"textures.height.mipmaps=true", "materials.main.properties._ParallaxIntensity=0.15"});
    const Verification result = verify(scene, *testRenderer(), gpu::Mode::Native);
    INFO(linesOf(result.findings));
    CHECK(result.passed());
}

TEST_CASE("a UV that is exactly on a tile's border may fall either way in each lane",
          "[.][native]") {
    if (testRenderer() == nullptr) return;
    Scene scene = smallScene("stochastic",
                             {"size=[101,67]", "materials.main.properties._Tiling=40",
                              "textures.albedo.mipmaps=true", "textures.albedo.filter=bilinear"});
    scene.camera = {.position = {0, 0, -3}, .lookAt = {}, .orthographicSize = {}};
    scene.objects = {{.mesh = std::make_shared<const Mesh>(sphereMesh()),
                      .materials = {"main"},
                      .scale = {2.28, 2.28, 2.28}}};
    CHECK(verifyNatively(scene).passed());
}

TEST_CASE("the test card tells the drivers' samplers apart", "[.][native][quick_native]") {
    if (testRenderer() == nullptr) return;
    const Scene scene = smallScene("bump");
    const SamplerKind sampler = measurePrecision(*testRenderer(), scene).sampler;
    CHECK((sampler == SamplerKind::Precise) == isSwiftShader());
#if defined(__x86_64__)
    CHECK((sampler == SamplerKind::EightBit) == !isSwiftShader());
#endif
}

}  // namespace plumbline::test
