#include "translate/variant_writer.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "base/wording.h"
#include "translate/cpp_text.h"
#include "translate/function_writer.h"
#include "translate/stage_writer.h"
#include "translate/urp_names.h"

namespace plumbline::translate {
namespace {

using Group = MemberItem::Group;
using ir::Type;

std::string propertyKey(const std::string& name) { return "property " + name; }

/// A whole number needs no suffix in a property's declaration.
std::string numberText(float value) {
    const bool isWhole = value == std::trunc(value) && std::abs(value) < 1e6f &&
                         (value != 0 || !std::signbit(value));
    return isWhole ? std::to_string(static_cast<int>(value)) : floatLiteral(value);
}

/// Its C++ type, and the call that declares it.
std::pair<std::string, std::string> declarationOf(const PropertyInfo& info) {
    const auto call = [&](const char* function, const std::string& rest) {
        return std::string("property::") + function + "(" + stringLiteral(info.name) + ", " + rest +
               ")";
    };
    const Vec4& value = info.defaultValue;
    const std::string four = "{" +
                             joined({numberText(value[0]), numberText(value[1]),
                                     numberText(value[2]), numberText(value[3])}) +
                             "}";
    const std::string fallback = stringLiteral(info.defaultTexture);
    switch (info.type) {
        case PropertyType::Int: {
            const float whole = std::clamp(std::trunc(value[0]), -2e9f, 2e9f);
            return {"int", call("integer", std::to_string(static_cast<int>(whole)))};
        }
        case PropertyType::Vector: return {"float4", call("vector", four)};
        case PropertyType::Color: return {"float4", call("color", four)};
        case PropertyType::HdrColor: return {"float4", call("hdrColor", four)};
        case PropertyType::Texture2D: return {"Sampler2D", call("texture", fallback)};
        case PropertyType::Texture2DArray:
            return {"Sampler2DArray", call("textureArray", fallback)};
        case PropertyType::Texture3D: return {"Sampler2D", call("volume", fallback)};
        case PropertyType::TextureCube: return {"Sampler2D", call("cube", fallback)};
        default: break;
    }
    if (!info.range) return {"float", call("number", numberText(value[0]))};
    return {"float", call("range", "{" + numberText(info.range->min) + ", " +
                                       numberText(info.range->max) + "}, " + numberText(value[0]))};
}

std::string withAttributes(const ShaderProperty& property, std::string call) {
    if (property.info.isTexture()) return call;
    if (property.isGamma) call = "attribute::gamma(" + call + ")";
    std::vector<std::string> keywords;
    for (const std::string& keyword : property.keywords) keywords.push_back(stringLiteral(keyword));
    if (keywords.empty()) return call;
    if (!property.isToggle)
        return "attribute::keywordEnum({" + joined(keywords) + "}, " + call + ")";
    return property.keywords[0].empty() ? "attribute::toggle(" + keywords[1] + ", " + call + ")"
                                        : "attribute::toggleOff(" + keywords[0] + ", " + call + ")";
}

std::string textureDeclaration(const ir::Variable& texture) {
    const ir::Object object = texture.type.object;
    const char* type = isCube(object)      ? ", PropertyType::TextureCube"
                       : isVolume(object)  ? ", PropertyType::Texture3D"
                       : hasLayers(object) ? ", PropertyType::Texture2DArray"
                                           : "";
    return "uniform::texture(" + stringLiteral(texture.name) + type + ")";
}

}  // namespace

void addProperties(Unit& unit) {
    for (const ShaderProperty& property : unit.file.properties) {
        const std::string key = propertyKey(property.info.name);
        const auto [type, call] = declarationOf(property.info);
        unit.members.add(key).first = {Group::Property,
                                       {{.kind = Line::Kind::Declaration,
                                         .text = withAttributes(property, call),
                                         .type = type,
                                         .name = unit.name(key, property.info.name)}},
                                       ""};
    }
}

bool isPreludeHandle(const ir::Variable& variable) {
    return variable.place.isMachinery() && (variable.name == "map" || variable.name == "state");
}

VariantWriter::VariantWriter(Unit& whole, PassItem& own, const CompiledPass& code,
                             const Survey& found, std::size_t number)
    : unit(whole), pass(own), compiled(code), survey(found), variant(number), facts(*code.module) {
    // urp/ reads the engine's uniforms, and not a shader's changed copies of them.
    const auto& globals = compiled.module->globals;
    callsUrp_ = !unit.isForDebugger &&
                std::none_of(globals.begin(), globals.end(), [](const ir::Variable* variable) {
                    return variable->isAssigned && variable->place.isEmbedded() &&
                           variable->storage == ir::Variable::Storage::Uniform;
                });
}

void VariantWriter::write() {
    for (const ir::Variable* variable : compiled.module->globals) {
        const ir::Expression* initial = variable->initializer;
        if (variable->storage == ir::Variable::Storage::Static && initial != nullptr &&
            facts.of(*initial).writes) {
            global(*variable);
        }
    }
    writeStages(*this);
    for (const auto& [sampler, textures] : survey.sampled)
        unit.sampled[sampler].insert(textures.begin(), textures.end());
}

std::string VariantWriter::ownerOf(const Place& place) const {
    const Place& start = pass.source->place;
    const bool isOwn =
        place.source && place.source->path == start.source->path && place.line >= start.line;
    // The passes of a surface shader have one place, and share its code.
    return isOwn ? " of " + start.text() : "";
}

std::string VariantWriter::typeName(const Type& type) {
    switch (type.kind) {
        case Type::Kind::Void: return "void";
        case Type::Kind::Array:
            return "Array<" + typeName(type.element()) + ", " + std::to_string(type.length()) + ">";
        case Type::Kind::Struct: return structOf(type).name;
        case Type::Kind::Object: break;
        default: return numericName(type);
    }
    if (type.is(ir::Object::TriangleStream))
        return "TriangleStream<" + typeName(type.parts->element) + ">";
    return isTexture(type) ? "TextureVariable" : "SamplerState";
}

const std::string& VariantWriter::fieldName(const Type& type, int field) {
    return structOf(type).fields[field];
}

const VariantWriter::Struct& VariantWriter::structOf(const Type& type) {
    if (const auto found = structs_.find(type.parts); found != structs_.end()) return found->second;
    const ir::Aggregate& parts = *type.parts;
    Struct own;
    if (callsUrp_ && isUrpStruct(parts)) {
        own.name = kUrpMark + parts.name;
        for (const ir::Field& field : parts.fields) own.fields.push_back(field.name);
        return structs_[type.parts] = own;
    }

    std::vector<std::string> types;
    for (const ir::Field& field : parts.fields) types.push_back(typeName(field.type));
    const Place place = parts.fields.empty() ? Place() : parts.fields.back().place;
    std::string key = "struct " + parts.name + ownerOf(place);
    key += std::to_string(timesKeyed_[key]++);
    // A field's type may come with a later variant, so structs are ordered when they are printed.
    auto [item, isNew] = unit.structs.add(key);
    Comments comments(unit.sources);
    if (isNew) {
        item.name = unit.name(key, parts.name.empty() ? "Unnamed" : parts.name);
        item.place = place;
        item.comments = comments.aboveWord(place, "struct");
    }
    own.name = item.name;

    Lines lines;
    std::map<std::string, int> timesNamed;
    for (const ir::Field& field : parts.fields) {
        const std::string& fieldType = types[own.fields.size()];
        std::string wanted = identifierFor(field.name);
        const auto isItsType = [&](const std::string& other) { return mentions(other, wanted); };
        if (wanted == own.name || std::any_of(types.begin(), types.end(), isItsType)) wanted += "_";
        const std::string& name = item.fieldNames.name(
            field.name + " " + fieldType + std::to_string(timesNamed[field.name]++), wanted);
        unit.words.insert(own.fields.emplace_back(name));
        for (Line& line : comments.above(field.place)) lines.push_back(std::move(line));
        lines.push_back({.kind = Line::Kind::Declaration,
                         .text = field.type.isSingle() ? literalOf(field.type.scalar, 0).text : "",
                         .comment = comments.beside(field.place),
                         .type = fieldType,
                         .name = name});
    }
    item.fields.add(std::move(lines), variant);
    return structs_[type.parts] = own;
}

std::string VariantWriter::addMember(const ir::Variable& variable, Group group,
                                     const std::string& type, const std::string& initialValue) {
    std::string key = type + " " + variable.name + " = " + initialValue;
    key += std::to_string(timesKeyed_[key]++);
    const std::string& name = unit.name(key, variable.name);
    auto [item, isNew] = unit.members.add(key);
    if (!isNew) return name;
    Comments comments(unit.sources);
    item.group = group;
    if (!variable.place.isEmbedded()) item.lines = comments.above(variable.place);
    std::erase_if(item.lines, [](const Line& line) { return line.kind == Line::Kind::Blank; });
    item.lines.push_back({.kind = Line::Kind::Declaration,
                          .text = initialValue,
                          .place = group == Group::Static ? variable.place : Place(),
                          .comment = comments.beside(variable.place),
                          .type = type,
                          .name = name});
    if (type == "SamplerState" && group == Group::Uniform) item.sampler = variable.name;
    return name;
}

Value VariantWriter::global(const ir::Variable& variable) {
    if (const auto found = globals_.find(&variable); found != globals_.end()) return found->second;
    const bool isUniform = variable.storage == ir::Variable::Storage::Uniform;
    Value value = isUniform ? uniform(variable) : staticVariable(variable);
    value.isSimple = true;
    value.isFixed = !variable.isAssigned;
    return globals_[&variable] = value;
}

std::optional<Value> VariantWriter::fromProperty(const ir::Variable& variable) {
    const Type& type = variable.type;
    const auto member = [&](const ShaderProperty& property) {
        return unit.name(propertyKey(property.info.name), property.info.name);
    };
    const ShaderProperty* property = unit.file.findProperty(variable.name);
    if (property != nullptr && (property->info.isTexture() || !type.isNumeric())) {
        const bool fits = property->info.isTexture() && isTexture(type);
        return fits ? std::optional(Value{member(*property), type}) : std::nullopt;
    }
    if (!type.isNumeric() || type.is(Type::Kind::Matrix) || isUnsigned(type.scalar)) return {};

    Value whole = {"", Type::vectorOf(ir::Scalar::Float, 4)};
    if (property != nullptr) whole.text = member(*property);
    if (property != nullptr && property->info.type <= PropertyType::Toggle) {
        if (type.size() > 1) return {};
        const bool isInt = property->info.type == PropertyType::Int;
        whole.type = Type::scalarOf(isInt ? ir::Scalar::Int : ir::Scalar::Float);
        whole.isPlain = true;
    }
    for (const auto& [suffix, function] :
         {std::pair<std::string, std::string>("_ST", "tiling"), {"_TexelSize", "texelSize"}}) {
        if (property != nullptr || !variable.name.ends_with(suffix)) continue;
        const ShaderProperty* texture =
            unit.file.findProperty(variable.name.substr(0, variable.name.size() - suffix.size()));
        if (texture == nullptr || !texture->info.isTexture()) continue;
        whole.text = addMember(variable, Group::Tiling, "float4",
                               "property::" + function + "(" + member(*texture) + ")");
    }
    if (whole.text.empty()) return {};
    return FunctionWriter(*this).convert(whole, type);
}

Value VariantWriter::uniform(const ir::Variable& variable) {
    const Type& type = variable.type;
    if (!unit.isForDebugger && (!variable.isAssigned || isTexture(type))) {
        if (const std::optional<Value> property = fromProperty(variable)) return *property;
        const std::string call = callsUrp_ ? urpUniform(variable) : "";
        if (!call.empty()) return {kUrpMark + call, type};
    }
    const std::string name = stringLiteral(variable.name);
    const auto member = [&](const std::string& memberType, const std::string& initialValue) {
        const bool isCopy = variable.isAssigned && !type.holdsObjects();
        const std::string declared = isCopy ? "mutable " + typeName(type) : memberType;
        return Value{addMember(variable, Group::Uniform, declared, initialValue), type,
                     Value::Binding::Postfix, type.isSingle() && !isCopy};
    };
    if (isTexture(type)) return member("Sampler2D", textureDeclaration(variable));
    if (type.is(Type::Kind::Object)) return member("SamplerState", "uniform::sampler(" + name);
    if (type.isNumeric()) {
        const std::string own = type.isSingle() ? scalarName(type.scalar, true) : typeName(type);
        return member(own, "uniform::value<" + own + ">(" + name + ")");
    }
    if (type.is(Type::Kind::Array) && type.element().isNumeric()) {
        const std::string sizes = typeName(type).substr(std::string_view("Array").size());
        return member("UniformArray" + sizes, "uniform::array" + sizes + "(" + name + ")");
    }
    return member(typeName(type), "{}");  // Nothing can set it.
}

Value VariantWriter::staticVariable(const ir::Variable& variable) {
    FunctionWriter writer(*this);
    const Value initial = variable.initializer != nullptr
                              ? writer.inOneExpression(*variable.initializer)
                              : writer.zero(variable.type);
    const bool isPlain = initial.isPlain && !variable.isAssigned;
    const std::string type =
        isPlain ? scalarName(variable.type.scalar, true) : typeName(variable.type);
    const char* kind = variable.isAssigned                              ? "mutable "
                       : isPlain && variable.isConst && initial.literal ? "static constexpr "
                                                                        : "const ";
    const bool startsAsZero = variable.initializer == nullptr && !variable.type.isSingle();
    return {addMember(variable, Group::Static, kind + type, startsAsZero ? "{}" : initial.text),
            variable.type, Value::Binding::Postfix, isPlain};
}

std::string VariantWriter::parameterType(const ir::Variable& parameter) {
    if (isPreludeHandle(parameter))
        return parameter.name == "map" ? "const Sampler2D&" : "const SamplerState&";
    std::string type = typeName(parameter.type);
    if (parameter.isOut || parameter.type.is(ir::Object::TriangleStream)) return type + "&";
    if (parameter.isAssigned) return type;
    if (isTexture(parameter.type)) return "const Sampler2D&";
    // A debugger prints a value more plainly than a reference.
    return unit.isForDebugger ? type : "const " + type + "&";
}

std::string VariantWriter::functionName(const ir::Function& function, const KnownPowers* powers,
                                        const Place& call) {
    const std::pair instance(&function, powers != nullptr ? powers->text() : "");
    if (inProgress_.contains(&function))
        failAt(call, inQuotes(function.name) + " calls itself, which HLSL does not allow");
    if (const auto found = functions_.find(instance); found != functions_.end())
        return found->second;
    if (!function.deferredError.empty()) throw InputError(function.deferredError);
    if (function.body == nullptr) {
        failAt(call, inQuotes(function.name) + " is declared at " + function.place.text() +
                         ", but never defined");
    }

    const std::string result = typeName(function.result);
    std::string key = result + " " + function.name + ownerOf(function.place) + instance.second;
    std::string overload = "(";
    for (const ir::Variable* parameter : function.parameters) {
        key += ", " + parameter->type.text() + typeName(parameter->type) +
               (parameter->isOut ? "&" : " ") + parameter->name;
        if (isTexture(parameter->type)) key += parameterType(*parameter);
        overload += (isPreludeHandle(*parameter) ? "" : typeName(parameter->type)) + ",";
    }
    key += std::to_string(timesKeyed_[key]++);
    std::string wanted = function.name;
    if (wanted.starts_with("plMethods::")) wanted = wanted.substr(wanted.rfind(':') + 1);

    auto [item, isNew] = unit.functions.add(key);
    if (isNew) {
        const auto& all = compiled.module->functions;
        item.result = result;
        item.name = unit.name(key, wanted, overload);
        item.place = function.place;
        item.isUnitys =
            function.place.isEmbedded() && function.place.source != pass.source->place.source;
        item.order = std::find_if(all.begin(), all.end(),
                                  [&](const ir::Function& other) { return &other == &function; }) -
                     all.begin();
        if (!ownerOf(function.place).empty())
            item.order += std::size_t{1 << 20} * unit.passes.size();
    }
    inProgress_.insert(&function);
    FunctionWriter(*this, key, powers).writeFunction(function, item);
    inProgress_.erase(&function);
    return functions_[instance] = item.name;
}

}  // namespace plumbline::translate
