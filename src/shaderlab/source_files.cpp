#include "shaderlab/source_files.h"

#include <algorithm>
#include <set>

#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"
#include "plumbline/gpu/twins.h"

namespace plumbline {
namespace {

constexpr std::string_view kUnityPackages = "Packages/com.unity.";

const std::map<std::string_view, std::string_view>& standIns() {
    static const std::map<std::string_view, std::string_view> files = {
#include "plumbline_shaderlab_files.inc"
    };
    return files;
}

/// Our stand-in for one of Unity's includes, or "".
std::string standInFor(std::string_view path) {
    static const std::map<std::string_view, const char*> files = {
        {"core/ShaderLibrary/Color.hlsl", "Color.hlsl"},
        {"core/ShaderLibrary/Common.hlsl", "Common.hlsl"},
        {"core/ShaderLibrary/CommonMaterial.hlsl", "Common.hlsl"},
        {"core/ShaderLibrary/GlobalSamplers.hlsl", "GlobalSamplers.hlsl"},
        {"core/ShaderLibrary/Macros.hlsl", "Common.hlsl"},
        {"core/ShaderLibrary/Packing.hlsl", "Core.hlsl"},
        {"core/ShaderLibrary/SpaceTransforms.hlsl", "Core.hlsl"},
        {"universal/ShaderLibrary/Core.hlsl", "Core.hlsl"},
        {"universal/ShaderLibrary/Input.hlsl", "Core.hlsl"},
        {"universal/ShaderLibrary/Lighting.hlsl", "Lighting.hlsl"},
        {"universal/ShaderLibrary/RealtimeLights.hlsl", "Lighting.hlsl"},
        {"universal/ShaderLibrary/ShaderVariablesFunctions.hlsl", "Core.hlsl"},
        {"universal/ShaderLibrary/Shadows.hlsl", "Shadows.hlsl"},
        {"universal/ShaderLibrary/SurfaceData.hlsl", "SurfaceData.hlsl"},
        {"universal/ShaderLibrary/SurfaceInput.hlsl", "SurfaceInput.hlsl"},
        {"universal/Shaders/LitInput.hlsl", "LitInput.hlsl"},
        {"universal/Shaders/ShadowCasterPass.hlsl", "ShadowCasterPass.hlsl"},
    };
    constexpr std::string_view kPipelines = "Packages/com.unity.render-pipelines.";
    if (!path.starts_with(kPipelines)) return "";
    const auto found = files.find(path.substr(kPipelines.size()));
    return found == files.end() ? "" : found->second;
}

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

}  // namespace

const std::string& SourceFiles::read(const std::filesystem::path& file) {
    if (const auto found = texts_.find(file); found != texts_.end()) return found->second;
    return texts_.emplace(file, readShaderText(file)).first->second;
}

// By their text, since a file can change twice within its time stamp's precision.
bool SourceFiles::areCurrent() const {
    try {
        return std::all_of(texts_.begin(), texts_.end(), [](const auto& entry) {
            return readShaderText(entry.first) == entry.second;
        });
    } catch (const InputError&) {
        return false;
    }
}

std::shared_ptr<const Tokens> SourceFiles::include(const std::string& written, const Place& from) {
    std::string path = written;
    std::replace(path.begin(), path.end(), '\\', '/');
    if (auto real = packageInclude(path, from)) return real;
    if (const std::string standIn = standInFor(path); !standIn.empty()) {
        return builtInInclude(standIn, from);
    }
    if (path.starts_with(kUnityPackages) || path == "UnityCG.cginc") {
        failAt(from, "Plumbline has no stand-in for Unity's " +
                         inQuotes(path.substr(path.rfind('/') + 1)) +
                         "; it has URP's Core.hlsl, Lighting.hlsl and Shadows.hlsl, and the "
                         "others that docs/shader-files.md lists");
    }
    if (from.isBuiltIn()) return builtInInclude(path, from);
    return userInclude(startOfInclude(path, pathFromUtf8(from.source->path)), path, from);
}

std::shared_ptr<const Tokens> SourceFiles::packageInclude(const std::string& path,
                                                          const Place& from) {
    constexpr std::string_view kPackages = "Packages/";
    const std::size_t slash = path.find('/', kPackages.size());
    if (!path.starts_with(kPackages) || slash == std::string::npos) return nullptr;
    const std::string package = path.substr(kPackages.size(), slash - kPackages.size());
    for (const std::filesystem::path& folder : packageFolders_) {
        std::error_code unreadable;
        std::set<std::filesystem::path> versions;
        for (const auto& entry : std::filesystem::directory_iterator(folder, unreadable)) {
            const std::string name = toUtf8(entry.path().filename());
            if (name.substr(0, name.find('@')) == package) versions.insert(entry.path());
        }
        if (!versions.empty()) return userInclude(*versions.rbegin(), path.substr(slash + 1), from);
    }
    return nullptr;
}

std::shared_ptr<const Tokens> SourceFiles::builtInInclude(const std::string& name,
                                                          const Place& from) {
    const std::string path = std::string(kBuiltInFolder) + name;
    if (const auto found = includes_.find(path); found != includes_.end()) return found->second;
    const auto& files = standIns().contains(name) ? standIns() : gpu::twinFiles();
    if (!files.contains(name)) failAt(from, inQuotes(name) + " is not built in");
    return includes_[path] = std::make_shared<const Tokens>(tokenize(files.at(name), {path, true}));
}

std::shared_ptr<const Tokens> SourceFiles::userInclude(const std::filesystem::path& start,
                                                       const std::string& path, const Place& from) {
    if (path.find(kStrayCharacter) != std::string::npos) failAt(from, std::string(kStrayAdvice));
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
