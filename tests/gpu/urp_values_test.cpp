// URP's names and uniforms, and the corrected variants' fixes, on the device.
#include "device_support.h"
#include "shaders/corrected_scenes.h"
#include "shaders/urp_cases.h"

namespace plumbline::test::urp_cases {

TEST_CASE("on a device, a .shader file gets the values that URP gives", "[.][device]") {
    if (testRenderer() == nullptr) return;
    for (const Case& test : allCases()) {
        INFO(test.name);
        const TempDir folder;
        const Scene scene = sceneOf(test, folder);
        checkPixel(test, testRenderer()->render(scene, gpu::Mode::Native));
        CHECK(exactDifferences(scene) == 0);
    }
}

TEST_CASE("on a device, corrected relief and cards match their C++", "[.][device]") {
    if (testRenderer() == nullptr) return;
    for (const Scene& scene : correctedScenes()) {
        INFO(scene.materials.begin()->second.shader);
        CHECK(exactDifferences(scene) == 0);
    }
}

}  // namespace plumbline::test::urp_cases
