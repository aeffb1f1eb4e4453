// Unity's rules for where a project starts, and for which of its files count.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace plumbline::unity {

/// Without ".", ".." or a final slash. Links are not followed, and "" is the current folder.
std::filesystem::path plainAbsolute(const std::filesystem::path& path);

bool isProjectRoot(const std::filesystem::path& folder);
/// The folder whose Assets or Packages holds `file`, which is absolute.
std::optional<std::filesystem::path> projectOf(const std::filesystem::path& file);

/// Unity does not see a file or a folder of such a name, and gives it no .meta file.
bool isHiddenFromUnity(const std::string& name);

}  // namespace plumbline::unity
