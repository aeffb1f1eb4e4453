#include "shaderlab/source_files.h"

#include <algorithm>
#include <mutex>
#include <set>

#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"
#include "plumbline/gpu/twins.h"
#include "shaderlab/packages.h"
#include "shaderlab/stand_ins.h"

namespace plumbline {
namespace {

constexpr std::string_view kUnityPackages = "Packages/com.unity.";

std::string readShaderText(const std::filesystem::path& file) {
    return decodeText(readFile(file, limits::kShaderFileBytes));
}

/// The folder that an include's path starts from: the including file's or, for "Assets/..." and
/// "Packages/...", the nearest one above it that holds such a folder.
std::filesystem::path startOfInclude(const std::string& path, const std::filesystem::path& file) {
    if (!path.starts_with("Assets/") && !path.starts_with("Packages/")) return file.parent_path();
    std::error_code ignored;
    std::filesystem::path folder = std::filesystem::absolute(file, ignored).lexically_normal();
    while (folder.has_relative_path()) {
        folder = folder.parent_path();
        if (is_directory(folder / path.substr(0, path.find('/')), ignored)) return folder;
    }
    return file.parent_path();
}

/// Unity's projects come from Windows and macOS, where a name's letter case does not count.
std::optional<std::filesystem::path> findInAnyCase(std::filesystem::path folder,
                                                   const std::string& path) {
    std::error_code unreadable;
    for (const std::filesystem::path& part : pathFromUtf8(path)) {
        if (exists(folder / part, unreadable)) {
            folder /= part;
            continue;
        }
        std::set<std::filesystem::path> matches;
        for (const auto& entry :
             std::filesystem::directory_iterator(folder.empty() ? "." : folder, unreadable)) {
            if (lowerCase(toUtf8(entry.path().filename())) == lowerCase(toUtf8(part)))
                matches.insert(entry.path().filename());
        }
        if (matches.empty()) return std::nullopt;
        folder /= *matches.begin();
    }
    return folder;
}

std::optional<std::filesystem::path> findRealInclude(const std::string& path,
                                                     const SourceFiles::Folders& folders) {
    const std::optional<PackagePath> packaged = splitPackagePath(path);
    for (const std::filesystem::path& folder : folders) {
        if (!packaged) {
            if (auto file = findInAnyCase(folder, path)) return file;
        } else if (const auto package = findPackageIn(folder, packaged->package)) {
            // Even if this version lacks the file: a stand-in would not fit the package's others.
            return *package / pathFromUtf8(packaged->file);
        }
    }
    return std::nullopt;
}

bool isUnitysCgInclude(const std::string& path) {
    return path.ends_with(".cginc") && path.find('/') == std::string::npos &&
           (path.starts_with("Unity") || path.starts_with("SpeedTree") ||
            path.starts_with("Terrain"));
}

[[noreturn]] void failWithoutStandIn(const std::string& path, const Place& from) {
    if (path.find("render-pipelines.high-definition") != std::string::npos) {
        failAt(from,
               "HDRP is not supported; Plumbline draws shaders for URP and the Built-in pipeline");
    }
    failAt(from, "Plumbline has no stand-in for Unity's " +
                     inQuotes(path.substr(path.rfind('/') + 1)) +
                     "; name the folder that holds its package, such as Library/PackageCache, in "
                     "the scene's \"include_dirs\"");
}

}  // namespace

const std::string& SourceFiles::read(const std::filesystem::path& file) {
    if (const auto found = texts_.find(file); found != texts_.end()) return found->second;
    return texts_.emplace(file, readShaderText(file)).first->second;
}

bool SourceFiles::FailedInclude::failsAgain() const {
    try {
        SourceFiles().findInclude(path, from, includeDirs, shader);
        return false;
    } catch (const InputError& error) {
        return error.what() == message;
    }
}

// By their text, since a file can change twice within its time stamp's precision.
bool SourceFiles::areCurrent() const {
    if (!std::ranges::all_of(failedIncludes_, &FailedInclude::failsAgain)) return false;
    try {
        return std::all_of(texts_.begin(), texts_.end(), [](const auto& entry) {
            return readShaderText(entry.first) == entry.second;
        });
    } catch (const InputError&) {
        return false;
    }
}

std::shared_ptr<const Tokens> SourceFiles::include(const std::string& path, const Place& from,
                                                   const Folders& includeDirs,
                                                   const Place& shader) {
    try {
        return findInclude(path, from, includeDirs, shader);
    } catch (const InputError& error) {
        failedIncludes_.push_back({path, from, includeDirs, shader, error.what()});
        throw;
    }
}

std::shared_ptr<const Tokens> SourceFiles::findInclude(std::string path, const Place& from,
                                                       const Folders& includeDirs,
                                                       const Place& shader) {
    std::replace(path.begin(), path.end(), '\\', '/');
    if (path.find(kStrayCharacter) != std::string::npos) failAt(from, std::string(kStrayAdvice));
    const bool isUnitys = path.starts_with(kUnityPackages);
    const std::filesystem::path start = startOfInclude(path, pathFromUtf8(from.source->path));
    if (!isUnitys && !from.isEmbedded()) {
        if (const auto own = findInAnyCase(start, path)) return fileInclude({}, toUtf8(*own), from);
    }
    if (const auto real = findRealInclude(path, includeDirs))
        return fileInclude({}, toUtf8(*real), from);
    if (const auto standIn =
            from.isEmbedded() && !isUnitys ? standInFile(path) : standInFor(path)) {
        return embeddedInclude(standIn->name, standIn->text);
    }
    if (isUnitys) failWithoutStandIn(path, from);
    if (const auto packaged = splitPackagePath(path); packaged && !from.isEmbedded()) {
        if (const auto package =
                findPackageAround(pathFromUtf8(from.source->path), packaged->package)) {
            const auto own = findInAnyCase(*package, packaged->file);
            return own ? fileInclude({}, toUtf8(*own), from)
                       : fileInclude(*package, packaged->file, from);
        }
    }
    if (!from.isEmbedded() && !shader.isEmbedded()) {
        if (const auto own = findInAnyCase(pathFromUtf8(shader.source->path).parent_path(), path))
            return fileInclude({}, toUtf8(*own), from);
    }
    if (isUnitysCgInclude(path)) {
        failAt(from, "Plumbline has no stand-in for Unity's " + inQuotes(path) +
                         "; name the editor's CGIncludes folder in the scene's \"include_dirs\"");
    }
    if (!from.isEmbedded()) return fileInclude(start, path, from);
    const auto bundled = gpu::twinFiles().find(path);
    if (bundled == gpu::twinFiles().end()) failAt(from, inQuotes(path) + " is not built in");
    return embeddedInclude(bundled->first, bundled->second);
}

std::shared_ptr<const Tokens> SourceFiles::embeddedInclude(std::string_view name,
                                                           std::string_view text) {
    const std::string path = std::string(kEmbeddedFolder) + std::string(name);
    // Their tokens take more memory than a compiled shader does, so all shaders share them.
    static std::mutex mutex;
    static std::map<std::string, std::shared_ptr<const Tokens>> shared;
    const std::lock_guard lock(mutex);
    std::shared_ptr<const Tokens>& tokens = shared[path];
    if (!tokens) tokens = std::make_shared<const Tokens>(tokenize(text, {path, true}));
    return tokens;
}

std::shared_ptr<const Tokens> SourceFiles::fileInclude(const std::filesystem::path& start,
                                                       const std::string& path, const Place& from) {
    std::filesystem::path file;
    try {
        file = resolvePath(start, path).lexically_normal();
        read(file);
    } catch (const InputError& error) {
        failAt(from, error.what());
    }
    const std::string name = toUtf8(file);
    if (const auto found = includes_.find(name); found != includes_.end()) return found->second;
    return includes_[name] = std::make_shared<const Tokens>(tokenize(read(file), {name}));
}

}  // namespace plumbline
