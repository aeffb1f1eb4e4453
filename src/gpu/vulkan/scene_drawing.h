// Draws a scene's passes in turn, and stops for each copy of the frame.
#pragma once

#include "gpu/vulkan/device_frame.h"

namespace plumbline::gpu {

class SceneDrawing {
public:
    SceneDrawing(DeviceScene& scene, Pipelines& pipelines);

    /// May be called again and again.
    void run();
    Frame frame() const { return read(*frames_.back()); }

private:
    Frame read(const DeviceFrame& source) const;

    DeviceScene& scene_;
    std::vector<std::unique_ptr<DeviceFrame>> frames_;  ///< For each pass.
};

}  // namespace plumbline::gpu
