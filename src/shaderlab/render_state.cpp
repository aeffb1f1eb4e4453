#include "shaderlab/render_state.h"

#include <algorithm>
#include <map>

#include "base/text.h"

namespace plumbline {
namespace {

/// A command's one supported setting.
struct Setting {
    std::vector<std::string> spellings;  ///< In lower case, without spaces.
    std::vector<float> numbers;          ///< Its arguments as properties, in Unity's enums.
};

const std::map<std::string, Setting>& opaqueState() {
    static const std::map<std::string, Setting> state = {
        {"alphatomask", {{"off", "false"}, {0}}},
        {"blend", {{"off", "onezero", "onezero,onezero"}, {1, 0, 1, 0}}},
        {"blendop", {{"add"}, {0}}},
        {"colormask", {{"rgba"}, {15}}},
        {"conservative", {{"false", "off"}, {0}}},
        {"lighting", {{"off"}, {0}}},
        {"offset", {{"0,0"}, {0, 0}}},
        {"zclip", {{"true", "on"}, {1}}},
        {"ztest", {{"lequal"}, {4}}},
        {"zwrite", {{"on", "true"}, {1}}},
    };
    return state;
}

bool endsArguments(const Token& token) {
    const std::string word = lowerCase(token.text);
    return token.kind == TokenKind::End || token.startsLine || token.isOneOf({"{", "}"}) ||
           token.isOneOf({"HLSLPROGRAM", "HLSLINCLUDE", "CGPROGRAM", "CGINCLUDE"}) ||
           isStateCommand(word) || word == "pass" || word == "tags" || word == "lod" ||
           word == "name" || word == "stencil" || word == "usepass";
}

std::string squeezed(TokenSpan arguments) {
    std::string text;
    for (const Token& token : arguments) text += lowerCase(token.text);
    return text;
}

/// The names in `[_A] [_B], [_C]`. None if the arguments hold anything else.
std::vector<std::string> propertiesIn(TokenSpan arguments) {
    std::vector<std::string> names;
    for (TokenCursor in(arguments); !in.atEnd(); in.accept(",")) {
        if (!in.accept("[") || !in.peek(1).is("]")) return {};
        names.push_back(in.take().text);
        in.take();
    }
    return names;
}

// As in Unity, a property that does not exist reads as 0, here and below.
void applyCull(const StateCommand& command, const ShaderFile& file, ShaderPass& pass) {
    const std::vector<std::string> properties = propertiesIn(command.arguments);
    const std::string value = squeezed(command.arguments);
    if (properties.size() == 1 && file.findProperty(properties[0]) != nullptr) {
        pass.cullProperty = properties[0];
    } else if (properties.size() == 1 || value == "off") {
        pass.cull = Cull::Off;
    } else if (value == "front") {
        pass.cull = Cull::Front;
    } else if (value != "back") {
        failAt(command.name.place, "Cull takes Back, Front, Off or a property in square brackets");
    }
}

}  // namespace

bool isStateCommand(const std::string& word) {
    return word == "cull" || opaqueState().contains(word);
}

StateCommand readStateCommand(const Token& name, TokenCursor& in) {
    const std::size_t start = in.position();
    while (!endsArguments(in.peek())) in.take();
    return {name, in.since(start)};
}

void applyStateCommand(const StateCommand& command, const ShaderFile& file, ShaderPass& pass) {
    const std::string name = lowerCase(command.name.text);
    if (name == "cull") return applyCull(command, file, pass);
    const Setting& setting = opaqueState().at(name);
    const std::vector<std::string>& spellings = setting.spellings;
    if (std::count(spellings.begin(), spellings.end(), squeezed(command.arguments)) != 0) return;

    const std::string refusal =
        command.name.place.text() + ": " +
        inQuotes(command.name.text + " " + spelling(command.arguments)) +
        " is not supported; Plumbline draws opaque surfaces with ZWrite On, ZTest LEqual and "
        "Blend Off";
    const std::vector<std::string> properties = propertiesIn(command.arguments);
    bool canHold = !properties.empty() && properties.size() <= setting.numbers.size();
    for (std::size_t i = 0; canHold && i < properties.size(); ++i) {
        if (file.findProperty(properties[i]) != nullptr) {
            pass.requiredValues.push_back({properties[i], setting.numbers[i], refusal});
        } else {
            canHold = setting.numbers[i] == 0;
        }
    }
    if (!canHold && pass.refusal.empty()) pass.refusal = refusal;
}

}  // namespace plumbline
