#include "plumbline/shader/plugin.h"

#include <cmath>

#include "plumbline/scene/mesh_shapes.h"
#include "support/catch.h"
#include "support/helpers.h"
#include "support/rendering.h"

namespace plumbline::test {

TEST_CASE("a plug-in in plain C++ gets the derivatives that the bundled march gets") {
    CHECK(loadPlugin(PLAIN_PLUGIN) == std::vector<std::string>{"plain_steep"});
    CHECK(loadPlugin(PLAIN_PLUGIN) == std::vector<std::string>{"plain_steep"});

    const auto ripples = [](double u, double v) {
        return grey(0.5 + std::sin(u * 40) * std::sin(v * 70) / 2);
    };
    const auto texture = paintTexture(256, ripples, {});
    Scene scene;
    scene.width = scene.height = 48;
    scene.camera.position = {0.6, 0.4, -0.8};
    scene.camera.lookAt = {0, 0, 0};
    scene.light.intensity = 0;
    addObject(
        scene, quadMesh(),
        {.shader = "plain_steep", .properties = {{"_MainTex", texture}, {"_DepthMap", texture}}});
    const Frame plain = render(scene);

    Material& material = scene.materials.begin()->second;
    material.shader = "parallax_steep";
    material.properties["_MinLayerNum"] = material.properties["_MaxLayerNum"] = 16.0f;
    CHECK(plain.depthAt(24, 24) > 0);
    CHECK(differingPixels(plain, render(scene)) == 0);
}

TEST_CASE("what is not a plug-in for this version is refused by name") {
    const TempDir folder;
    CHECK(contains(errorOf([] { loadPlugin(OUTDATED_PLUGIN); }), "rebuild it"));
    CHECK(
        contains(errorOf([&] { loadPlugin(folder / "absent.so"); }), "absent.so: no such plug-in"));
    CHECK(contains(errorOf([&] { loadPlugin(folder.write("text.so", "text")); }),
                   "text.so: cannot load"));

    std::filesystem::copy_file(PLAIN_PLUGIN, folder / "copy.so");
    loadPlugin(PLAIN_PLUGIN);
    CHECK(contains(errorOf([&] { loadPlugin(folder / "copy.so"); }),
                   "already a shader \"plain_steep\""));
}

}  // namespace plumbline::test
