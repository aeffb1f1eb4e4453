#include "shaderlab/render_state.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "base/wording.h"
#include "compiler/number.h"
#include "shaderlab/state_words.h"

namespace plumbline {
namespace {

using namespace state_words;

/// Takes the index in `Blend 1 One One`. Only the first target is drawn.
bool isForOtherTarget(TokenCursor& in) {
    return in.peek().kind == TokenKind::Number && !in.take().is("0");
}

}  // namespace

StateCommands::Argument StateCommands::readArgument(TokenCursor& in, const Words& words) {
    const Place place = in.peek().place;
    if (in.accept("[")) {
        const std::string name = in.expect(TokenKind::Name, "a property's name").text;
        in.expect("]");
        return {place, 0, name};
    }
    std::vector<std::string> known;
    for (const auto& [word, number] : words) {
        if (lowerCase(word) == lowerCase(in.peek().text)) {
            in.take();
            return {place, static_cast<float>(number)};
        }
        known.push_back(word);
    }
    if (!words.empty() && in.peek().kind != TokenKind::Number) {
        failAt(place, in.peek().described() +
                          " is not supported here; use a property in square brackets, or " +
                          listOfChoices(known));
    }
    return {place, readSignedNumber(in)};
}

bool StateCommands::read(const Token& command, TokenCursor& in) {
    const std::string word = lowerCase(command.text);
    if (word == "cull" || word == "ztest") {
        settings_[word] = readArgument(in, word == "cull" ? kCullModes : kComparisons);
    } else if (word == "zwrite" || word == "alphatomask" || word == "zclip" ||
               word == "conservative") {
        settings_[word] = readArgument(in, kSwitches);
    } else if (word == "offset") {
        settings_["factor"] = readArgument(in, {});
        in.accept(",");
        settings_["units"] = readArgument(in, {});
    } else if (word == "blend" || word == "blendop") {
        StateCommands ignored;
        StateCommands& target = isForOtherTarget(in) ? ignored : *this;
        word == "blend" ? target.readBlend(in) : target.readBlendOp(in);
    } else if (word == "colormask") {
        readColorMask(in);
    } else if (word == "stencil") {
        readStencil(in);
    } else {
        return false;
    }
    return true;
}

void StateCommands::readBlend(TokenCursor& in) {
    const auto readPair = [&](const std::string& part) {
        settings_[part + " source"] = readArgument(in, kBlendFactors);
        settings_[part + " destination"] = readArgument(in, kBlendFactors);
    };
    if (lowerCase(in.peek().text) == "off") {
        settings_["color source"] = {in.peek().place, 1};
        settings_["color destination"] = {in.take().place, 0};
    } else {
        readPair("color");
    }
    if (in.accept(",")) return readPair("alpha");
    settings_["alpha source"] = settings_["color source"];
    settings_["alpha destination"] = settings_["color destination"];
}

void StateCommands::readBlendOp(TokenCursor& in) {
    settings_["color op"] = readArgument(in, kBlendOps);
    settings_["alpha op"] = in.accept(",") ? readArgument(in, kBlendOps) : settings_["color op"];
}

// Unity's mask has alpha in bit 0 and red in bit 3.
void StateCommands::readColorMask(TokenCursor& in) {
    Argument mask = {in.peek().place};
    const std::string letters = lowerCase(in.peek().text);
    if (in.peek().kind == TokenKind::Name &&
        letters.find_first_not_of("rgba") == std::string::npos) {
        in.take();
        for (int bit = 0; bit < 4; ++bit)
            mask.number +=
                letters.find("abgr"[bit]) != std::string::npos ? static_cast<float>(1 << bit) : 0;
    } else {
        mask = readArgument(in, {{"RGBA", 15}, {"Off", 0}});
    }
    if (!isForOtherTarget(in)) settings_["colormask"] = mask;
}

void StateCommands::readStencil(TokenCursor& in) {
    in.expect("{");
    while (!in.accept("}")) {
        const Token& name = in.expect(TokenKind::Name, "a stencil setting or \"}\"");
        const std::string word = lowerCase(name.text);
        if (word == "ref" || word == "readmask" || word == "writemask") {
            settings_[word] = readArgument(in, {});
            continue;
        }
        const std::size_t face = std::min({word.find("front"), word.find("back"), word.size()});
        const std::string setting = word.substr(0, face);
        if (setting != "comp" && setting != "pass" && setting != "fail" && setting != "zfail") {
            failAt(
                name.place,
                "a Stencil block has Ref, ReadMask, WriteMask, Comp, Pass, Fail and ZFail, not " +
                    name.described());
        }
        settings_[word] = readArgument(in, setting == "comp" ? kComparisons : kStencilOps);
    }
}

void StateCommands::inherit(const StateCommands& outer) {
    settings_.insert(outer.settings_.begin(), outer.settings_.end());
}

RenderState StateCommands::resolve(const std::function<float(const std::string&)>& valueOf) const {
    const auto number = [&](const std::string& setting, float usual) {
        const auto found = settings_.find(setting);
        return found == settings_.end()         ? usual
               : found->second.property.empty() ? found->second.number
                                                : valueOf(found->second.property);
    };
    const auto choose = [&]<class Enum>(const std::string& setting, Enum usual, Enum last,
                                        const char* kind) {
        const float value = std::trunc(number(setting, static_cast<float>(usual)));
        if (value >= 0 && value <= static_cast<float>(last)) return static_cast<Enum>(value);
        const Argument& argument = settings_.at(setting);
        failAt(
            argument.place,
            std::string(kind) + " of " + shortestText(value) + " is not supported; " +
                (argument.property.empty() ? "use" : "set " + inQuotes(argument.property) + " to") +
                " 0 to " + std::to_string(static_cast<int>(last)));
    };
    // 0 is Unity's "Disabled".
    const auto comparison = [&](const std::string& setting, CompareFunction usual) {
        const CompareFunction chosen =
            choose(setting, usual, CompareFunction::Always, "a comparison");
        return chosen < CompareFunction::Never ? CompareFunction::Always : chosen;
    };
    const auto blend = [&](const std::string& part) {
        const auto factor = [&](const char* side, BlendFactor usual) {
            return choose(part + side, usual, BlendFactor::OneMinusSrcAlpha, "a blend factor");
        };
        return Blend{factor(" source", BlendFactor::One), factor(" destination", BlendFactor::Zero),
                     choose(part + " op", BlendOp::Add, BlendOp::Max, "a blend operation")};
    };
    const auto face = [&](const std::string& side) {
        const auto either = [&](const std::string& setting) {
            return settings_.contains(setting + side) ? setting + side : setting;
        };
        const auto op = [&](const char* setting) {
            return choose(either(setting), StencilOp::Keep, StencilOp::DecrementWrap,
                          "a stencil operation");
        };
        return StencilFace{comparison(either("comp"), CompareFunction::Always), op("pass"),
                           op("fail"), op("zfail")};
    };
    const auto byte = [&](const char* setting, float usual) {
        const float value = number(setting, usual);
        return static_cast<std::uint8_t>(value > 0 ? std::min(value, 255.0f) : 0);
    };
    for (const auto& [setting, usual] : {std::pair("zclip", 1.0f), {"conservative", 0.0f}}) {
        if ((number(setting, usual) != 0) == (usual != 0)) continue;
        failAt(settings_.at(setting).place,
               "ZClip False and Conservative True are not supported; remove the command");
    }

    const float cull = number("cull", 2);
    const int mask = byte("colormask", 15);
    return {.cull = cull == 0   ? Cull::Off
                    : cull == 1 ? Cull::Front
                                : Cull::Back,
            .writesDepth = number("zwrite", 1) != 0,
            .depthTest = comparison("ztest", CompareFunction::LessEqual),
            .color = blend("color"),
            .alpha = blend("alpha"),
            .colorMask = static_cast<std::uint8_t>((mask >> 3 & 1) | (mask >> 1 & 2) |
                                                   (mask << 1 & 4) | (mask << 3 & 8)),
            .offsetFactor = number("factor", 0),
            .offsetUnits = number("units", 0),
            .stencil = {byte("ref", 0), byte("readmask", 255), byte("writemask", 255),
                        face("front"), face("back")},
            .alphaToMask = number("alphatomask", 0) != 0};
}

}  // namespace plumbline
