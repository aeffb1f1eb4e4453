// The shaders that a Fallback or a UsePass names: our stand-ins for Unity's, and the user's own.
#pragma once

#include <map>

#include "shaderlab/shader_blocks.h"
#include "shaderlab/source_files.h"

namespace plumbline {

class OtherShaders {
public:
    /// The user's are those in the Assets folder that holds `file`, or else in and under its own
    /// folder. Without `files` there are only the stand-ins.
    OtherShaders(const SourceName& file, SourceFiles* files);

    /// `name` is in lower case. Null if there is no such shader. Throws InputError for a mistake in
    /// it.
    const ShaderText* find(const std::string& name);

private:
    std::optional<ShaderText> read(const std::string& name);

    std::filesystem::path folder_;
    SourceFiles* files_;
    std::optional<std::map<std::string, std::filesystem::path>> usersByName_;
    std::map<std::string, std::optional<ShaderText>> found_;
};

}  // namespace plumbline
