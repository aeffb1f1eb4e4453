#include "gpu/program/source_files.h"

#include <algorithm>

#include "base/text.h"
#include "gpu/embedded_files.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"
#include "plumbline/gpu/twins.h"

namespace plumbline::gpu {
namespace {

constexpr std::string_view kUnityPackages = "Packages/com.unity.";
constexpr std::string_view kBuiltInFolder = "(built in)/";

/// Our stand-in for one of Unity's includes, or "".
std::string standInFor(std::string_view path) {
    static const std::map<std::string_view, const char*> files = {
        {"core/ShaderLibrary/Color.hlsl", "urp_color.hlsl"},
        {"core/ShaderLibrary/Common.hlsl", "urp_common.hlsl"},
        {"core/ShaderLibrary/CommonMaterial.hlsl", "urp_common.hlsl"},
        {"core/ShaderLibrary/Macros.hlsl", "urp_common.hlsl"},
        {"core/ShaderLibrary/Packing.hlsl", "urp_core.hlsl"},
        {"core/ShaderLibrary/SpaceTransforms.hlsl", "urp_core.hlsl"},
        {"universal/ShaderLibrary/Core.hlsl", "urp_core.hlsl"},
        {"universal/ShaderLibrary/Input.hlsl", "urp_core.hlsl"},
        {"universal/ShaderLibrary/Lighting.hlsl", "urp_lighting.hlsl"},
        {"universal/ShaderLibrary/RealtimeLights.hlsl", "urp_lighting.hlsl"},
        {"universal/ShaderLibrary/ShaderVariablesFunctions.hlsl", "urp_core.hlsl"},
        {"universal/ShaderLibrary/Shadows.hlsl", "urp_shadows.hlsl"},
        {"universal/ShaderLibrary/SurfaceData.hlsl", "urp_surface_data.hlsl"},
        {"universal/ShaderLibrary/SurfaceInput.hlsl", "urp_surface_input.hlsl"},
        {"universal/Shaders/LitInput.hlsl", "urp_lit_input.hlsl"},
        {"universal/Shaders/ShadowCasterPass.hlsl", "urp_shadow_caster.hlsl"},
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

const ShaderFile& SourceFiles::userShader(const std::filesystem::path& file) {
    const std::string path = toUtf8(file);
    if (!shaders_.contains(path)) {
        shaders_.emplace(path, readShaderLab(readShaderText(file), {path}));
    }
    return shaders_.at(path);
}

const ShaderFile* SourceFiles::twin(const std::string& id) {
    const auto text = twinFiles().find(id + ".shader");
    if (text == twinFiles().end()) return nullptr;
    const std::string path = std::string(kBuiltInFolder) + id + ".shader";
    if (!shaders_.contains(path)) {
        shaders_.emplace(path, readShaderLab(text->second, {path, true}));
    }
    return &shaders_.at(path);
}

std::shared_ptr<const Tokens> SourceFiles::include(const std::string& written, const Place& from) {
    std::string path = written;
    std::replace(path.begin(), path.end(), '\\', '/');
    if (const std::string standIn = standInFor(path); !standIn.empty()) {
        return builtInInclude(standIn, from);
    }
    if (path.starts_with(kUnityPackages) || path == "UnityCG.cginc") {
        failAt(from, "Plumbline has no stand-in for Unity's " +
                         inQuotes(path.substr(path.rfind('/') + 1)) +
                         "; it has URP's Core.hlsl, Lighting.hlsl and Shadows.hlsl, and the "
                         "others that docs/gpu-sources.md lists");
    }
    return from.source->isBuiltIn ? builtInInclude(path, from) : userInclude(path, from);
}

std::shared_ptr<const Tokens> SourceFiles::builtInInclude(const std::string& name,
                                                          const Place& from) {
    const std::string path = std::string(kBuiltInFolder) + name;
    std::shared_ptr<const Tokens>& tokens = includes_[path];
    if (tokens) return tokens;
    const bool isLibrary = libraryFiles().contains(name);
    const auto& files = isLibrary ? libraryFiles() : twinFiles();
    if (!files.contains(name)) failAt(from, inQuotes(name) + " is not built in");
    const bool isMachinery = isLibrary && !name.starts_with("urp_");
    tokens = std::make_shared<const Tokens>(tokenize(files.at(name), {path, true, isMachinery}));
    return tokens;
}

std::shared_ptr<const Tokens> SourceFiles::userInclude(const std::string& path, const Place& from) {
    if (path.find(kStrayCharacter) != std::string::npos) failAt(from, std::string(kStrayAdvice));
    std::string name;
    std::string text;
    try {
        const std::filesystem::path start = startOfInclude(path, pathFromUtf8(from.source->path));
        const std::filesystem::path file = resolvePath(start, path).lexically_normal();
        name = toUtf8(file);
        if (includes_.contains(name)) return includes_.at(name);
        text = readShaderText(file);
    } catch (const InputError& error) {
        failAt(from, error.what());
    }
    return includes_[name] = std::make_shared<const Tokens>(tokenize(text, {name}));
}

}  // namespace plumbline::gpu
