// Makes a device do the CPU renderer's arithmetic.
#pragma once

#include "gpu/spirv/device_traits.h"
#include "gpu/spirv/module.h"

namespace plumbline::gpu {

/// Takes an unoptimised module that was compiled with gpu/library/exact.hlsl, and
///  - spells out every float operation that Vulkan lets a device round in its own way;
///  - forbids fusing and reordering the rest;
///  - hides the shader's constants, since drivers fold x + 0 and x * 0 even so;
///  - tells the sampler when it is called from inside a loop;
///  - drops the functions that nothing calls.
/// Throws InputError, naming it, for an operation that has no exact form.
void rewriteForExactMode(SpirvModule& module, const DeviceTraits& device);

}  // namespace plumbline::gpu
