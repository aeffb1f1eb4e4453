// The check can fail: a change to a shader's HLSL must be caught.
#include "mutations.h"

#include <cstdio>

#include "../gpu/device_support.h"
#include "plumbline/gpu/twins.h"
#include "plumbline/validate/compare.h"
#include "small_scenes.h"

namespace plumbline::test {
namespace {

Scene unchangedScene(const Mutation& mutation) {
    Scene scene = smallScene(mutation.scene);
    scene.materials.at("main").variant =
        mutation.corrected ? Variant::Corrected : Variant::Published;
    return scene;
}

/// Writes the HLSL sources to `folder`, with the change made, and has the scene use them.
Scene changedScene(const Mutation& mutation, const TempDir& folder) {
    for (const auto& [name, text] : gpu::twinFiles()) folder.write(name, text);
    std::string text(gpu::twinFiles().at(mutation.file));
    const std::string from = mutation.from;
    const std::size_t at = text.find(from);
    REQUIRE(at != std::string::npos);
    REQUIRE(text.find(from, at + 1) == std::string::npos);
    folder.write(mutation.file, text.replace(at, from.size(), mutation.to));

    Scene scene = unchangedScene(mutation);
    Material& material = scene.materials.at("main");
    material.gpuSource = folder / (material.shader + ".shader");
    return scene;
}

/// The share of pixels that differ by more than 2/255.
double shareMoved(const Image& before, const Image& after) {
    const Comparison comparison = compareImages(before, after, {.maxDiff = 2});
    return static_cast<double>(comparison.overTolerance) / static_cast<double>(comparison.pixels);
}

}  // namespace

TEST_CASE("exact mode catches every change, and native mode those that move 2% of the pixels",
          "[.][mutations]") {
    if (testRenderer() == nullptr) return;
    gpu::Renderer& device = *testRenderer();
    // By whether the change moves 2% of the pixels: how many there are, and how many each verdict
    // catches.
    std::array<std::array<int, 4>, 2> tally = {};
    std::printf(" moved   exact  native   float   8-bit  budget\n");
    for (const Mutation& mutation : kMutations) {
        INFO(mutation.file << ": " << mutation.from << " -> " << mutation.to);
        const TempDir folder;
        const Scene scene = changedScene(mutation, folder);
        const Verification exact = verify(scene, device, gpu::Mode::Exact);
        const Verification native = verify(scene, device, gpu::Mode::Native);
        const Frame drawn = device.render(scene, gpu::Mode::Native);
        const Verification floats = verifyCapture(scene, floatCapture(drawn));
        const Verification bytes = verifyCapture(scene, {colorImage(drawn)});
        // By the device's own pictures, so that the measure owes nothing to what it tests.
        const double moved =
            shareMoved(colorImage(device.render(unchangedScene(mutation), gpu::Mode::Native)),
                       colorImage(drawn));

        CHECK_FALSE(exact.passed());
        CHECK(native.unbounded == 0);
        if (moved >= 0.02) CHECK_FALSE(native.passed());
        if (moved >= 0.02) CHECK_FALSE(floats.passed());
        if (moved >= 0.05) CHECK_FALSE(bytes.passed());
        std::array<int, 4>& counts = tally[moved >= 0.02 ? 1 : 0];
        ++counts[0];
        std::printf("%5.1f%% %7d", 100 * moved, static_cast<int>(exact.differing));
        int column = 1;
        for (const Verification* verdict : {&native, &floats, &bytes}) {
            counts[column++] += verdict->passed() ? 0 : 1;
            std::printf(" %7d", static_cast<int>(verdict->charged));
            // None of these changes is anti-aliasing or a half.
            for (const Diagnosis& found : verdict->diagnoses)
                CHECK(found.name == "systematic_error");
        }
        std::printf(" %7d  %s: %s\n", static_cast<int>(native.budget), mutation.file, mutation.to);
    }
    for (const int large : {1, 0}) {
        const auto [changes, native, floats, bytes] = tally[large];
        std::printf("%d changes move %s pixels; caught: native %d, float capture %d, 8-bit %d\n",
                    changes, large == 1 ? "2% of the" : "fewer", native, floats, bytes);
    }
    CHECK(tally[1][0] >= 30);
}

TEST_CASE("a change that alters no bit passes in both modes", "[.][mutations]") {
    if (testRenderer() == nullptr) return;
    const TempDir folder;
    const Scene scene = changedScene(
        {"pom_depth", "relief_depth.hlsl", "albedo.rgb * light.color", "light.color * albedo.rgb"},
        folder);
    CHECK(verify(scene, *testRenderer(), gpu::Mode::Exact).differing == 0);
    CHECK(verify(scene, *testRenderer(), gpu::Mode::Native).passed());
}

}  // namespace plumbline::test
