// Where a Unity package's files are. An include names a package, whose folder may be called
// anything.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace plumbline {

/// "Packages/com.example.water/Waves.hlsl", in its parts.
struct PackagePath {
    std::string package;
    std::string file;
};

std::optional<PackagePath> splitPackagePath(const std::string& path);

/// Among the folders in `parent`, by its name, with or without "@VERSION", or by its package.json.
std::optional<std::filesystem::path> findPackageIn(const std::filesystem::path& parent,
                                                   const std::string& package);

/// The package that holds `file`, or one of the project that does.
std::optional<std::filesystem::path> findPackageAround(const std::filesystem::path& file,
                                                       const std::string& package);

}  // namespace plumbline
