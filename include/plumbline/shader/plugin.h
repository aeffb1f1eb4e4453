// Shaders in shared libraries.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace plumbline {

/// Loads a plug-in made with plumbline_add_plugin(), and returns the ids of its shaders. A plug-in
/// is code and runs with the program's rights. Throws InputError if it cannot be loaded, holds no
/// shader, repeats an id, or was built for an incompatible version.
std::vector<std::string> loadPlugin(const std::filesystem::path& file);

}  // namespace plumbline
