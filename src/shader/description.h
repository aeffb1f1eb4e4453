// Collecting a shader's declarations.
#pragma once

#include "plumbline/shader/kernel.h"
#include "plumbline/shader/shader_info.h"

namespace plumbline {

/// Builds the shader once, with its properties declaring themselves. Throws InputError if two have
/// one name.
ShaderInfo describeShader(const Kernel& scalarKernel);

}  // namespace plumbline
