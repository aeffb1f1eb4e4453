// The HLSL of gpu/library/, which each mode adds to a shader.
#pragma once

#include "emit/device_traits.h"
#include "ir/module.h"

namespace plumbline::gpu {

const ir::Module& nativeLibrary();
const ir::Module& exactLibrary(const emit::DeviceTraits& device, bool merges);

}  // namespace plumbline::gpu
