#include "translate/choices.h"

#include <algorithm>

namespace plumbline::translate {
namespace {

using Owner = Choice::Owner;

/// The keywords of each `#pragma multi_compile` or `shader_feature` in the pass's own code.
std::vector<std::vector<std::string>> pragmaSets(const Tokens& code) {
    std::vector<std::vector<std::string>> sets;
    for (std::size_t at = 0; at + 2 < code.size(); ++at) {
        if (!code[at].startsLine || !code[at].is("#") || !code[at + 1].is("pragma")) continue;
        const std::string& pragma = code[at + 2].text;
        if (!pragma.starts_with("multi_compile") && !pragma.starts_with("shader_feature")) continue;
        std::vector<std::string>& set = sets.emplace_back();
        for (std::size_t i = at + 3; i < code.size() && !code[i].startsLine; ++i)
            set.push_back(code[i].text);
    }
    return sets;
}

/// Whether it is one of the keywords that only Unity itself turns on.
bool isUnitysOwn(const std::string& keyword) {
    // clang-format off
    constexpr std::string_view kPrefixes[] = {
        "LIGHTMAP_", "DIRLIGHTMAP_", "DYNAMICLIGHTMAP_", "INSTANCING_", "DOTS_INSTANCING_",
        "PROCEDURAL_INSTANCING_", "STEREO_", "SHADOWS_CUBE", "SHADOWS_SOFT", "SHADOWS_SHADOWMASK",
        "_SHADOWS_SOFT_", "_MAIN_LIGHT_SHADOWS_", "_ADDITIONAL_LIGHT", "_LIGHT_LAYERS",
        "_LIGHT_COOKIES", "VERTEXLIGHT_", "POINT_COOKIE", "DIRECTIONAL_COOKIE", "SOFTPARTICLES_",
        "DEBUG_DISPLAY", "_DBUFFER_", "_REFLECTION_PROBE_", "_SCREEN_SPACE_OCCLUSION",
        "_FORWARD_PLUS", "_CLUSTER", "_WRITE_RENDERING_LAYERS", "LOD_FADE_", "EVALUATE_SH_",
        "PROBE_VOLUMES", "_CASTING_PUNCTUAL_", "_MIXED_LIGHTING_", "_GBUFFER_",
        "EDITOR_VISUALIZATION", "USE_LEGACY_LIGHTMAPS"};
    // clang-format on
    for (const std::string_view prefix : kPrefixes) {
        if (keyword.starts_with(prefix)) return true;
    }
    return false;
}

}  // namespace

std::set<std::string> usualKeywords(const ShaderFile& file) {
    std::set<std::string> keywords;
    for (const ShaderProperty& property : file.properties) {
        const float value = property.info.defaultValue[0];
        const float choice = property.isToggle && value != 0 ? 1 : value;
        if (choice >= 0 && choice < static_cast<float>(property.keywords.size()))
            keywords.insert(property.keywords[static_cast<std::size_t>(choice)]);
    }
    keywords.erase("");
    return keywords;
}

std::vector<Choice> choicesOf(const ShaderFile& file, const ShaderPass& pass,
                              const std::set<std::string>& declared,
                              const TranslateOptions& options) {
    std::set<std::string> left = declared;
    left.insert({"PLUMBLINE_CORRECTED", "PLUMBLINE_SKY", "UNITY_COLORSPACE_GAMMA"});
    for (const auto& [keyword, isOn] : options.keywords) left.erase(keyword);
    std::set<std::string> ofProperties;
    for (const ShaderProperty& property : file.properties)
        ofProperties.insert(property.keywords.begin(), property.keywords.end());
    const std::set<std::string> usual = usualKeywords(file);

    std::vector<Choice> choices;
    const auto add = [&](const std::vector<std::string>& keywords, std::optional<Owner> owner) {
        Choice choice = {{}, owner.value_or(Owner::Unity)};
        for (const std::string& keyword : keywords) {
            if (left.erase(keyword) == 0) continue;
            choice.keywords.push_back(keyword);
            if (usual.contains(keyword) && choice.usual.empty()) choice.usual = keyword;
            const Owner own = ofProperties.contains(keyword) ? Owner::Property
                              : isUnitysOwn(keyword)         ? Owner::Unity
                                                             : Owner::Material;
            choice.owner = std::min(choice.owner, own);
        }
        if (!choice.keywords.empty()) choices.push_back(std::move(choice));
    };
    for (const char* keyword :
         {"PLUMBLINE_CORRECTED", "_SHADOWS_SOFT", "SHADOWS_SCREEN", "_ADDITIONAL_LIGHTS",
          "LIGHTPROBE_SH", "PLUMBLINE_SKY", "UNITY_COLORSPACE_GAMMA"}) {
        add({keyword}, Owner::Engine);
    }
    add({"_MAIN_LIGHT_SHADOWS", "_MAIN_LIGHT_SHADOWS_CASCADE"}, Owner::Engine);
    add({"FOG_LINEAR", "FOG_EXP", "FOG_EXP2"}, Owner::Engine);
    add({"DIRECTIONAL", "POINT", "SPOT"}, Owner::Engine);
    if (pass.role == ShaderPass::Role::ShadowCaster) add({"SHADOWS_DEPTH"}, Owner::Engine);
    left.erase("SHADOWS_DEPTH");  // Only the main light has shadows.
    // These are on in every variant.
    for (const char* keyword : {"LIGHTMAP_OFF", "DIRLIGHTMAP_OFF", "DYNAMICLIGHTMAP_OFF"})
        left.erase(keyword);
    for (const std::vector<std::string>& set : pragmaSets(pass.code)) add(set, {});
    for (const std::string& keyword : std::set(left)) add({keyword}, {});
    std::stable_sort(choices.begin(), choices.end(),
                     [](const Choice& a, const Choice& b) { return a.owner < b.owner; });
    return choices;
}

void turnOn(const std::string& keyword, PassVariant& variant) {
    if (keyword == "PLUMBLINE_CORRECTED") {
        variant.corrected = true;
    } else if (keyword == "PLUMBLINE_SKY") {
        variant.hasSky = true;
    } else if (keyword == "UNITY_COLORSPACE_GAMMA") {
        variant.isGamma = true;
    } else if (!keyword.empty()) {
        variant.keywords.insert(keyword);
    }
}

}  // namespace plumbline::translate
