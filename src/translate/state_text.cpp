#include <utility>

#include "base/text.h"
#include "base/wording.h"
#include "translate/cpp_text.h"
#include "translate/unit_text.h"

namespace plumbline::translate {

std::string stateText(const StateCommands& state) {
    using Words = std::vector<const char*>;  // By their numbers.
    const Words switches = {"Off", "On"};
    const Words comparisons = {"Off",     "Never",    "Less",   "Equal", "LEqual",
                               "Greater", "NotEqual", "GEqual", "Always"};
    const Words factors = {"Zero",
                           "One",
                           "DstColor",
                           "SrcColor",
                           "OneMinusDstColor",
                           "SrcAlpha",
                           "OneMinusSrcColor",
                           "DstAlpha",
                           "OneMinusDstAlpha",
                           "SrcAlphaSaturate",
                           "OneMinusSrcAlpha"};
    const Words stencilOps = {"Keep",    "Zero",   "Replace",  "IncrSat",
                              "DecrSat", "Invert", "IncrWrap", "DecrWrap"};
    const Words masks = {"0", "A",  "B",  "BA",  "G",  "GA",  "GB",  "GBA",
                         "R", "RA", "RB", "RBA", "RG", "RGA", "RGB", "RGBA"};

    const auto& settings = state.settings();
    const auto word = [&](const std::string& setting, const Words& words = {}) -> std::string {
        const auto found = settings.find(setting);
        if (found == settings.end()) return "";
        const auto& [place, number, property] = found->second;
        if (!property.empty()) return "[" + property + "]";
        for (std::size_t i = 0; i < words.size(); ++i) {
            if (number == static_cast<float>(i)) return words[i];
        }
        return shortestText(number);
    };
    const auto colorAndAlpha = [](const std::string& color, const std::string& alpha) {
        return color == alpha ? color : color + ", " + alpha;
    };
    const auto blend = [&](const std::string& part) {
        return settings.contains(part + " source")
                   ? word(part + " source", factors) + " " + word(part + " destination", factors)
                   : "";
    };
    std::vector<std::string> commands;
    const auto add = [&](const std::string& command, const std::string& arguments) {
        if (!arguments.empty()) commands.push_back(command + " " + arguments);
    };

    for (const char* setting : {"Ref", "ReadMask", "WriteMask"})
        add(setting, word(lowerCase(setting)));
    for (const std::string face : {"", "Front", "Back"}) {
        add("Comp" + face, word(lowerCase("Comp" + face), comparisons));
        for (const char* setting : {"Pass", "Fail", "ZFail"})
            add(setting + face, word(lowerCase(setting + face), stencilOps));
    }
    const std::string stencil = joined(std::exchange(commands, {}), " ");

    const Words blendOps = {"Add", "Sub", "RevSub", "Min", "Max"};
    add("Blend", colorAndAlpha(blend("color"), blend("alpha")));
    add("BlendOp", colorAndAlpha(word("color op", blendOps), word("alpha op", blendOps)));
    add("ColorMask", word("colormask", masks));
    add("Cull", word("cull", {"Off", "Front", "Back"}));
    add("ZTest", word("ztest", comparisons));
    for (const char* command : {"ZWrite", "AlphaToMask", "ZClip", "Conservative"})
        add(command, word(lowerCase(command), switches));
    if (settings.contains("factor")) add("Offset", word("factor") + ", " + word("units"));
    if (!stencil.empty()) add("Stencil", "{ " + stencil + " }");
    return joined(commands, "  ");
}

}  // namespace plumbline::translate
