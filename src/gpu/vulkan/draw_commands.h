// The commands that draw a scene.
#pragma once

#include "gpu/vulkan/device_scene.h"

namespace plumbline::gpu {

/// Records every pass, from its clear on, in submissions that are too short for a watchdog to stop.
/// They last as long as the scene.
Submissions recordScene(DeviceScene& scene, Pipelines& pipelines);

}  // namespace plumbline::gpu
