#include "gpu/program/inputs.h"

#include <algorithm>

#include "base/text.h"

namespace plumbline::gpu {
namespace {

constexpr std::size_t kMaxConstantRows = 1024;  // 16 KiB, which every device allows.
constexpr int kMaxTextures = 32;

// The prelude renames sampler2D, which the compiler would not take as a struct's name.
constexpr std::string_view kCombinedSampler = "PlSampler2D";

std::string bindingAttribute(std::uint32_t binding) {
    return "[[vk::binding(" + std::to_string(binding) + ")]] ";
}

std::string bindingAttribute(Binding binding) {
    return bindingAttribute(static_cast<std::uint32_t>(binding));
}

std::optional<Binding> fixedBindingOf(const Token& name) {
    static const std::map<std::string, Binding> bindings = {
        {"plMesh", Binding::Mesh},
        {"plIndices", Binding::Indices},
        {"plRecords", Binding::Records},
        {"plRecordsOut", Binding::Records},
        {"plTriangles", Binding::Triangles},
        {"plTrianglesOut", Binding::Triangles},
        {"plTexels", Binding::Texels},
        {"plShadowMap", Binding::ShadowMap},
        {"plShadowSampler", Binding::ShadowSampler}};
    const auto found = bindings.find(name.text);
    if (found == bindings.end() || !name.place.source->isMachinery) return std::nullopt;
    return found->second;
}

void requireTextureOrSampler(const Variable& variable) {
    const std::string& type = variable.type;
    const std::string& texel = variable.typeArgument;
    const bool isTexture = type == "Texture2D" || type == "Texture2DArray";
    const bool holdsRgba =
        texel.empty() || numericType(texel).value_or(NumericType()).rowName() == "float4";
    if ((isTexture && holdsRgba) || type == "SamplerState" || type == kCombinedSampler) return;
    failAt(
        variable.name.place,
        "the type " + inQuotes(texel.empty() ? type : type + "<" + texel + ">") +
            " of the uniform " + variable.name.described() +
            " is not supported; textures are sampler2D, or Texture2D or Texture2DArray of float4");
}

std::string uniformName(const Token& name, Uniform::Role role) {
    const char* const suffixes[] = {"", "_plShape", "_plStorage", "_plState"};
    return name.text + suffixes[static_cast<int>(role)];
}

}  // namespace

std::string Uniform::declaration() const {
    const std::string typeName = type.rows == 0
                                     ? type.rowName()
                                     : "row_major " + type.scalar + std::to_string(type.rows) +
                                           "x" + std::to_string(type.columns);
    return typeName + " " + uniformName(name, role) + " : packoffset(c" + std::to_string(row) +
           ");\n";
}

std::string ProgramInputs::blocks(const std::string& constants) {
    return bindingAttribute(Binding::Constants) +
           "cbuffer PlConstants {\nuint plZero : packoffset(c0);\n" + constants + "};\n" +
           bindingAttribute(Binding::Object) + R"(cbuffer PlObject {
    row_major float4x4 unity_ObjectToWorld;
    row_major float4x4 unity_WorldToObject;
    float4 unity_WorldTransformParams;
};
[[vk::push_constant]] cbuffer PlBatch {
    uint plFirstTriangle; uint plTriangleCount; uint plRecordsPerTriangle; uint plVaryingCount;
    int2 plTileOrigin; int2 plFrameSize; int plKeptFacing; int plMirrored; int plBiasesDepth;
};
)";
}

const std::string& ProgramInputs::declare(const Variable& variable) {
    const std::string& name = variable.name.text;
    if (!declared_.contains(name)) declared_.emplace(name, declareNew(variable));
    return declared_.at(name);
}

std::string ProgramInputs::declareNew(const Variable& variable) {
    const Token& name = variable.name;
    if (const std::optional<Binding> binding = fixedBindingOf(name)) {
        if (std::count(fixedBindings_.begin(), fixedBindings_.end(), *binding) == 0) {
            fixedBindings_.push_back(*binding);
        }
        const std::string& argument = variable.typeArgument;
        return bindingAttribute(*binding) + variable.type +
               (argument.empty() ? " " : "<" + argument + "> ") + name.text + ";";
    }
    if (name.isOneOf(
            {"unity_ObjectToWorld", "unity_WorldToObject", "unity_WorldTransformParams"})) {
        return "";
    }
    if (!variable.dimensions.empty()) {
        failAt(name.place, "the uniform array " + name.described() +
                               " is not supported, since a material cannot set one");
    }
    if (!variable.initializer.empty()) {
        failAt(name.place, name.described() +
                               " is a uniform, whose initial value Unity ignores; make it "
                               "\"static const\" or a property");
    }
    if (const std::optional<NumericType> type = numericType(variable.type)) {
        addUniform(name, Uniform::Role::Value, *type);
        return "";
    }
    requireTextureOrSampler(variable);
    return exact_ ? declareExact(variable) : declareNative(variable);
}

void ProgramInputs::addUniform(const Token& name, Uniform::Role role, const NumericType& type) {
    uniforms_.push_back({name, role, type, rows_});
    rows_ += std::max(type.rows, 1);
    if (rows_ > kMaxConstantRows) failAt(name.place, "the shader has too many uniforms");
}

// The compiler splits a sampler2D's struct into a texture and a sampler with successive bindings.
std::string ProgramInputs::declareNative(const Variable& variable) {
    using enum Resource::Kind;
    const auto first = static_cast<std::uint32_t>(static_cast<std::size_t>(Binding::FirstFree) +
                                                  resources_.size());
    const Resource::Kind kind = variable.type == "SamplerState"     ? Sampler
                                : variable.type == "Texture2DArray" ? TextureArray
                                                                    : Texture;
    resources_.push_back({variable.name, kind, first});
    if (variable.type == kCombinedSampler) {
        resources_.push_back({variable.name, Sampler, first + 1});
    }
    return bindingAttribute(first) + variable.type + " " + variable.name.text + ";";
}

std::string ProgramInputs::declareExact(const Variable& variable) {
    using enum Uniform::Role;
    const Token& name = variable.name;
    const bool isCombined = variable.type == kCombinedSampler;
    std::string arguments;
    const auto describe = [&](Uniform::Role role) {
        addUniform(name, role, {"int", 0, 4});
        arguments += (arguments.empty() ? "" : ", ") + uniformName(name, role);
    };
    if (variable.type != "SamplerState") {
        if (textureSlots_ == kMaxTextures) failAt(name.place, "the shader has over 32 textures");
        arguments = std::to_string(textureSlots_++);
        describe(TextureShape);
        describe(TextureStorage);
    }
    if (variable.type == "SamplerState" || isCombined) describe(SamplerState);
    const std::string type = isCombined ? "Sampler2D" : variable.type;
    return "static Pl" + type + " " + name.text + " = plMake" + type + "(" + arguments + ");";
}

}  // namespace plumbline::gpu
