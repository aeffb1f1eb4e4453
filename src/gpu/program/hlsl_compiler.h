// The one place that knows which compiler turns HLSL into SPIR-V.
#pragma once

#include "gpu/program/stage_source.h"
#include "gpu/spirv/module.h"

namespace plumbline::gpu {

enum class Stage { Vertex, Geometry, Fragment, Compute };

enum class Optimization {
    Full,
    None,  ///< Every function is kept, and every operation as it was written.
};

/// Compiles `main` for Vulkan 1.1. Throws InputError with the user's file and line, or
/// EnvironmentError if the compiler is not installed.
SpirvWords compileHlsl(const StageSource& source, Stage stage, Optimization optimization);

}  // namespace plumbline::gpu
