// A shader's Properties block.
#pragma once

#include "gpu/shaderlab/shader_file.h"

namespace plumbline::gpu {

/// Reads from just after the block's "{" to just after its "}".
std::vector<ShaderProperty> readProperties(TokenCursor& in);

}  // namespace plumbline::gpu
