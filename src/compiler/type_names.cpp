#include "compiler/type_names.h"

#include <unordered_map>
#include <unordered_set>

#include "base/text.h"

namespace plumbline::compiler {
namespace {

using ir::Object;
using ir::Scalar;
using ir::Type;

void addNumericTypes(std::unordered_map<std::string, Type>& types, const std::string& name,
                     Scalar scalar) {
    types[name] = Type::scalarOf(scalar);
    for (int rows = 1; rows <= 4; ++rows) {
        types[name + std::to_string(rows)] = Type::vectorOf(scalar, rows);
        for (int columns = 1; columns <= 4; ++columns) {
            types[name + std::to_string(rows) + "x" + std::to_string(columns)] =
                Type::matrixOf(scalar, rows, columns);
        }
    }
}

std::unordered_map<std::string, Type> makeBuiltInTypes() {
    std::unordered_map<std::string, Type> types = {
        {"void", {}},
        {"sampler", Type::objectOf(Object::SamplerState)},
        {"texture2D", Type::objectOf(Object::Texture2D)},
        {"texture3D", Type::objectOf(Object::Texture3D)},
        {"textureCUBE", Type::objectOf(Object::TextureCube)}};
    for (int i = 0; i <= static_cast<int>(Scalar::Float); ++i) {
        addNumericTypes(types, std::string(nameOf(static_cast<Scalar>(i))), static_cast<Scalar>(i));
    }
    addNumericTypes(types, "dword", Scalar::Uint);
    for (int i = 0; i < static_cast<int>(Object::Opaque); ++i) {
        types[std::string(nameOf(static_cast<Object>(i)))] = Type::objectOf(static_cast<Object>(i));
    }
    for (const char* name :
         {"Buffer", "StructuredBuffer", "ByteAddressBuffer", "RWBuffer", "RWStructuredBuffer",
          "RWByteAddressBuffer", "AppendStructuredBuffer", "ConsumeStructuredBuffer", "RWTexture1D",
          "RWTexture1DArray", "RWTexture2D", "RWTexture2DArray", "RWTexture3D", "Texture2DMS",
          "Texture2DMSArray", "PointStream", "LineStream", "InputPatch", "OutputPatch"}) {
        Type& type = types[name] = Type::objectOf(Object::Opaque);
        type.parts = std::make_shared<const ir::Aggregate>(ir::Aggregate{name});
    }
    return types;
}

bool namesDouble(std::string_view name) {
    return name.starts_with("double") && name.find_first_not_of("1234x", 6) == std::string::npos;
}

}  // namespace

std::optional<Type> builtInType(const Token& name, bool hasFixed) {
    static const std::unordered_map<std::string, Type> types = makeBuiltInTypes();
    if (const auto found = types.find(name.text); found != types.end()) {
        if (found->second.scalar == Scalar::Fixed && !hasFixed) return std::nullopt;
        return found->second;
    }
    if (namesDouble(name.text)) {
        refuseAt(name.place, name.described() + " is not supported; use float");
    }
    // Direct3D 8's names, in any letter case.
    if (name.text.size() > 6) return std::nullopt;
    const std::string lower = lowerCase(name.text);
    if (lower == "vector") return Type::vectorOf(Scalar::Float, 4);
    if (lower == "matrix") return Type::matrixOf(Scalar::Float, 4, 4);
    if (lower == "dword" || lower == "float") return types.at(lower);
    return std::nullopt;
}

std::vector<std::string> commonTypeNames() {
    std::vector<std::string> names = {"void",         "sampler2D", "samplerCUBE",
                                      "SamplerState", "Texture2D", "Texture2DArray"};
    for (const char* scalar : {"float", "half", "int", "uint", "bool"}) {
        for (const char* shape : {"", "2", "3", "4", "2x2", "3x3", "4x4"}) {
            names.push_back(std::string(scalar) + shape);
        }
    }
    return names;
}

bool isReservedWord(const Token& name) {
    static const std::unordered_set<std::string_view> words = {
        "break",    "case",     "cbuffer",   "class",  "column_major", "const",      "continue",
        "default",  "discard",  "do",        "else",   "extern",       "false",      "for",
        "fxgroup",  "if",       "in",        "inline", "inout",        "matrix",     "namespace",
        "out",      "register", "row_major", "return", "snorm",        "static",     "string",
        "String",   "struct",   "switch",    "true",   "typedef",      "uniform",    "unorm",
        "unsigned", "vector",   "void",      "while",  "VertexShader", "PixelShader"};
    return words.contains(name.text) ||
           (name.text.size() == 9 && lowerCase(name.text) == "technique");
}

void refuseUnsupportedWord(const Token& word) {
    const auto refuse = [&](const char* rest) { refuseAt(word.place, word.described() + rest); };
    if (word.isOneOf({"technique", "technique10", "technique11", "fxgroup", "BlendState",
                      "DepthStencilState", "RasterizerState", "VertexShader", "PixelShader",
                      "string", "texture"})) {
        refuse(" is effects syntax, which is not supported; ShaderLab says this in Unity");
    }
    if (word.is("interface")) refuse(" is not supported; call the functions directly");
    if (word.isOneOf({"template", "enum"})) refuse(" is not in the HLSL that FXC compiles");
    if (word.is("groupshared")) refuse(" is for compute shaders, which are not supported");
}

}  // namespace plumbline::compiler
