// Every scene of the project, with the bundled shaders' HLSL.
#include <algorithm>
#include <cmath>

#include "device_support.h"
#include "plumbline/scene/scene_file.h"

namespace plumbline::test {
namespace {

std::vector<std::filesystem::path> scenesIn(std::string_view folder) {
    std::vector<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::directory_iterator(sourcePath(folder))) {
        const std::filesystem::path& file = entry.path();
        if (file.extension() == ".json" && file.stem() != "limits") files.push_back(file);
    }
    std::sort(files.begin(), files.end());
    REQUIRE(files.size() >= 20);
    return files;
}

/// The share of pixels whose colour is within `step` of the other frame's, at about the same depth.
double shareAlike(const Frame& a, const Frame& b, float step) {
    int alike = 0;
    for (std::size_t i = 0; i < a.color.size(); ++i) {
        bool isAlike = std::abs(a.depth[i] - b.depth[i]) <= 0.01f * a.depth[i];
        for (int c = 0; c < 4; ++c) isAlike &= std::abs(a.color[i][c] - b.color[i][c]) <= step;
        alike += isAlike ? 1 : 0;
    }
    return alike / static_cast<double>(a.color.size());
}

}  // namespace

TEST_CASE("in exact mode no bit of any scene differs from the CPU's", "[.][scenes]") {
    if (testRenderer() == nullptr) return;
    for (const char* folder : {"scenes", "tests/references"}) {
        for (const std::filesystem::path& file : scenesIn(folder)) {
            CAPTURE(file);
            CHECK(exactDifferences(loadScene(file)) == 0);
        }
    }
}

// `verify` judges native mode closely. This catches a wrong convention, and has the validation
// layer see every bundled shader.
TEST_CASE("in native mode every scene looks like the CPU's", "[.][scenes]") {
    if (testRenderer() == nullptr) return;
    for (const std::filesystem::path& file : scenesIn("scenes")) {
        CAPTURE(file);
        const Scene scene = loadScene(file);
        // Its hash multiplies the device's sine by 43758, so any colour is legal. Depth still
        // counts.
        const float step = file.stem() == "stochastic_cheap" ? 1 : 0.05f;
        const Frame native = testRenderer()->render(scene, gpu::Mode::Native);
        CHECK(shareAlike(render(scene), native, step) > 0.95);
    }
}

}  // namespace plumbline::test
