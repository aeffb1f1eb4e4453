// Draws the test cards on a device, to learn how precise it is. See also `measurePrecision`.
#pragma once

#include "plumbline/validate/verify.h"

namespace plumbline::verification {

/// Vulkan demands 4 bits of each. More than our own rasterizer's 8 would only narrow the ranges.
void clampBits(GpuPrecision& precision);

bool hasPreciseSine(gpu::Renderer& device);

}  // namespace plumbline::verification
