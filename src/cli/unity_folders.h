// Folders as Unity sees them, and the names that their files' outputs get.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "load/unity/imported_scene.h"
#include "load/unity/project_layout.h"

namespace plumbline::cli {

using Paths = std::vector<std::filesystem::path>;

/// Of files that share a name, the one of the earliest type keeps it for its outputs.
enum class FileType { Json, Material, Shader, Prefab, UnityScene };
using FileTypes = std::set<FileType>;
/// As --types spells them, in the order of FileType.
inline const std::vector<std::string> kFileTypeNames = {"json", "mat", "shader", "prefab", "unity"};
inline const FileTypes kUnityTypes = {FileType::Material, FileType::Shader, FileType::Prefab,
                                      FileType::UnityScene};

/// By the extension, in any letter case.
std::optional<FileType> fileTypeOf(const std::filesystem::path& file);
using unity::isUnityFile;
using unity::plainAbsolute;
using unity::projectOf;

/// Equal for names that a file system which ignores letter case takes for one.
std::string foldedName(const std::string& name);

/// Lists each folder once, and passes over what Unity does not import.
class UnityFolders {
public:
    /// In no order. Throws if a folder cannot be read.
    Paths filesBelow(const std::filesystem::path& folder, const FileTypes& types);

    /// Such as "Props/Wall" for root/Props/Wall.mat; both paths are absolute. It depends on the
    /// file's neighbours, but not on which of them a command names.
    std::string outputName(const std::filesystem::path& root, const std::filesystem::path& file);
    /// Those of `names` that are the output name of some file below `root`.
    std::vector<std::string> namesInUse(const std::filesystem::path& root,
                                        const std::set<std::string>& names);

private:
    struct Entry {
        std::optional<FileType> type;  ///< None for a folder.
        std::string outputName = {};
    };
    struct Listing {
        std::map<std::string, Entry> entries;
        std::error_code error;
    };
    const Listing& list(const std::filesystem::path& folder);
    static void nameOutputs(std::map<std::string, Entry>& entries);

    std::map<std::string, Listing> listings_;
};

}  // namespace plumbline::cli
