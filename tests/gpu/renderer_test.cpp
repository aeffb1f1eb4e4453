#include "device_support.h"

namespace plumbline::test {

TEST_CASE("a device is chosen by any part of its name, in any letter case", "[.][device][quick]") {
    if (testRenderer() == nullptr) return;
    const gpu::DeviceInfo& device = testRenderer()->device();
    std::string part = device.name.substr(2, 6);
    for (char& c : part) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
    CHECK(gpu::Renderer({.device = part}).device().name == device.name);
    CHECK(device.subPixelBits >= 4);

    CHECK_THROWS_AS(gpu::Renderer({.device = "no such device"}), EnvironmentError);
    CHECK(contains(errorOf([] { gpu::Renderer({.device = "no such device"}); }), device.name));
}

TEST_CASE("exact mode warns of each thing that the device does not promise", "[.][device][quick]") {
    if (testRenderer() == nullptr) return;
    std::vector<std::string> warnings;
    testRenderer()->render(quadScene(2, {"unlit"}), gpu::Mode::Exact, &warnings);
    CHECK(warnings.size() == testRenderer()->device().exactGaps.size());
}

TEST_CASE("a scene with nothing in it is its background", "[.][device][quick]") {
    if (testRenderer() == nullptr) return;
    Scene scene;
    scene.width = scene.height = 3;
    scene.background = {0.1f, 0.2f, 0.3f, 0.4f};
    scene.light.shadows = Shadows::Hard;
    scene.light.shadowResolution = 32;
    CHECK(exactDifferences(scene) == 0);
    CHECK(differingPixels(render(scene), testRenderer()->render(scene, gpu::Mode::Native)) == 0);
}

TEST_CASE("a shader without HLSL source asks for gpu_source, and a bad index is refused",
          "[.][device][quick]") {
    if (testRenderer() == nullptr) return;
    const auto failure = [](const Scene& scene) {
        return errorOf([&] { testRenderer()->render(scene, gpu::Mode::Native); });
    };
    CHECK(contains(failure(quadScene(2, {"probe"})), "name its .shader file in \"gpu_source\""));
    Scene scene = quadScene(2, {"unlit"});
    Mesh mesh = quadMesh();
    mesh.indices[4] = 1'000'000;
    scene.objects[0].mesh = std::make_shared<const Mesh>(mesh);
    CHECK(contains(failure(scene), "1000000"));
}

TEST_CASE("the benchmark gets one time for each draw", "[.][device][quick]") {
    if (testRenderer() == nullptr) return;
    CHECK(testRenderer()->timeNativeDraws(quadScene(8, {"unlit"}), 3).size() == 3);
}

}  // namespace plumbline::test
