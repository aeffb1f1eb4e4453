#include "shaderlab/surface.h"

#include <algorithm>
#include <map>

#include "base/text.h"

namespace plumbline {
namespace {

using Blending = SurfaceOptions::Blending;

/// What follows the last "#pragma surface" on its line.
std::optional<TokenSpan> findPragma(TokenSpan code) {
    for (std::size_t end = code.size(); end >= 3; --end) {
        const Token& sign = code[end - 3];
        if (!sign.startsLine || !sign.is("#") || !code[end - 2].is("pragma") ||
            !code[end - 1].is("surface")) {
            continue;
        }
        const TokenSpan rest = code.subspan(end);
        return TokenSpan(rest.begin(), std::find_if(rest.begin(), rest.end(),
                                                    [](const Token& t) { return t.startsLine; }));
    }
    return std::nullopt;
}

Blending blendingOf(const Token& option, const std::optional<Token>& kind, bool isPhysicallyBased) {
    static const std::map<std::string, Blending> kinds = {{"alpha:blend", Blending::Fade},
                                                          {"alpha:fade", Blending::Fade},
                                                          {"alpha:premul", Blending::Premultiplied},
                                                          {"decal:add", Blending::DecalAdd},
                                                          {"decal:blend", Blending::DecalBlend}};
    const auto found = kinds.find(lowerCase(option.text + ":" + (kind ? kind->text : "")));
    if (found != kinds.end()) return found->second;
    return isPhysicallyBased ? Blending::Premultiplied : Blending::Fade;
}

// The other options concern lightmaps, deferred rendering or speed. Unity ignores unknown ones too.
void applyOption(const Token& option, const std::optional<Token>& value, SurfaceOptions& options) {
    const std::string word = lowerCase(option.text);
    if (word == "vertex") options.vertex = value;
    if (word == "finalcolor") options.finalColor = value;
    if (word == "alphatest") options.cutoff = value;
    if (word == "alpha" || (word == "decal" && value))
        options.blending = blendingOf(option, value, options.isPhysicallyBased());
    if (word == "keepalpha") options.keepsAlpha = true;
    if (word == "addshadow") options.addsShadow = true;
    if (word == "noshadow") options.receivesShadows = false;
    if (word == "noambient") options.hasAmbient = false;
    if (word == "nofog") options.hasFog = false;
    if (word == "noforwardadd") options.hasForwardAdd = false;
    if (word == "halfasview") options.halfAsView = true;
    if (word == "exclude_path" && value && value->is("forward")) options.hasForward = false;
    if (word == "tessellate") options.tessellation = option;
}

/// The base pass's factors, and the first of an add pass's.
std::pair<std::string, std::string> factorsOf(Blending blending) {
    switch (blending) {
        case Blending::Fade:
        case Blending::DecalBlend: return {"SrcAlpha", "OneMinusSrcAlpha"};
        case Blending::Premultiplied: return {"One", "OneMinusSrcAlpha"};
        case Blending::DecalAdd: return {"One", "One"};
        case Blending::Opaque: break;
    }
    return {"One", "Zero"};
}

}  // namespace

// pragma = "#pragma surface" function lighting { option [ ":" value ] }
SurfaceOptions readSurfaceOptions(TokenSpan code, const Place& place) {
    const std::optional<TokenSpan> pragma = findPragma(code);
    if (!pragma) {
        failAt(place,
               "a program outside a Pass needs \"#pragma surface\"; put one with vertex and "
               "fragment functions in a Pass");
    }
    TokenCursor in(*pragma, place);
    SurfaceOptions options = {in.expect(TokenKind::Name, "the surface function's name"),
                              in.expect(TokenKind::Name, "a lighting model, such as Lambert")};
    while (!in.atEnd()) {
        const Token& option = in.take();
        std::optional<Token> value;
        if (in.accept(":") && in.peek().isName()) value = in.take();
        applyOption(option, value, options);
    }
    return options;
}

std::vector<SurfacePass> surfacePasses(const SurfaceOptions& options) {
    const auto [source, destination] = factorsOf(options.blending);
    const bool blends = options.blending != Blending::Opaque;
    const std::string mask = blends || options.cutoff ? "ColorMask RGB " : "";
    std::vector<SurfacePass> passes;
    if (options.hasForward) {
        // An opaque surface blends as its SubShader says.
        passes.push_back({"Forward", "ForwardBase",
                          mask + (blends ? "ZWrite Off Blend " + source + " " + destination : "")});
    }
    if (options.hasForward && options.hasForwardAdd)
        passes.push_back({"Forward", "ForwardAdd", mask + "ZWrite Off Blend " + source + " One"});
    if (options.addsShadow)
        passes.push_back({"ShadowCaster", "ShadowCaster", "ZWrite On ZTest LEqual"});
    return passes;
}

}  // namespace plumbline
