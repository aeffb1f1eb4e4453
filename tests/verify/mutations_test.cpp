// The check can fail: a changed twin must be caught.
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

/// Writes the twins to `folder`, with the change made, and has the scene use them.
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
    int large = 0;
    int smallButCaught = 0;
    std::printf(" moved   exact  native  budget\n");
    for (const Mutation& mutation : kMutations) {
        INFO(mutation.file << ": " << mutation.from << " -> " << mutation.to);
        const TempDir folder;
        const Scene scene = changedScene(mutation, folder);
        const Verification exact = verify(scene, device, gpu::Mode::Exact);
        const Verification native = verify(scene, device, gpu::Mode::Native);
        // By the device's own pictures, so that the measure owes nothing to what it tests.
        const double moved =
            shareMoved(colorImage(device.render(unchangedScene(mutation), gpu::Mode::Native)),
                       colorImage(device.render(scene, gpu::Mode::Native)));

        CHECK_FALSE(exact.passed());
        CHECK(native.unbounded == 0);
        if (moved >= 0.02) CHECK_FALSE(native.passed());
        large += moved >= 0.02 ? 1 : 0;
        smallButCaught += moved < 0.02 && !native.passed() ? 1 : 0;
        std::printf("%5.1f%% %7d %7d %7d  %s: %s\n", 100 * moved, static_cast<int>(exact.differing),
                    static_cast<int>(native.charged), static_cast<int>(native.budget),
                    mutation.file, mutation.to);
    }
    std::printf("%d changes; %d move 2%% of the pixels; native mode also caught %d of the rest\n",
                static_cast<int>(kMutations.size()), large, smallButCaught);
    CHECK(large >= 30);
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
