#include "scene/material_binding.h"

#include <algorithm>
#include <bit>

#include "base/text.h"
#include "ir/fold.h"
#include "shaderlab/engine_uniforms.h"

namespace plumbline {
namespace {

std::optional<SamplerSettings> spelledSampler(const std::string& name) {
    const auto has = [lower = lowerCase(name)](const char* word) {
        return lower.find(word) != std::string::npos;
    };
    if (!(has("point") || has("linear")) || !(has("clamp") || has("repeat") || has("mirror"))) {
        return std::nullopt;
    }
    if (has("mirroronce") || has("aniso") || has("clamp") + has("repeat") + has("mirror") > 1) {
        return std::nullopt;
    }
    return SamplerSettings{has("clamp")    ? Wrap::Clamp
                           : has("mirror") ? Wrap::Mirror
                                           : Wrap::Repeat,
                           has("point")       ? Filter::Point
                           : has("trilinear") ? Filter::Trilinear
                                              : Filter::Bilinear};
}

/// Where a scalar of a numeric uniform is, in a 4x4 matrix.
int indexInMat4(const ir::UniformWord& word) {
    const int columns = word.variable->type.columns;
    return word.scalar / columns * 4 + word.scalar % columns;
}

/// The numeric type of a uniform, or of its elements.
ir::Type elementType(const ir::Variable& uniform) {
    return uniform.type.is(ir::Type::Kind::Array) ? uniform.type.element() : uniform.type;
}

/// A material's float as the bits of the uniform's own scalar type.
std::uint32_t bitsAs(ir::Scalar scalar, float value) {
    const auto bits = std::bit_cast<std::uint32_t>(value);
    if (isFloating(scalar)) return bits;
    if (scalar == ir::Scalar::Bool) return value != 0 ? 1 : 0;
    return ir::fold(isUnsigned(scalar) ? ir::Op::FloatToUint : ir::Op::FloatToInt, {bits});
}

/// One scalar of a uniform, from its elements' values. Those past the last are 0.
std::uint32_t bitsOf(const ir::UniformWord& word, std::span<const Mat4> elements) {
    const ir::Type type = elementType(*word.variable);
    const int element = word.scalar / type.size();
    const int scalar = word.scalar % type.size();
    if (element >= std::ssize(elements)) return 0;
    return bitsAs(type.scalar, elements[element][scalar / type.columns][scalar % type.columns]);
}

std::string unsetWarning(const ir::Variable& uniform) {
    const std::string name = inQuotes(uniform.name);
    return uniform.place.text() + ": " +
           (uniform.initializer != nullptr
                ? name +
                      " is a uniform, whose initial value Unity ignores, so it is 0; make it "
                      "\"static const\" or a property"
                : "nothing sets the uniform " + name +
                      ", so it is 0; add it to Properties, or make it \"static const\"");
}

}  // namespace

std::optional<std::uint32_t> ObjectBlock::indexOf(const ir::UniformWord& word) {
    const ir::Variable& variable = *word.variable;
    if (!variable.type.isNumeric() || !isFloating(variable.type.scalar)) return std::nullopt;
    if (variable.name == "unity_ObjectToWorld") return indexInMat4(word);
    if (variable.name == "unity_WorldToObject") return 16 + indexInMat4(word);
    if (variable.name == "unity_WorldTransformParams") return 32 + indexInMat4(word) % 4;
    return std::nullopt;
}

PassVariant MaterialBinding::variant(bool isShadowPass, Shadows shadows,
                                     std::optional<std::size_t> pass) const {
    const Material& material = *material_.material;
    const std::set<std::string> named(material.keywords.begin(), material.keywords.end());
    PassVariant variant = {isShadowPass, material.variant == Variant::Corrected, named};
    variant.pass = pass;
    variant.isGamma = colorSpace_ == ColorSpace::Gamma;
    if (shadows != Shadows::None && !isShadowPass) {
        variant.keywords.insert("_MAIN_LIGHT_SHADOWS");
        if (shadows == Shadows::Soft) variant.keywords.insert("_SHADOWS_SOFT");
    }
    for (const ShaderProperty& property : file_.properties) {
        // A keyword that the material names wins over the property that would choose among them.
        const std::vector<std::string>& options = property.keywords;
        if (options.empty() || std::any_of(options.begin(), options.end(), [&](const auto& option) {
                return named.contains(option);
            })) {
            continue;
        }
        float choice = bind(property.info).value[0];
        if (property.isToggle && choice != 0) choice = 1;
        if (choice >= 0 && choice < static_cast<float>(options.size())) {
            variant.keywords.insert(options[static_cast<std::size_t>(choice)]);
        }
    }
    variant.keywords.erase("");
    return variant;
}

// As in Unity, a property that does not exist is 0.
RenderState MaterialBinding::state(const ShaderPass& pass) const {
    return pass.state.resolve([&](const std::string& name) {
        if (name == "unity_GUIZTestMode") return static_cast<float>(CompareFunction::LessEqual);
        const PropertyInfo* property = findProperty(name);
        return property != nullptr ? bind(*property).value[0] : 0;
    });
}

std::set<std::string> MaterialBinding::differencesFromCpu() const {
    std::set<std::string> notes;
    for (const ShaderProperty& property : file_.properties) {
        const PropertyInfo& own = property.info;
        const PropertyInfo* cpu = material_.shader->findProperty(own.name);
        if (cpu == nullptr || cpu->type == PropertyType::Toggle) continue;
        const bool isSet = material_.material->properties.contains(own.name);
        const bool isSame = own.isTexture() ? isSet || bind(own).texture == bind(*cpu).texture
                                            : bind(own).value == bind(*cpu).value;
        if (isSame) continue;
        notes.insert("material " + inQuotes(material_.name) + ": " + inQuotes(own.name) +
                     " has another " + (isSet ? "type" : "default") + " in " +
                     file_.forward().place.source->path + " than in the shader " +
                     inQuotes(material_.shader->id) +
                     ", so the device and the CPU get different values");
    }
    return notes;
}

std::vector<std::uint32_t> MaterialBinding::uniforms(std::span<const ir::UniformWord> words,
                                                     const PassUniforms& pass,
                                                     std::set<std::string>* warnings) const {
    std::map<const ir::Variable*, std::vector<Mat4>> values;
    std::vector<std::uint32_t> bits;
    bits.reserve(words.size());
    for (const ir::UniformWord& word : words) {
        const ir::Variable& variable = *word.variable;
        if (word.role == ir::UniformWord::Role::Shape && variable.isShadowMap()) {
            bits.push_back(word.scalar < 2 ? pass.shadow.size : 1);
            continue;
        }
        if (word.role != ir::UniformWord::Role::Value || ObjectBlock::indexOf(word)) {
            bits.push_back(describeResource(word));
            continue;
        }
        const auto [entry, isNew] = values.try_emplace(&variable);
        std::vector<Mat4>& own = entry->second;
        if (isNew) own = elements(variable, pass);
        if (isNew && own.empty() && warnings != nullptr) warnings->insert(unsetWarning(variable));
        bits.push_back(bitsOf(word, own));
    }
    return bits;
}

std::uint32_t MaterialBinding::describeResource(const ir::UniformWord& word) const {
    if (word.role == ir::UniformWord::Role::Shape) {
        const Texture& own = texture(*word.variable);
        return std::array{own.width(), own.height(), own.levels(), own.layers()}[word.scalar];
    }
    if (word.role != ir::UniformWord::Role::Sampling) return 0;
    const auto [wrap, filter] = sampler(*word.variable);
    const std::array flags = {wrap == Wrap::Repeat, wrap == Wrap::Mirror, filter == Filter::Point,
                              filter == Filter::Trilinear};
    return flags[word.scalar] ? 1 : 0;
}

std::vector<Mat4> MaterialBinding::elements(const ir::Variable& uniform,
                                            const PassUniforms& pass) const {
    if (!elementType(uniform).isNumeric()) return {};
    if (uniform.type.is(ir::Type::Kind::Array)) return engineUniformArray(uniform.name, pass);
    if (const std::optional<Mat4> single = value(uniform.name, pass)) return {*single};
    return {};
}

std::optional<Mat4> MaterialBinding::value(const std::string& name,
                                           const PassUniforms& pass) const {
    const auto textureBefore = [&](std::string_view suffix) -> const PropertyInfo* {
        if (!name.ends_with(suffix)) return nullptr;
        const PropertyInfo* found = findProperty(name.substr(0, name.size() - suffix.size()));
        return found != nullptr && found->isTexture() ? found : nullptr;
    };
    if (const PropertyInfo* property = findProperty(name); property && !property->isTexture()) {
        return Mat4{bind(*property).value};
    }
    if (const PropertyInfo* texture = textureBefore("_ST")) return Mat4{bind(*texture).value};
    if (const PropertyInfo* property = textureBefore("_TexelSize")) {
        const Texture& texture = *bind(*property).texture;
        const auto width = static_cast<float>(texture.width());
        const auto height = static_cast<float>(texture.height());
        return Mat4{Vec4{1 / width, 1 / height, width, height}};
    }
    return engineUniform(name, pass);
}

const Texture& MaterialBinding::texture(const ir::Variable& variable) const {
    using enum ir::Object;
    const ir::Type& type = variable.type;
    const std::string name = inQuotes(variable.name);
    if (type.is(Texture3D) || type.is(TextureCube) || type.is(TextureCubeArray) ||
        type.is(Sampler3D) || type.is(SamplerCube) || !isFloating(type.scalar)) {
        failAt(variable.place,
               "the type " +
                   inQuotes(type.text() + (isFloating(type.scalar)
                                               ? ""
                                               : "<" + std::string(nameOf(type.scalar)) + ">")) +
                   " of the texture " + name +
                   " is not supported; textures are 2D or 2DArray, and hold floats");
    }
    const PropertyInfo* property = findProperty(variable.name);
    if (property == nullptr || !property->isTexture()) {
        failAt(variable.place,
               "nothing sets the texture " + name + "; add it to Properties as 2D or 2DArray");
    }
    return *bind(*property).texture;
}

SamplerSettings MaterialBinding::sampler(const ir::Variable& variable) const {
    const std::string& name = variable.name;
    constexpr std::string_view kPrefix = "sampler";
    const PropertyInfo* property = findProperty(name);
    if (property == nullptr && name.starts_with(kPrefix)) {
        property = findProperty(name.substr(kPrefix.size()));
    }
    if (property != nullptr && property->isTexture()) {
        const TexelLayout& layout = *bind(*property).layout;
        return {layout.wrap, layout.filter};
    }
    if (const std::optional<SamplerSettings> settings = spelledSampler(name)) return *settings;
    failAt(variable.place, "the sampler " + inQuotes(name) +
                               " must be named after a texture property, as in sampler_MainTex, or "
                               "after one filter and one wrap mode, as in sampler_linear_clamp");
}

// What the file leaves out of Properties but the C++ shader declares is like a uniform that a
// script sets in Unity.
const PropertyInfo* MaterialBinding::findProperty(const std::string& name) const {
    const ShaderProperty* own = file_.findProperty(name);
    return own != nullptr ? &own->info : material_.shader->findProperty(name);
}

PropertyBinding MaterialBinding::bind(const PropertyInfo& property) const {
    try {
        return bindProperty(property, *material_.material, colorSpace_);
    } catch (const InputError& error) {
        failAt(file_.forward().place, "material " + inQuotes(material_.name) + ": " + error.what());
    }
}

}  // namespace plumbline
