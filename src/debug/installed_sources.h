// Finds what a debugger and a compiler need, wherever Plumbline's installed tree has moved to.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace plumbline {

struct ShaderSources {
    std::string compiledIn;  ///< The folder that the debug information names.
    std::string installedIn;
};

/// `program` is the name by which the user started it. Nothing if it is not in an installed tree.
std::optional<ShaderSources> installedShaderSources(const std::string& program);

/// The folder that holds plumbline/, in the installed tree or else in the checkout. May be empty.
std::filesystem::path findHeaders();

/// As a shell finds it. Empty if it cannot be found.
std::filesystem::path findProgram(const std::filesystem::path& program);

}  // namespace plumbline
