#include "load/unity/project.h"

#include <algorithm>
#include <cstdio>
#include <system_error>

#include "base/json_node.h"
#include "base/printable.h"
#include "base/system.h"
#include "base/text.h"
#include "load/unity/project_layout.h"
#include "load/unity/project_settings.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"

namespace plumbline::unity {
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

/// The folders that the project's manifest names as "file:../Shared".
std::vector<fs::path> localPackagesOf(const fs::path& root) {
    const fs::path manifest = root / "Packages" / "manifest.json";
    std::vector<fs::path> folders;
    try {
        const JsonDocument document(readTextFile(manifest), manifest);
        const std::optional<JsonNode> packages = document.root().child("dependencies");
        if (!packages) return {};
        for (const JsonMember& package : packages->members()) {
            const std::string source = package.value.string();
            if (source.starts_with("file:"))
                folders.push_back(
                    plainAbsolute(root / "Packages" / pathFromUtf8(source.substr(5))));
        }
    } catch (const InputError&) {
        // The packages that are not found are named when they are needed.
    }
    return folders;
}

/// Each folder of a package has a .meta file, apart from the top one.
fs::path packageAround(fs::path folder) {
    std::error_code ignored;
    while (folder.has_relative_path() && fs::exists(metaOf(folder), ignored))
        folder = folder.parent_path();
    return folder;
}

}  // namespace

fs::path metaOf(const fs::path& asset) { return fs::path(asset) += ".meta"; }

Project::Project(const fs::path& asset, const fs::path& sceneFolder, ProjectIndex& index)
    : index_(index), isRelative_(asset.is_relative()) {
    const fs::path home = plainAbsolute(asset.parent_path());
    root_ = projectOf(home / asset.filename());
    if (root_) {
        folders_ = {*root_ / "Assets", *root_ / "Packages", *root_ / "Library" / "PackageCache"};
        for (const fs::path& package : localPackagesOf(*root_)) folders_.push_back(package);
        return;
    }
    const fs::path scene = plainAbsolute(sceneFolder);
    const bool isUnderScene =
        scene.has_relative_path() &&
        std::mismatch(scene.begin(), scene.end(), home.begin(), home.end()).first == scene.end();
    folders_ = {home};
    if (home.parent_path().has_relative_path() && home != scene) {
        folders_.push_back(isUnderScene ? scene : home.parent_path());
    }
    if (const fs::path package = packageAround(home);
        package != home && package.has_relative_path())
        folders_.push_back(package);
}

std::optional<fs::path> Project::settingsFile(std::string_view name) const {
    if (!root_) return std::nullopt;
    const fs::path file = asGiven(*root_ / "ProjectSettings" / name);
    std::error_code ignored;
    return fs::is_regular_file(file, ignored) ? std::optional(file) : std::nullopt;
}

const ProjectSettings& Project::settings() const {
    if (settings_) return *settings_;
    const std::lock_guard lock(index_.settingsMutex_);
    std::shared_ptr<const ProjectSettings>& known = index_.settingsByRoot_[root_.value_or("")];
    if (!known || index_.files_ == ProjectIndex::Files::CanChange)
        known = std::make_shared<const ProjectSettings>(readProjectSettings(*this));
    settings_ = known;
    return *settings_;
}

fs::path Project::asGiven(const fs::path& absolute) const {
    return isRelative_ ? absolute.lexically_proximate(plainAbsolute("")) : absolute;
}

fs::path Project::find(const std::string& guid) const {
    const fs::path meta = asGiven(findMeta(guid));
    return resolvePath(meta.parent_path(), toUtf8(meta.stem()));
}

fs::path Project::findMeta(const std::string& guid) const {
    const std::lock_guard lock(index_.metasMutex_);
    const bool canChange = index_.files_ == ProjectIndex::Files::CanChange;
    // What is remembered may be out of date, so a miss searches the disk again.
    for (const bool searches : {false, true}) {
        for (const fs::path& folder : folders_) {
            auto known = index_.metasByFolder_.find(folder);
            const bool isKnown = known != index_.metasByFolder_.end();
            if (searches && (canChange || !isKnown)) {
                known = index_.metasByFolder_.insert_or_assign(folder, metasUnder(folder)).first;
            } else if (!isKnown) {
                break;  // A likelier folder than the rest has yet to be searched.
            }
            const std::vector<fs::path> metas = metasWith(guid, known->second);
            if (metas.empty()) continue;
            if (metas.size() == 1) return metas[0];
            throw InputError(pathText(metas[0]) + " and " + pathText(metas[1]) +
                             " have the same GUID " + guid +
                             "; open the project in Unity, which gives one a new GUID");
        }
    }
    throw InputError(
        "no .meta file under " + pathText(asGiven(folders_[0])) + " has the GUID " +
        inQuotes(guid) +
        "; copy the asset there with its .meta file or, if it is a package's, open the "
        "project in Unity once");
}

}  // namespace plumbline::unity
