// The Vulkan renderer. It draws a scene with each material's ShaderLab file, and needs no window.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "plumbline/gpu/device.h"
#include "plumbline/image/frame.h"
#include "plumbline/scene/scene.h"

namespace plumbline::gpu {

enum class Mode {
    Native,  ///< The device's own rasterizer, samplers and intrinsics, as in a game.
    Exact,   ///< The HLSL with the CPU renderer's arithmetic, coverage and sampling.
};

struct RendererOptions {
    /// Part of a device's name or driver, in any letter case. Empty for the first device listed.
    std::string device = {};
    /// Runs under the Khronos validation layer, and throws EnvironmentError with whatever that
    /// reports. The environment variable PLUMBLINE_VULKAN_VALIDATION=1 does the same.
    bool validate = false;
};

/// Keeps compiled shaders from one scene to the next, so use one for a batch. A shader file is read
/// again for each scene. Not for two threads at once.
class Renderer {
public:
    /// Throws EnvironmentError, with advice, if no device matches or the build has no Vulkan.
    explicit Renderer(const RendererOptions& options = {});
    ~Renderer();
    Renderer(Renderer&&) noexcept;
    Renderer& operator=(Renderer&&) noexcept;

    const DeviceInfo& device() const;

    /// Appends to `warnings`, if it is not null, what the reader of the frame should know, such as
    /// the device's `exactGaps`. Throws InputError for a bad scene or shader, naming the file and
    /// line, and EnvironmentError for one that is beyond the device.
    Frame render(const Scene& scene, Mode mode, std::vector<std::string>* warnings = nullptr);

    /// Draws the scene in native mode once to warm up, then `repeats` times, and returns the
    /// milliseconds of each: from the clear to the finished buffers, shadow pass included, without
    /// compilation, upload or read-back.
    std::vector<double> timeNativeDraws(const Scene& scene, int repeats);

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

}  // namespace plumbline::gpu
