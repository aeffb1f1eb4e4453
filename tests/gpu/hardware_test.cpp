// The code that only hardware needs, as far as it can run without any.
#include <cstdlib>

#include "device_support.h"
#include "gpu/vulkan/draw_parts.h"
#include "gpu/vulkan/instance.h"

namespace plumbline::test {
namespace {

std::vector<gpu::DrawPart> partsOfFirstDraw(const Scene& scene, std::uint64_t mostWork) {
    const DrawList list = makeDrawList(scene);
    return gpu::splitDraw(list.draws.at(0), list.colorPass.view, mostWork);
}

#if !defined(_WIN32)
/// The test device once more, with a watchdog and without a filter for 32-bit floats.
gpu::Renderer rendererAsHardware() {
    setenv("PLUMBLINE_VULKAN_AS_HARDWARE", "1", 1);
    gpu::RendererOptions options = {testRenderer()->device().name, true};
    options.validate = errorOf([&] { const gpu::Renderer attempt(options); }) == "(no error)";
    gpu::Renderer renderer(options);
    unsetenv("PLUMBLINE_VULKAN_AS_HARDWARE");
    return renderer;
}
#endif

}  // namespace

TEST_CASE("a discrete GPU is preferred, and a software driver comes last") {
    std::vector<gpu::PhysicalDevice> devices;
    for (const VkPhysicalDeviceType type :
         {VK_PHYSICAL_DEVICE_TYPE_CPU, VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU,
          VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU, VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU,
          VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU}) {
        devices.emplace_back().type = type;
        devices.back().info.name = std::to_string(devices.size());
    }
    gpu::sortByPreference(devices);
    std::string order;
    for (const gpu::PhysicalDevice& device : devices) order += device.info.name;
    CHECK(order == "45321");
}

TEST_CASE("on macOS the chosen SDK's loader is tried before the system-wide ones") {
    CHECK(gpu::macOsLoaderPaths("/sdk") ==
          std::vector<std::string>{"libvulkan.1.dylib", "/sdk/lib/libvulkan.1.dylib",
                                   "/usr/local/lib/libvulkan.1.dylib",
                                   "/opt/homebrew/lib/libvulkan.1.dylib"});
    CHECK(gpu::macOsLoaderPaths("").size() == 3);
}

TEST_CASE("the parts of a draw are small, and hold each row of each triangle once, in order") {
    Scene ball = quadScene(101, {"unlit"});
    ball.objects[0].mesh = std::make_shared<const Mesh>(sphereMesh());
    Scene aroundCamera = ball;
    aroundCamera.camera = {.position = {0, 0, 0.1}, .lookAt = {}, .orthographicSize = {}};
    for (const Scene& scene : {quadScene(101, {"unlit"}), ball, aroundCamera}) {
        std::size_t triangle = 0;
        int row = 0;
        for (const gpu::DrawPart& part : partsOfFirstDraw(scene, 1500)) {
            REQUIRE(part.work <= 1500);
            REQUIRE((part.firstTriangle == triangle && part.firstRow == row && row % 2 == 0));
            row = (row + part.rowCount) % 101;
            if (row == 0) triangle += part.triangleCount;
        }
        CHECK(3 * triangle == scene.objects[0].mesh->indices.size());
    }
    // Each of the quad's two triangles has the whole frame as its box: 8 bands of 14 rows.
    CHECK(partsOfFirstDraw(quadScene(101, {"unlit"}), 1500).size() == 16);
    CHECK(partsOfFirstDraw(quadScene(101, {"unlit"}), 11'000).size() == 2);
    CHECK(partsOfFirstDraw(quadScene(101, {"unlit"}), 21'000).size() == 1);
}

#if !defined(_WIN32)
TEST_CASE("a frame that is drawn in many submissions has the same bits", "[.][device]") {
    if (testRenderer() == nullptr) return;
    gpu::Renderer hardware = rendererAsHardware();
    Scene scene = quadScene(1031, {"unlit", {}, {{"_BaseColor", Vec4{0.2f, 0.4f, 0.6f, 1}}}});
    addObject(scene, sphereMesh(), {"unlit"}).position = {0.3, 0.2, 0};
    CHECK(differingPixels(hardware.render(scene, gpu::Mode::Native),
                          testRenderer()->render(scene, gpu::Mode::Native)) == 0);
    scene.width = scene.height = 521;
    CHECK(differingPixels(hardware.render(scene, gpu::Mode::Exact), render(scene)) == 0);
}

TEST_CASE("without a filter for 32-bit floats, only a real float texture is refused",
          "[.][device]") {
    if (testRenderer() == nullptr) return;
    gpu::Renderer hardware = rendererAsHardware();
    const auto redOf = [&](const Material& material) {
        return hardware.render(quadScene(2, material), gpu::Mode::Native).colorAt(0, 0)[0];
    };
    CHECK(redOf({"unlit"}) == 1);
    // The last is 0.2 to the nearest 2^-13.
    for (const auto& [given, held] : {Vec2{0, 0}, Vec2{0.5f, 0.5f}, Vec2{0.2f, 1638.0f / 8192}}) {
        CHECK(redOf({"unlit", {}, {{"_MainTex", flatTexture(given)}}}) == held);
    }
    const auto ramp = paintTexture(4, [](double u, double) { return grey(u); });
    CHECK(contains(errorOf([&] { redOf({"unlit", {}, {{"_MainTex", ramp}}}); }), "use exact mode"));
}
#endif

}  // namespace plumbline::test
