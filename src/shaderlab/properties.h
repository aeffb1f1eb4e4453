// A shader's Properties block.
#pragma once

#include "shaderlab/shader_file.h"

namespace plumbline {

/// Reads from just after the block's "{" to just after its "}".
std::vector<ShaderProperty> readProperties(TokenCursor& in);

}  // namespace plumbline
