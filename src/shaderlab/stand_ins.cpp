#include "shaderlab/stand_ins.h"

#include <map>
#include <set>
#include <string>

#include "base/text.h"

namespace plumbline {
namespace {

const std::map<std::string_view, std::string_view> kFiles = {
#include "plumbline_stand_ins_files.inc"
};

/// Those of Unity's files whose contents we keep in another. Unity's names are in lower case in
/// this file, since their case does not count.
const std::map<std::string_view, std::string_view> kMerged = {
    {"bakedlitinput.hlsl", "UnlitInput.hlsl"},
    {"clustering.hlsl", "Core.hlsl"},
    {"commonshadow.hlsl", "Common.hlsl"},
    {"debugging3d.hlsl", "BRDF.hlsl"},
    {"gbufferoutput.hlsl", "UnityGBuffer.hlsl"},
    {"metapass.hlsl", "MetaInput.hlsl"},
    {"shadervariablesfunctions.deprecated.hlsl", "Core.hlsl"},
    {"sphericalharmonics.hlsl", "EntityLighting.hlsl"},
};

/// Those that add nothing to a forward picture on a desktop GPU.
const std::set<std::string_view> kWithoutEffect = {
    "dbuffer.hlsl",
    "debugmipmapstreamingmacros.hlsl",
    "dots.hlsl",
    "foveatedrenderingkeywords.hlsl",
    "particlesinstancing.hlsl",
    "probevolumevariants.hlsl",
    "renderinglayers.hlsl",
    "shadertypes.cs.hlsl",
    "texturestack.hlsl",
    "unitydotsinstancing.hlsl",
    "universaldotsinstancing.hlsl",
};

/// Shader Graph's files, some of which share a name with one of URP's own.
const std::map<std::string_view, std::string_view> kShaderGraphFiles = {
    {"depthonlypass.hlsl", "GraphShadowCasterPass.hlsl"},
    {"functions.hlsl", "GraphFunctions.hlsl"},
    {"geometrictools.hlsl", "GeometricTools.hlsl"},
    {"pbrforwardpass.hlsl", "GraphPBRForwardPass.hlsl"},
    {"shaderconfig.cs.hlsl", "NoEffect.hlsl"},
    {"shaderpass.hlsl", "GraphShaderPass.hlsl"},
    {"shadervariablesfunctions.hlsl", "NoEffect.hlsl"},
    {"shadowcasterpass.hlsl", "GraphShadowCasterPass.hlsl"},
    {"unlitpass.hlsl", "GraphUnlitPass.hlsl"},
    {"varyings.hlsl", "GraphVaryings.hlsl"},
};

std::optional<StandIn> forPipeline(const std::string& name) {
    if (kWithoutEffect.contains(name)) return standInFile("NoEffect.hlsl");
    const auto merged = kMerged.find(name);
    return standInFile(merged != kMerged.end() ? merged->second : name);
}

std::optional<StandIn> forShaderGraph(const std::string& name) {
    const auto found = kShaderGraphFiles.find(name);
    return found == kShaderGraphFiles.end() ? std::nullopt : standInFile(found->second);
}

}  // namespace

std::optional<StandIn> standInFile(std::string_view name) {
    const std::string wanted = lowerCase(name);
    for (const auto& [own, text] : kFiles) {
        if (own.size() == name.size() && lowerCase(own) == wanted) return StandIn{own, text};
    }
    return std::nullopt;
}

std::optional<StandIn> standInFor(std::string_view includePath) {
    const std::string path = lowerCase(includePath);
    const std::string name = path.substr(path.rfind('/') + 1);
    if (name == path) return name.ends_with(".cginc") ? standInFile(name) : std::nullopt;
    if (path.starts_with("packages/com.unity.shadergraph/")) return forShaderGraph(name);
    for (const std::string package : {"core", "universal", "lightweight"}) {
        if (!path.starts_with("packages/com.unity.render-pipelines." + package + "/")) continue;
        return path.find("/shadergraph/") != std::string::npos ? forShaderGraph(name)
                                                               : forPipeline(name);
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
