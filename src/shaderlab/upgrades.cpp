#include "shaderlab/upgrades.h"

#include <algorithm>
#include <map>

namespace plumbline {
namespace {

struct Rewrite {
    Tokens old;
    std::string_view replacement;
};

/// By their first token.
const std::multimap<std::string, Rewrite>& rewrites() {
    static const auto all = [] {
        const std::pair<std::string_view, std::string_view> pairs[] = {
            {"_Object2World", "unity_ObjectToWorld"},
            {"_World2Object", "unity_WorldToObject"},
            {"_LightMatrix0", "unity_WorldToLight"},
            {"_CameraToWorld", "unity_CameraToWorld"},
            {"_WorldToCamera", "unity_WorldToCamera"},
            {"_Projector", "unity_Projector"},
            {"_ProjectorClip", "unity_ProjectorClip"},
            {"_ProjectorDistance", "unity_ProjectorDistance"},
            {"unity_World2Shadow", "unity_WorldToShadow"},
            {"_World2Shadow", "unity_WorldToShadow[0]"},
            {"_World2Shadow1", "unity_WorldToShadow[1]"},
            {"_World2Shadow2", "unity_WorldToShadow[2]"},
            {"_World2Shadow3", "unity_WorldToShadow[3]"},
            {"unity_Scale", "float4(1, 1, 1, 1)"},
            // Unlike the product, this takes w to be 1.
            {"mul(UNITY_MATRIX_MVP,", "UnityObjectToClipPos("},
            {"mul(glstate.matrix.mvp,", "UnityObjectToClipPos("},
            {"glstate.matrix.mvp", "UNITY_MATRIX_MVP"},
            {"glstate.matrix.projection", "UNITY_MATRIX_P"},
            {"glstate.matrix.modelview[0]", "UNITY_MATRIX_MV"},
            {"glstate.matrix.transpose.modelview[0]", "UNITY_MATRIX_T_MV"},
            {"glstate.matrix.invtrans.modelview[0]", "UNITY_MATRIX_IT_MV"},
            {"glstate.matrix.texture[0]", "UNITY_MATRIX_TEXTURE0"},
            {"glstate.matrix.texture[1]", "UNITY_MATRIX_TEXTURE1"},
            {"glstate.lightmodel.ambient", "UNITY_LIGHTMODEL_AMBIENT"},
            {"V2F_POS_FOG", "float4 pos : SV_POSITION"},
            {"tex2D(unity_Lightmap,", "UNITY_SAMPLE_TEX2D(unity_Lightmap,"},
            {"tex2D(unity_LightmapInd,",
             "UNITY_SAMPLE_TEX2D_SAMPLER(unity_LightmapInd, unity_Lightmap,"},
            {"UNITY_PASS_TEXCUBE(unity_SpecCube1)",
             "UNITY_PASS_TEXCUBE_SAMPLER(unity_SpecCube1, unity_SpecCube0)"},
            {"UNITY_INSTANCE_ID", "UNITY_VERTEX_INPUT_INSTANCE_ID"},
            {"UNITY_INSTANCING_CBUFFER_START", "UNITY_INSTANCING_BUFFER_START"},
            {"UNITY_INSTANCING_CBUFFER_END", "UNITY_INSTANCING_BUFFER_END(Props)"},
        };
        std::multimap<std::string, Rewrite> byFirst;
        for (const auto& [old, replacement] : pairs) {
            const Tokens tokens = tokenize(old, {});
            byFirst.emplace(tokens[0].text, Rewrite{tokens, replacement});
        }
        return byFirst;
    }();
    return all;
}

/// How many tokens at the start of `code` declare a uniform that Unity now declares itself.
std::size_t obsoleteDeclaration(TokenSpan code) {
    TokenCursor in(code);
    in.accept("uniform");
    const bool isDeclaration =
        in.take().isOneOf({"float3", "float4", "half4", "fixed4", "float4x4", "sampler2D"}) &&
        in.take().isOneOf({"_Object2World", "_World2Object", "_CameraToWorld", "_WorldToCamera",
                           "_World2Shadow", "_WorldSpaceCameraPos", "_WorldSpaceLightPos0",
                           "unity_Scale", "unity_Lightmap", "unity_LightmapInd", "unity_LightmapST",
                           "unity_DynamicLightmapST", "unity_ShadowFadeCenterAndType"}) &&
        in.accept(";");
    return isDeclaration ? in.position() : 0;
}

class Upgrader {
public:
    Tokens run(TokenSpan rest) {
        while (!rest.empty()) {
            const bool isOpen = rest[0].isName() && mayUpgrade(*rest[0].place.source);
            const std::size_t taken = isOpen ? rewrite(rest) : 0;
            if (taken == 0) result_.push_back(rest[0]);
            rest = rest.subspan(std::max<std::size_t>(taken, 1));
        }
        return std::move(result_);
    }

private:
    bool mayUpgrade(const SourceName& source) {
        const auto [entry, isNew] = isUpgradable_.try_emplace(&source);
        if (isNew) {
            entry->second = !source.isEmbedded &&
                            source.text.find("UNITY_SHADER_NO_UPGRADE") == std::string::npos;
        }
        return entry->second;
    }

    /// Returns how many tokens it has replaced.
    std::size_t rewrite(TokenSpan code) {
        if (const std::size_t length = obsoleteDeclaration(code)) {
            add(code[0], ";");
            return length;
        }
        // The macro once took no buffer's name.
        if (code.size() > 3 && code[0].is("UNITY_ACCESS_INSTANCED_PROP") && code[3].is(")")) {
            add(code[0], "UNITY_ACCESS_INSTANCED_PROP(Props,");
            return 2;
        }
        if (!result_.empty() && result_.back().isOneOf({".", "define"})) return 0;
        for (auto [entry, end] = rewrites().equal_range(code[0].text); entry != end; ++entry) {
            const Tokens& old = entry->second.old;
            if (code.size() < old.size() ||
                !std::equal(old.begin(), old.end(), code.begin(),
                            [](const Token& a, const Token& b) { return a.is(b.text); })) {
                continue;
            }
            add(code[0], entry->second.replacement);
            return old.size();
        }
        return 0;
    }

    void add(const Token& first, std::string_view text) {
        Tokens tokens = tokensAt(first.place, text);
        tokens[0].startsLine = first.startsLine;
        tokens[0].followsSpace = first.followsSpace;
        result_.insert(result_.end(), tokens.begin(), tokens.end());
    }

    Tokens result_;
    std::map<const SourceName*, bool> isUpgradable_;
};

}  // namespace

Tokens upgraded(TokenSpan code) { return Upgrader().run(code); }

}  // namespace plumbline
