// The bundled shaders' .shader files, interpreted, against their hand-written C++.
#include <set>

#include "back_ends.h"
#include "plumbline/scene/scene_file.h"

namespace plumbline::test {

TEST_CASE("each bundled shader's file gives the bits of its C++, in both variants") {
    if (std::getenv("PLUMBLINE_TEST_DEVICE") != nullptr) return;
    std::set<std::string> covered;
    for (const char* folder : {"scenes", "tests/references"}) {
        for (const auto& entry : std::filesystem::directory_iterator(sourcePath(folder))) {
            if (entry.path().extension() != ".json" || entry.path().stem() == "limits") continue;
            Scene inCpp = loadScene(entry.path());
            inCpp.width = 81;
            inCpp.height = 61;
            inCpp.light.shadowResolution = 128;
            for (const Variant variant : {Variant::Published, Variant::Corrected}) {
                for (auto& [name, material] : inCpp.materials) {
                    if (findShader(material.shader)->hasCorrectedVariant)
                        material.variant = variant;
                    covered.insert(material.shader);
                }
                Scene inHlsl = inCpp;
                for (auto& [name, material] : inHlsl.materials) {
                    material.shader =
                        toUtf8(sourcePath("src/shaders/" + material.shader + ".shader"));
                }
                const Frame expected = render(inCpp);
                int threads = 1;
                for (const Isa isa : availableIsas()) {
                    CAPTURE(entry.path(), variant, isa);
                    CHECK(differingPixels(render(inHlsl, {threads++, isa}), expected) == 0);
                }
            }
        }
    }
    CHECK(covered.size() == 20);
}

}  // namespace plumbline::test
