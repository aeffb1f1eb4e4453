// One variant of one pass as C++ that a debugger shows as the .shader file itself.
#pragma once

#include "shaderlab/loaded_shader.h"

namespace plumbline {

/// One C++ file, for plain floats only, that includes nothing but <plumbline/...>. Each line has a
/// #line onto the HLSL that it comes from: by its absolute path, or as "(built in)/NAME". Variables
/// have their HLSL names, except that a C++ keyword gets "_" after it. Uniforms and statics are
/// members. Once it is linked, `withCompiledStages` runs it. Throws InputError.
std::string translateForDebugger(const LoadedShader& shader, const PassVariant& variant);

/// What g++ or clang++ needs to compile that, beside the folder of the headers.
std::vector<std::string> debuggerFormFlags();

}  // namespace plumbline
