// Translations against the interpreter. Only scripts/check-translations runs these, since it takes
// a compiler. It runs the language's tests in the same way.
#include "translate/translated.h"

#include <cmath>

#include "plumbline/scene/mesh_shapes.h"
#include "plumbline/scene/scene_file.h"
#include "support/helpers.h"

namespace plumbline::test {

TEST_CASE("each bundled file's translation has its bits, in both variants", "[.][translated]") {
    std::set<std::string> covered;
    for (const auto& entry : std::filesystem::directory_iterator(sourcePath("scenes"))) {
        if (entry.path().extension() != ".json" || entry.path().stem() == "limits") continue;
        Scene scene = loadScene(entry.path());
        scene.width = 27;
        scene.height = 21;
        scene.light.shadowResolution = 64;
        for (auto& [name, material] : scene.materials) {
            if (findShader(material.shader) == nullptr) continue;
            covered.insert(material.shader);
            material.shader = toUtf8(sourcePath("src/shaders/" + material.shader + ".shader"));
        }
        for (const Variant variant : {Variant::Published, Variant::Corrected}) {
            for (auto& [name, material] : scene.materials) {
                if (readShaderFile(material.shader).hasCorrectedVariant) material.variant = variant;
            }
            CAPTURE(entry.path(), variant);
            drawTranslated(scene);
        }
    }
    CHECK(covered.size() == 20);
}

TEST_CASE("the shaders of tests/translate/shaders keep their bits", "[.][translated]") {
    const auto noise = paintTexture(
        16,
        [](double u, double v) {
            return Vec4{float(u), float(v), float(std::fmod(u * 37 + v * 91, 1)), 0.6f};
        },
        {TextureType::Data});
    for (const auto& entry :
         std::filesystem::directory_iterator(sourcePath("tests/translate/shaders"))) {
        Scene scene;
        scene.width = 24;
        scene.height = 18;
        scene.camera.position = {0.3, 0.5, -1.5};
        scene.camera.lookAt = {0, 0, 0};
        scene.light.shadowResolution = 64;
        addObject(scene, sphereMesh(),
                  {.shader = toUtf8(entry.path()), .properties = {{"_MainTex", noise}}});
        scene.objects.push_back(scene.objects[0]);
        scene.objects[1].position = {0.4, -0.3, 0.5};
        scene.objects[1].scale = {-1, 1, 1};
        CAPTURE(entry.path());
        const Frame plain = drawTranslated(scene);

        scene.light.shadows = Shadows::Soft;
        scene.lights.push_back({});
        scene.fog.emplace();
        scene.globals["_Weights"] = std::vector{0.5f, 0.25f, 2.0f};
        scene.materials.begin()->second.properties["_Mode"] = 2.0f;
        scene.materials.begin()->second.properties["_Wet"] = 1.0f;
        CHECK(differingPixels(drawTranslated(scene), plain) > 20);
    }
}

}  // namespace plumbline::test
