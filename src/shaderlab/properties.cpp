#include "shaderlab/properties.h"

#include <algorithm>
#include <map>
#include <set>

#include "base/text.h"
#include "compiler/number.h"
#include "plumbline/shader/default_texture.h"

namespace plumbline {
namespace {

struct Attribute {
    Token name;
    std::vector<std::string> arguments;
};

// An attribute's text is free, as in [Header(1) Don't touch)], so it ends at the first "]" that
// follows ASCII. Any other may be the second byte of a GBK character.
Attribute readAttribute(TokenCursor& in) {
    Attribute attribute = {in.take(), {}};
    std::string argument;
    for (bool mayEnd = true; !mayEnd || !in.accept("]");) {
        if (in.atEnd()) in.failExpecting("\"]\"");
        const Token& token = in.take();
        mayEnd = token.text[0] >= ' ' && token.text[0] <= '~';
        if (token.isOneOf({",", ")"})) {
            if (!argument.empty()) attribute.arguments.push_back(argument);
            argument.clear();
        } else if (!token.is("(")) {
            argument += (token.followsSpace && !argument.empty() ? "_" : "") + token.text;
        }
    }
    return attribute;
}

Vec4 readVector(TokenCursor& in) {
    Vec4 vector = {0, 0, 0, 1};
    if (!in.peek().is("(")) return {readSignedNumber(in), 0, 0, 0};
    in.expect("(");
    std::size_t count = 0;
    do {
        vector[count++] = readSignedNumber(in);
    } while (count < vector.size() && in.accept(","));
    in.expect(")");
    return vector;
}

void readDefaultTexture(TokenCursor& in, PropertyInfo& info) {
    const std::string name = in.expect(TokenKind::String, "a name such as \"white\"").unquoted();
    if (in.peek().is("{")) in.takeBracketed();
    info.defaultTexture = defaultTextureName(name);
    info.defaultValue = defaultTexel(name);
}

void readPropertyType(TokenCursor& in, PropertyInfo& info) {
    using enum PropertyType;
    static const std::map<std::string, PropertyType> types = {{"float", Float},
                                                              {"range", Float},
                                                              {"int", Int},
                                                              {"integer", Int},
                                                              {"vector", Vector},
                                                              {"color", Color},
                                                              {"2d", Texture2D},
                                                              {"2darray", Texture2DArray},
                                                              {"3d", Texture3D},
                                                              {"cube", TextureCube},
                                                              {"cubearray", TextureCube},
                                                              {"any", Texture2D},
                                                              {"rect", Texture2D}};
    const Token& token = in.take();
    const auto found = types.find(lowerCase(token.text));
    if (found == types.end()) {
        failAt(token.place, "the property type " + token.described() +
                                " is not supported; use Float, Range, Int, Integer, Color, Vector, "
                                "2D, 2DArray, 3D or Cube");
    }
    info.type = found->second;
    if (found->first != "range") return;
    in.expect("(");
    const float low = readSignedNumber(in);
    in.expect(",");
    const float high = readSignedNumber(in);
    in.expect(")");
    info.range = {std::min(low, high), std::max(low, high)};
}

std::string keywordFor(std::string name) {
    for (char& c : name) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    return name;
}

// The attributes not named here only arrange the Inspector.
void applyAttribute(const Attribute& attribute, ShaderProperty& property) {
    PropertyInfo& info = property.info;
    const auto keyword = [&](const char* suffix) {
        return attribute.arguments.empty() ? keywordFor(info.name + suffix)
                                           : attribute.arguments[0];
    };
    if (attribute.name.is("HDR") && info.type == PropertyType::Color) {
        info.type = PropertyType::HdrColor;
    } else if (attribute.name.isOneOf({"Toggle", "MaterialToggle"})) {
        property.keywords = {"", keyword("_ON")};
        property.isToggle = true;
    } else if (attribute.name.isOneOf({"ToggleOff", "MaterialToggleOff"})) {
        property.keywords = {keyword("_OFF"), ""};
        property.isToggle = true;
    } else if (attribute.name.is("KeywordEnum")) {
        for (const std::string& option : attribute.arguments) {
            property.keywords.push_back(keywordFor(info.name + "_" + option));
        }
    } else if (attribute.name.is("Gamma")) {
        property.isGamma = true;
    }
}

ShaderProperty readProperty(TokenCursor& in) {
    std::vector<Attribute> attributes;
    while (in.accept("[")) attributes.push_back(readAttribute(in));

    ShaderProperty property;
    PropertyInfo& info = property.info;
    info.name = in.expect(TokenKind::Name, "a property's name").text;
    in.expect("(");
    in.expect(TokenKind::String, "the property's label, in quotes");
    in.expect(",");
    readPropertyType(in, info);
    in.expect(")");
    in.expect("=");
    if (info.isTexture()) {
        readDefaultTexture(in, info);
    } else if (info.type == PropertyType::Vector || info.type == PropertyType::Color) {
        info.defaultValue = readVector(in);
    } else {
        info.defaultValue[0] = readVector(in)[0];
    }
    for (const Attribute& attribute : attributes) applyAttribute(attribute, property);
    return property;
}

}  // namespace

std::vector<ShaderProperty> readProperties(TokenCursor& in) {
    std::vector<ShaderProperty> properties;
    std::set<std::string> names;
    while (!in.accept("}")) {
        if (in.accept(";") || in.accept(",")) continue;
        ShaderProperty property = readProperty(in);
        // Unity lets a property be declared twice.
        if (names.insert(property.info.name).second) properties.push_back(std::move(property));
    }
    return properties;
}

}  // namespace plumbline
