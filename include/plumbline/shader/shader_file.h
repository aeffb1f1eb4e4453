// Shaders in .shader files. To draw with one, give its path as a Material's `shader`.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "plumbline/shader/shader_info.h"

namespace plumbline {

/// Whether a material's `shader` names a file: it ends in ".shader", in any letter case.
bool isShaderFile(std::string_view shader);

/// Whether it names one of Unity's shaders that has a stand-in, such as "Standard". The functions
/// below take such a name in place of a file.
bool isUnityShader(const std::string& name);

/// The file's properties. The `id` is its path and the `summary` its name. Throws InputError if its
/// ShaderLab cannot be read.
ShaderInfo readShaderFile(const std::filesystem::path& file);

/// Compiles the forward pass, and returns the keywords that it declares. Throws InputError, with
/// the line, if it does not compile.
std::vector<std::string> compileShaderFile(const std::filesystem::path& file,
                                           const std::vector<std::string>& keywords = {});

}  // namespace plumbline
