// The commands that draw a scene.
#pragma once

#include "gpu/vulkan/device_scene.h"

namespace plumbline::gpu {

/// Records every pass, from its clear on. The commands last as long as the scene.
VkCommandBuffer recordScene(DeviceScene& scene, Pipelines& pipelines);

}  // namespace plumbline::gpu
