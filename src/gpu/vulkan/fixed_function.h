// Render state as Vulkan's structs.
#pragma once

#include "gpu/vulkan/pipelines.h"

namespace plumbline::gpu {

VkPipelineRasterizationStateCreateInfo rasterizationFor(const DrawState& draw);
VkPipelineDepthStencilStateCreateInfo depthAndStencilFor(const RenderState& state);
VkPipelineColorBlendAttachmentState blendingFor(const RenderState& state);

}  // namespace plumbline::gpu
