#include "cli/command.h"
#include "cli/help.h"
#include "plumbline/gpu/device.h"

namespace plumbline::cli {
namespace {

Json deviceJson(const gpu::DeviceInfo& device) {
    return Json::object({{"name", device.name},
                         {"driver", device.driver},
                         {"vulkan_version", device.vulkanVersion},
                         {"software", device.software},
                         {"geometry_shaders", device.geometryShaders},
                         {"sub_pixel_bits", device.subPixelBits},
                         {"sub_texel_bits", device.subTexelBits},
                         {"mipmap_bits", device.mipmapBits},
                         {"exact_gaps", Json::array(device.exactGaps)}});
}

std::string deviceText(const gpu::DeviceInfo& device) {
    std::vector<std::vector<std::string>> rows = {
        {"Driver", device.driver + (device.software ? ", in software" : "")},
        {"Vulkan", device.vulkanVersion},
        {"Fraction bits", std::to_string(device.subPixelBits) + " of a pixel, " +
                              std::to_string(device.subTexelBits) + " of a texel, " +
                              std::to_string(device.mipmapBits) + " of a mip level"}};
    for (const std::string& gap : device.exactGaps) rows.push_back({"Exact mode", gap});
    return device.name + "\n" + tableText(rows);
}

class DevicesCommand : public Command {
public:
    About about() const override {
        return {"devices",
                "List the Vulkan devices",
                "The other commands use the first, unless --device names another.",
                {{"See which devices verify and render --gpu can use", "devices"}}};
    }

    void declare(Options&) override {}

    ExitCode run(Console& console) override {
        Json devices = Json::array();
        for (const gpu::DeviceInfo& device : gpu::listDevices()) {
            console.print(deviceText(device));
            devices.push(deviceJson(device));
        }
        console.json().set("devices", devices);
        return ExitCode::Success;
    }
};

}  // namespace

std::unique_ptr<Command> makeDevicesCommand() { return std::make_unique<DevicesCommand>(); }

}  // namespace plumbline::cli
