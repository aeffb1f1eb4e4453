// Where shader text comes from: the user's files, the built-in twins, and our URP includes.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>

#include "shaderlab/shader_file.h"

namespace plumbline::gpu {

/// Reads each file once, so make a new one to see edits.
class SourceFiles {
public:
    /// Throws InputError.
    const ShaderFile& userShader(const std::filesystem::path& file);
    /// Null if the shader has no built-in twin.
    const ShaderFile* twin(const std::string& id);
    /// An IncludeReader.
    std::shared_ptr<const Tokens> include(const std::string& path, const Place& from);

private:
    std::shared_ptr<const Tokens> builtInInclude(const std::string& name, const Place& from);
    std::shared_ptr<const Tokens> userInclude(const std::string& path, const Place& from);

    std::map<std::string, ShaderFile> shaders_;
    std::map<std::string, std::shared_ptr<const Tokens>> includes_;
};

}  // namespace plumbline::gpu
