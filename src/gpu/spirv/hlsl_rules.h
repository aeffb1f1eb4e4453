#pragma once

#include "gpu/spirv/module.h"

namespace plumbline::gpu {

/// Gives `fmod` and `%` HLSL's meaning, where the result has the sign of the dividend. glslang
/// gives them GLSL's. Throws InputError for types that are not 32 bits wide.
void applyHlslRules(SpirvModule& module);

}  // namespace plumbline::gpu
