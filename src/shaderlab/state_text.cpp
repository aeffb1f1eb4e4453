// Render state back to ShaderLab's commands.
#include <utility>

#include "base/text.h"
#include "base/wording.h"
#include "shaderlab/render_state.h"
#include "shaderlab/state_words.h"

namespace plumbline {
namespace {

using namespace state_words;

/// Unity's masks, which have alpha in bit 0 and red in bit 3.
const Words kColorMasks = {{"A", 1},    {"B", 2},   {"BA", 3},   {"G", 4},    {"GA", 5},
                           {"GB", 6},   {"GBA", 7}, {"R", 8},    {"RA", 9},   {"RB", 10},
                           {"RBA", 11}, {"RG", 12}, {"RGA", 13}, {"RGB", 14}, {"RGBA", 15}};

/// The usual word for the number, or else the number itself.
std::string wordFor(float number, const Words& words) {
    for (const auto& [word, value] : words) {
        if (static_cast<float>(value) == number && word != "True" && word != "False") return word;
    }
    return shortestText(number);
}

template <class Enum>
std::string wordFor(Enum value, const Words& words) {
    return wordFor(static_cast<float>(value), words);
}

std::string textOf(const StencilFace& face, const std::string& side) {
    std::string text = " Comp" + side + " " + wordFor(face.test, kComparisons);
    for (const auto& [name, op] :
         {std::pair(" Pass", face.onPass), {" Fail", face.onFail}, {" ZFail", face.onDepthFail}}) {
        if (op != StencilOp::Keep) text += name + side + " " + wordFor(op, kStencilOps);
    }
    return text;
}

std::string textOf(const Stencil& stencil) {
    std::string text = "Stencil { Ref " + std::to_string(stencil.reference);
    if (stencil.readMask != 255) text += " ReadMask " + std::to_string(stencil.readMask);
    if (stencil.writeMask != 255) text += " WriteMask " + std::to_string(stencil.writeMask);
    return text +
           (stencil.front == stencil.back
                ? textOf(stencil.front, "")
                : textOf(stencil.front, "Front") + textOf(stencil.back, "Back")) +
           " }";
}

}  // namespace

std::string shaderLabText(const RenderState& state) {
    std::string text;
    const auto add = [&](const std::string& command) {
        text += (text.empty() ? "" : "  ") + command;
    };
    const auto addForBoth = [&](const std::string& command, const auto& words) {
        const std::string color = words(state.color);
        add(command + color + (words(state.alpha) == color ? "" : ", " + words(state.alpha)));
    };
    if (state.blends()) {
        addForBoth("Blend ", [](const Blend& blend) {
            return wordFor(blend.source, kBlendFactors) + " " +
                   wordFor(blend.destination, kBlendFactors);
        });
    }
    if (state.color.op != BlendOp::Add || state.alpha.op != BlendOp::Add)
        addForBoth("BlendOp ", [](const Blend& blend) { return wordFor(blend.op, kBlendOps); });
    if (!state.writesDepth) add("ZWrite Off");
    if (state.depthTest != CompareFunction::LessEqual)
        add("ZTest " + wordFor(state.depthTest, kComparisons));
    if (state.colorMask != 0xf) {
        add(state.colorMask == 0 ? "ColorMask 0" : "ColorMask ");
        for (int channel = 0; channel < 4; ++channel) {
            if ((state.colorMask >> channel & 1) != 0) text += "RGBA"[channel];
        }
    }
    if (state.offsetFactor != 0 || state.offsetUnits != 0)
        add("Offset " + shortestText(state.offsetFactor) + ", " + shortestText(state.offsetUnits));
    if (state.usesStencil()) add(textOf(state.stencil));
    return text;
}

std::string StateCommands::text() const {
    const auto word = [&](const std::string& setting, const Words& words = {}) -> std::string {
        const auto found = settings_.find(lowerCase(setting));
        if (found == settings_.end()) return "";
        const auto& [place, number, property] = found->second;
        return property.empty() ? wordFor(number, words) : "[" + property + "]";
    };
    const auto colorAndAlpha = [](const std::string& color, const std::string& alpha) {
        return color == alpha ? color : color + ", " + alpha;
    };
    const auto factors = [&](const std::string& part) {
        return settings_.contains(part + " source") ? word(part + " source", kBlendFactors) + " " +
                                                          word(part + " destination", kBlendFactors)
                                                    : "";
    };
    std::string text;
    const auto add = [&](const std::string& command, const std::string& arguments,
                         const char* gap = "  ") {
        if (!arguments.empty()) text += (text.empty() ? "" : gap) + command + " " + arguments;
    };

    for (const char* setting : {"Ref", "ReadMask", "WriteMask"}) add(setting, word(setting), " ");
    for (const std::string face : {"", "Front", "Back"}) {
        add("Comp" + face, word("Comp" + face, kComparisons), " ");
        for (const char* setting : {"Pass", "Fail", "ZFail"})
            add(setting + face, word(setting + face, kStencilOps), " ");
    }
    const std::string stencil = std::exchange(text, {});

    add("Blend", colorAndAlpha(factors("color"), factors("alpha")));
    add("BlendOp", colorAndAlpha(word("color op", kBlendOps), word("alpha op", kBlendOps)));
    add("ColorMask", word("ColorMask", kColorMasks));
    add("Cull", word("Cull", kCullModes));
    add("ZTest", word("ZTest", kComparisons));
    for (const char* command : {"ZWrite", "AlphaToMask", "ZClip", "Conservative"})
        add(command, word(command, kSwitches));
    if (settings_.contains("factor")) add("Offset", word("factor") + ", " + word("units"));
    if (!stencil.empty()) add("Stencil", "{ " + stencil + " }");
    return text;
}

}  // namespace plumbline
