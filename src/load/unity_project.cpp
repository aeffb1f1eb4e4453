#include "load/unity_project.h"

#include <algorithm>
#include <cstdio>
#include <system_error>

#include "base/printable.h"
#include "base/system.h"
#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

/// The word after `key`, or "".
std::string wordAfter(std::string_view text, std::string_view key) {
    const std::size_t at = text.find(key);
    if (at == std::string_view::npos) return {};
    text.remove_prefix(std::min(text.find_first_not_of(" \"'", at + key.size()), text.size()));
    return lowerCase(text.substr(0, text.find_first_of(" \"'\n")));
}

/// Reads only the head of the file: a project has thousands, and the GUID is on the second line.
std::string guidInMeta(const fs::path& meta) {
    std::FILE* stream = system::openFile(meta, "rb");
    if (stream == nullptr) return {};
    std::string head(512, '\0');
    head.resize(std::fread(head.data(), 1, head.size(), stream));
    std::fclose(stream);
    return wordAfter('\n' + decodeText(head), "\nguid:");
}

bool isHiddenFromUnity(const std::string& name) {
    return name.starts_with('.') || name.ends_with('~');
}

std::multimap<std::string, fs::path> metasUnder(const fs::path& folder) {
    std::multimap<std::string, fs::path> metas;
    std::vector<fs::path> pending = {folder};
    std::vector<fs::path> linked;  // Projects share folders through links, which may form a loop.
    int entries = 0;
    while (!pending.empty()) {
        std::error_code error, ignored;
        fs::directory_iterator entry(pending.back(), error);
        pending.pop_back();
        for (; !error && entry != fs::directory_iterator(); entry.increment(error)) {
            if (++entries > limits::kSceneItems) {
                throw InputError(pathText(folder) + " has more files than the limit of " +
                                 std::to_string(limits::kSceneItems) + " for a search by GUID");
            }
            const std::string name = toUtf8(entry->path().filename());
            if (isHiddenFromUnity(name)) continue;
            if (!entry->is_directory(ignored)) {
                if (!lowerCase(name).ends_with(".meta") || !entry->is_regular_file(ignored)) {
                    continue;
                }
                metas.emplace(guidInMeta(entry->path()), entry->path());
            } else if (!entry->is_symlink(ignored)) {
                pending.push_back(entry->path());
            } else if (fs::path target = fs::canonical(entry->path(), ignored);
                       std::find(linked.begin(), linked.end(), target) == linked.end()) {
                linked.push_back(std::move(target));
                pending.push_back(entry->path());
            }
        }
    }
    return metas;
}

/// The distinct files that the index lists for `guid`, and that still have it.
std::vector<fs::path> metasWith(const std::string& guid,
                                const std::multimap<std::string, fs::path>& index) {
    std::vector<fs::path> metas;
    for (auto [entry, end] = index.equal_range(guid); entry != end; ++entry) {
        const fs::path& meta = entry->second;
        std::error_code ignored;
        const auto isSame = [&](const fs::path& other) {
            return fs::equivalent(meta, other, ignored);
        };
        if (guidInMeta(meta) == guid && std::none_of(metas.begin(), metas.end(), isSame)) {
            metas.push_back(meta);
        }
    }
    std::sort(metas.begin(), metas.end());
    return metas;
}

fs::path absoluteFolder(const fs::path& folder) {
    std::error_code ignored;
    return (fs::absolute(folder.empty() ? "." : folder, ignored) / "")
        .lexically_normal()
        .parent_path();
}

}  // namespace

std::string readUnityFile(const fs::path& file) {
    return decodeText(readFile(file, limits::kUnityFileBytes));
}

UnityProject::UnityProject(const fs::path& material, const fs::path& sceneFolder) {
    const fs::path home = absoluteFolder(material.parent_path());
    const fs::path scene = absoluteFolder(sceneFolder);
    bool isUnderScene = false;
    for (fs::path folder = home; folder.has_relative_path(); folder = folder.parent_path()) {
        isUnderScene = isUnderScene || folder == scene;
        if (folder.filename() != "Assets" && folder.filename() != "Packages") continue;
        // Such a folder may hold another of its name, so look on for the true root.
        std::error_code ignored;
        const bool isRoot = fs::exists(folder.parent_path() / "ProjectSettings", ignored);
        if (isRoot || folder.filename() == "Assets") root_ = folder.parent_path();
        if (isRoot) break;
    }
    if (root_) {
        folders_ = {*root_ / "Assets", *root_ / "Packages", *root_ / "Library" / "PackageCache"};
        return;
    }
    folders_ = {home};
    if (home.parent_path().has_relative_path() && home != scene) {
        folders_.push_back(isUnderScene ? scene : home.parent_path());
    }
}

std::optional<fs::path> UnityProject::settingsFile(std::string_view name) const {
    if (!root_) return std::nullopt;
    const fs::path file = *root_ / "ProjectSettings" / name;
    std::error_code ignored;
    return fs::is_regular_file(file, ignored) ? std::optional(file) : std::nullopt;
}

std::optional<ColorSpace> UnityProject::colorSpace() const {
    const std::optional<fs::path> settings = settingsFile("ProjectSettings.asset");
    if (!settings) return std::nullopt;
    const std::string value = wordAfter(readUnityFile(*settings), "m_ActiveColorSpace:");
    if (value != "0" && value != "1") return std::nullopt;
    return value == "1" ? ColorSpace::Linear : ColorSpace::Gamma;
}

fs::path UnityGuidIndex::findMeta(const std::string& guid, const UnityProject& project) {
    if (guid == "0000000000000000e000000000000000" || guid == "0000000000000000f000000000000000") {
        throw InputError("it is built into Unity, so the project has no file for it");
    }
    const std::lock_guard lock(mutex_);
    // What is remembered may be out of date, so a miss searches the disk again.
    for (const bool searches : {false, true}) {
        for (const fs::path& folder : project.folders()) {
            if (searches) folders_[folder] = metasUnder(folder);
            const std::vector<fs::path> metas = metasWith(guid, folders_[folder]);
            if (metas.empty()) continue;
            if (metas.size() == 1) return metas[0];
            throw InputError(pathText(metas[0]) + " and " + pathText(metas[1]) +
                             " have the same GUID " + guid +
                             "; open the project in Unity, which gives one a new GUID");
        }
    }
    throw InputError("no .meta file under " + pathText(project.folders()[0]) + " has the GUID " +
                     inQuotes(guid) + "; copy the asset there with its .meta file");
}

}  // namespace plumbline
