// A device draws a texture target upside down too, and its frame is upright.
#include "device_support.h"
#include "plumbline/scene/scene_file.h"
#include "plumbline/validate/verify.h"
#include "support/target_probe.h"

namespace plumbline::test {

TEST_CASE("a device mirrors a texture's rows, quads and fill rule", "[.][device][target]") {
    if (testRenderer() == nullptr) return;
    const TempDir folder;
    for (const int height : {8, 19}) {
        Scene scene = probeWall(folder, rowProbe(), height, RenderTarget::Texture);
        for (const double mirror : {1.0, -1.0}) {
            scene.objects[0].scale[0] *= mirror;
            CAPTURE(height, mirror);
            CHECK(exactDifferences(scene) == 0);
            CHECK(rowProbeError(testRenderer()->render(scene, gpu::Mode::Native), scene.target) <
                  0.01f);
        }
    }
    const Scene square = squareOnCentres(RenderTarget::Texture);
    for (const gpu::Mode mode : {gpu::Mode::Native, gpu::Mode::Exact})
        CHECK(drawnRows(testRenderer()->render(square, mode), 1) == "...###..");
}

TEST_CASE("relief with shadows, and a geometry stage, verify in a texture of odd height",
          "[.][device][target]") {
    if (testRenderer() == nullptr) return;
    for (const std::string name : {"pom_depth_intersect", "card"}) {
        const Scene scene =
            loadScene(sourcePath("tests/references/" + name + ".json"),
                      {.overrides = {"target=texture", "size=[48,37]", "light.shadows=hard",
                                     "light.shadow_resolution=64"}});
        CAPTURE(name);
        CHECK(exactDifferences(scene) == 0);
        CHECK(verify(scene, *testRenderer(), gpu::Mode::Native).passed());
    }
}

}  // namespace plumbline::test
