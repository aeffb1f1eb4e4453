// The translations against what the published HLSL draws.
#include <algorithm>
#include <bit>
#include <cmath>

#include "base/json_node.h"
#include "plumbline/base/files.h"
#include "plumbline/image/image_file.h"
#include "plumbline/scene/scene_file.h"
#include "support/catch.h"
#include "support/helpers.h"
#include "support/rendering.h"

namespace plumbline::test {
namespace {

std::filesystem::path referenceFile(const std::string& name) {
    return sourcePath("tests/references/" + name);
}

float depthFromBits(const Image& bits, int x, int y) {
    std::uint32_t word = 0;
    for (int i = 0; i < 4; ++i) word = word << 8 | bits.row<std::uint8_t>(y)[4 * x + i];
    return std::bit_cast<float>(word);
}

std::vector<JsonMember> referenceLimits() {
    const std::filesystem::path file = referenceFile("limits.json");
    static const JsonDocument document(readFile(file, 1 << 20), file);
    return document.root().members();
}

/// Mips bring in the derivatives, which plain floats and SIMD lanes find in different ways.
Scene withMips(Scene scene) {
    for (auto& [materialName, material] : scene.materials) {
        for (auto& [name, value] : material.properties) {
            auto* texture = std::get_if<std::shared_ptr<const Texture>>(&value);
            if (texture == nullptr || (*texture)->levels() > 1) continue;
            TextureSettings settings = (*texture)->settings();
            settings.mipmaps = true;
            *texture = std::make_shared<Texture>((*texture)->level(0), settings, scene.colorSpace);
        }
    }
    return scene;
}

}  // namespace

TEST_CASE("every reference scene is within its limits of the published HLSL's image") {
    REQUIRE(referenceLimits().size() == 22);
    for (const JsonMember& entry : referenceLimits()) {
        const auto limit = [&](const char* key) { return entry.value.child(key)->number(); };
        const double colorStep = limit("color_step");
        const double depthRel = limit("depth_rel");
        const Frame frame = render(loadScene(referenceFile(entry.key + ".json")));
        const Image color = colorImage(frame);
        const Image expectedColor = readImage(referenceFile(entry.key + ".color.png"));
        const Image expectedDepth = readImage(referenceFile(entry.key + ".depth-bits.png"));

        double covered = 0;
        double closeColors = 0;
        double closeDepths = 0;
        for (int y = 0; y < frame.height; ++y) {
            for (int x = 0; x < frame.width; ++x) {
                const float a = frame.depthAt(x, y);
                const float b = depthFromBits(expectedDepth, x, y);
                if (a == 0 && b == 0) continue;
                float step = 0;
                for (int c = 0; c < 4; ++c) {
                    step = std::max(
                        step, std::abs(color.sample(x, y, c) - expectedColor.sample(x, y, c)));
                }
                covered += 1;
                closeColors += step <= colorStep ? 1 : 0;
                closeDepths += std::abs(a - b) <= depthRel * std::max(a, b) ? 1 : 0;
            }
        }
        INFO(entry.key);
        CHECK(closeColors / covered >= limit("color_share"));
        CHECK(closeDepths / covered >= limit("depth_share"));
    }
}

TEST_CASE("every shader and variant gives the same bits on each instruction set and thread count") {
    for (const JsonMember& entry : referenceLimits()) {
        // As it stands; then in both variants, with mips and shadows, at awkward sizes.
        const std::filesystem::path file = referenceFile(entry.key + ".json");
        std::vector<Scene> scenes = {loadScene(file)};
        const Scene mipmapped = withMips(scenes[0]);
        for (const auto& [width, height] : {std::pair{67, 41}, {3, 19}, {2, 1}, {1, 1}}) {
            for (const Variant variant : {Variant::Published, Variant::Corrected}) {
                Scene& scene = scenes.emplace_back(mipmapped);
                scene.width = width;
                scene.height = height;
                scene.light.shadows = variant == Variant::Corrected ? Shadows::Soft : Shadows::Hard;
                scene.light.shadowResolution = 64;
                for (auto& [name, material] : scene.materials) material.variant = variant;
            }
        }
        for (const Scene& scene : scenes) {
            INFO(entry.key << " at " << scene.width << "x" << scene.height);
            const Frame expected = render(scene, {.threads = 2, .isa = Isa::Scalar});
            for (const Isa isa : availableIsas()) {
                for (const int threads : {1, 2, 7}) {
                    if (isa == Isa::Scalar && (threads == 2 || scene.width > 100)) continue;
                    INFO(isaName(isa) << " on " << threads << " threads");
                    REQUIRE(differingPixels(render(scene, {threads, isa}), expected) == 0);
                }
            }
        }
    }
}

}  // namespace plumbline::test
