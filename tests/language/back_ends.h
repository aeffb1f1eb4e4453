// Everything that can run a .shader file, so that one test holds them all to one value.
#pragma once

#include "gpu/shader_under_test.h"
#include "plumbline/base/files.h"
#include "translate/translated.h"

namespace plumbline::test {

struct BackEnd {
    std::string name;
    std::function<Frame(const Scene&)> draw;
    bool isNative = false;  ///< It computes as the device likes.
};

/// The two modes of the device that PLUMBLINE_TEST_DEVICE names, or else the CPU's instruction
/// sets.
inline std::vector<BackEnd> backEnds() {
    if (translationsFolder() != nullptr) return {{"translated", drawTranslated}};
    std::vector<BackEnd> all;
    if (std::getenv("PLUMBLINE_TEST_DEVICE") == nullptr) {
        for (const Isa isa : availableIsas()) {
            all.push_back({std::string(isaName(isa)),
                           [isa](const Scene& scene) { return render(scene, {.isa = isa}); }});
        }
    } else if (gpu::Renderer* device = testRenderer()) {
        all.push_back({"exact", [device](const Scene& scene) {
                           return device->render(scene, gpu::Mode::Exact);
                       }});
        all.push_back(
            {"native",
             [device](const Scene& scene) { return device->render(scene, gpu::Mode::Native); },
             true});
    }
    return all;
}

/// A material that names a file, on a quad. `shaderText` makes such a file.
class FileUnderTest {
public:
    explicit FileUnderTest(const std::string& text, int side = 4)
        : scene(quadScene(side, {toUtf8(folder.write("a.shader", text))})) {}

    Material& material() { return scene.materials.begin()->second; }

    /// Checks one pixel on every back end.
    void checkColor(const Vec4& expected, Pixel pixel = {1, 2}) const {
        for (const BackEnd& backEnd : backEnds()) {
            const Vec4 color = backEnd.draw(scene).colorAt(pixel.x, pixel.y);
            CAPTURE(backEnd.name, color, expected);
            for (int c = 0; c < 4; ++c)
                CHECK(color[c] == Approx(expected[c]).margin(backEnd.isNative ? 0.004 : 1e-5));
        }
    }

    TempDir folder;
    Scene scene;
};

}  // namespace plumbline::test
