// The code that goes around a surface shader's own, to make one pass of it. The stages themselves
// are library/builtin/SurfaceStages.cginc, and the macros that fit them to the shader are made
// here.
#pragma once

#include <functional>
#include <memory>

#include "ir/module.h"
#include "shaderlab/shader_file.h"

namespace plumbline {

using ModuleCompiler = std::function<std::unique_ptr<const ir::Module>(TokenSpan code)>;

/// The code of a pass that `isSurface`, with its pragmas, includes and stages. As Unity does, it
/// first compiles the user's part alone, to see its types and whether it writes a normal. Throws
/// InputError.
Tokens withSurfaceStages(const ShaderPass& pass, const ModuleCompiler& compile);

}  // namespace plumbline
