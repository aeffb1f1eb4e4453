// The Vulkan devices of this machine.
#pragma once

#include <string>
#include <vector>

namespace plumbline::gpu {

struct DeviceInfo {
    std::string name;
    std::string driver;            ///< Its name and version.
    std::string vulkanVersion;     ///< Such as "1.3.230".
    bool software = false;         ///< It runs on the CPU, as lavapipe and SwiftShader do.
    bool geometryShaders = false;  ///< If not, native mode runs that stage in a pass of its own.

    // Fraction bits in the device's fixed-function arithmetic. Exact mode uses none of it.
    int subPixelBits = 0;  ///< Of a snapped vertex.
    int subTexelBits = 0;  ///< Of a bilinear weight.
    int mipmapBits = 0;    ///< Of a level of detail.

    /// What exact mode relies on and the device does not promise, a sentence each. It still runs,
    /// and a match still stands, but a difference may then be the device's fault.
    std::vector<std::string> exactGaps;
};

/// Discrete GPUs first. Never empty: throws EnvironmentError, saying what to install, if there is
/// no device or the build has no Vulkan.
std::vector<DeviceInfo> listDevices();

}  // namespace plumbline::gpu
