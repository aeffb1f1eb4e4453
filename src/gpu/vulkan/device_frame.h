// What one pass draws into, on the device.
#pragma once

#include <memory>

#include "gpu/vulkan/device_scene.h"

namespace plumbline::gpu {

class DeviceFrame {
public:
    virtual ~DeviceFrame() = default;

    /// Returns when the device has drawn them. They are some of the pass's, in order.
    virtual void draw(std::span<const DeviceDraw> draws, bool clears) = 0;
    /// Fills a frame of the right size, with its rows in the rasterizer's order.
    virtual void read(Frame& frame) const = 0;
};

/// The device's own tests and blending. Its commands are recorded once, in submissions that are too
/// short for a watchdog to stop.
std::unique_ptr<DeviceFrame> makeAttachedFrame(DeviceScene& scene, const DevicePass& pass,
                                               Pipelines& pipelines);
/// Those of gpu/library/exact_merge.hlsl.
std::unique_ptr<DeviceFrame> makeMergedFrame(DeviceScene& scene, const DevicePass& pass,
                                             Pipelines& pipelines);

}  // namespace plumbline::gpu
