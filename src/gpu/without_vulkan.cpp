// What stands behind the public headers in a build without Vulkan.
#include "plumbline/base/error.h"
#include "plumbline/gpu/renderer.h"

namespace plumbline::gpu {
namespace {

[[noreturn]] void failWithoutVulkan() {
    throw EnvironmentError(
        "this build of Plumbline has no Vulkan; install it (apt install libvulkan-dev "
        "spirv-headers mesa-vulkan-drivers) and configure again with "
        "-DPLUMBLINE_WITH_VULKAN=ON");
}

}  // namespace

std::vector<DeviceInfo> listDevices() { failWithoutVulkan(); }

class Renderer::Impl {};

Renderer::Renderer(const RendererOptions&) { failWithoutVulkan(); }
Renderer::~Renderer() = default;
Renderer::Renderer(Renderer&&) noexcept = default;
Renderer& Renderer::operator=(Renderer&&) noexcept = default;

const DeviceInfo& Renderer::device() const { failWithoutVulkan(); }
Frame Renderer::render(const Scene&, Mode, std::vector<std::string>*) { failWithoutVulkan(); }
std::vector<double> Renderer::timeNativeDraws(const Scene&, int) { failWithoutVulkan(); }

}  // namespace plumbline::gpu
