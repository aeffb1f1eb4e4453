// Where an installed Plumbline keeps the shaders' sources, for a debugger to show.
#pragma once

#include <optional>
#include <string>

namespace plumbline {

struct ShaderSources {
    std::string compiledIn;  ///< The folder that the debug information names.
    std::string installedIn;
};

/// `program` is the name by which the user started it. Nothing if it is not in an installed tree.
std::optional<ShaderSources> installedShaderSources(const std::string& program);

}  // namespace plumbline
