#include "shaderlab/stand_ins.h"

#include <map>
#include <string>

#include "base/text.h"

namespace plumbline {
namespace {

const std::map<std::string_view, std::string_view> kFiles = {
#include "plumbline_stand_ins_files.inc"
};

/// Those of Unity's files whose contents we keep in another.
const std::map<std::string_view, std::string_view> kMerged = {
    {"CommonMaterial.hlsl", "Common.hlsl"},   {"Input.hlsl", "Core.hlsl"},
    {"Macros.hlsl", "Common.hlsl"},           {"Packing.hlsl", "Core.hlsl"},
    {"RealtimeLights.hlsl", "Lighting.hlsl"}, {"ShaderVariablesFunctions.hlsl", "Core.hlsl"},
    {"SpaceTransforms.hlsl", "Core.hlsl"},
};

}  // namespace

std::optional<StandIn> standInFile(std::string_view name) {
    const std::string wanted = lowerCase(name);
    for (const auto& [own, text] : kFiles) {
        if (own.size() == name.size() && lowerCase(own) == wanted) return StandIn{own, text};
    }
    return std::nullopt;
}

std::optional<StandIn> standInFor(std::string_view includePath) {
    const std::string_view name = includePath.substr(includePath.rfind('/') + 1);
    if (name == includePath)
        return lowerCase(name).ends_with(".cginc") ? standInFile(name) : std::nullopt;
    for (const std::string package : {"core", "universal", "lightweight"}) {
        if (!includePath.starts_with("Packages/com.unity.render-pipelines." + package + "/"))
            continue;
        const auto merged = kMerged.find(name);
        return standInFile(merged != kMerged.end() ? merged->second : name);
    }
    return std::nullopt;
}

std::optional<StandIn> standInShader(std::string_view name) {
    constexpr std::string_view kOpening = "Shader \"";
    for (const auto& [file, text] : kFiles) {
        if (!file.ends_with(".shader")) continue;
        const std::string_view rest = text.substr(text.find(kOpening) + kOpening.size());
        if (lowerCase(rest.substr(0, rest.find('"'))) == name) return StandIn{file, text};
    }
    return std::nullopt;
}

}  // namespace plumbline
