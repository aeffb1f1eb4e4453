// Finding things in the Unity project that a material belongs to.
#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "plumbline/base/types.h"

namespace plumbline {

/// The decoded text of a .mat, .meta or .asset file. Throws InputError.
std::string readUnityFile(const std::filesystem::path& file);

class UnityProject {
public:
    /// The project is the one whose Assets or Packages folder holds `material`. For files copied
    /// out of a project, it is what lies around the material and the scene.
    UnityProject(const std::filesystem::path& material, const std::filesystem::path& sceneFolder);

    /// Where its assets may be, the likeliest first.
    const std::vector<std::filesystem::path>& folders() const { return folders_; }
    /// A file of the ProjectSettings folder, if it is there.
    std::optional<std::filesystem::path> settingsFile(std::string_view name) const;
    /// From the Player settings, if they are there.
    std::optional<ColorSpace> colorSpace() const;

private:
    std::optional<std::filesystem::path> root_;
    std::vector<std::filesystem::path> folders_;
};

/// Remembers the GUIDs under each folder that it has searched. Safe to use from several threads.
class UnityGuidIndex {
public:
    /// The .meta file that has `guid`. Throws InputError if there is none, or two.
    std::filesystem::path findMeta(const std::string& guid, const UnityProject& project);

private:
    using Metas = std::multimap<std::string, std::filesystem::path>;

    std::mutex mutex_;
    std::map<std::filesystem::path, Metas> folders_;
};

}  // namespace plumbline
