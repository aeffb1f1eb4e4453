#include "scene/material_binding.h"

#include <algorithm>
#include <bit>

#include "base/text.h"
#include "ir/fold.h"
#include "plumbline/shader/default_texture.h"
#include "scene/engine_state.h"
#include "scene/float16_source.h"
#include "scene/property_values.h"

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

bool spellsSettings(const std::string& name) {
    const std::string lower = lowerCase(name);
    return lower.find("point") != std::string::npos || lower.find("linear") != std::string::npos;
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
                      ", so it is 0; add it to Properties or to the scene's \"globals\"");
}

PropertyType propertyTypeOf(const ir::Variable& texture) {
    const ir::Type& type = texture.type;
    if (type.is(ir::Object::TextureCubeArray) || !isFloating(type.scalar)) {
        const std::string scalar =
            isFloating(type.scalar) ? "" : "<" + std::string(nameOf(type.scalar)) + ">";
        failAt(texture.place,
               "the type " + inQuotes(type.text() + scalar) + " of the texture " +
                   inQuotes(texture.name) +
                   " is not supported; textures are 2D, 2DArray, 3D or Cube, and hold floats");
    }
    return isCube(type.object)     ? PropertyType::TextureCube
           : isVolume(type.object) ? PropertyType::Texture3D
                                   : PropertyType::Texture2D;
}

}  // namespace

std::optional<std::uint32_t> ObjectBlock::indexOf(const ir::UniformWord& word) {
    const ir::Variable& variable = *word.variable;
    if (!variable.type.isNumeric() || !isFloating(variable.type.scalar)) return std::nullopt;
    if (variable.name == "unity_ObjectToWorld" || variable.name == "unity_MatrixPreviousM")
        return indexInMat4(word);
    if (variable.name == "unity_WorldToObject" || variable.name == "unity_MatrixPreviousMI")
        return 16 + indexInMat4(word);
    if (variable.name == "unity_WorldTransformParams") return 32 + indexInMat4(word) % 4;
    return std::nullopt;
}

PassVariant MaterialBinding::variant(std::optional<std::size_t> pass, Shadows shadows,
                                     const LightList& lights) const {
    const Scene& scene = environment_.scene;
    PassVariant variant = {
        .isShadowPass = !pass,
        .corrected = material_.material->variant == Variant::Corrected,
        .keywords = engineKeywords(pass ? file_.passes[*pass] : *file_.shadowCaster, environment_,
                                   material_.use.receivesShadows ? shadows : Shadows::None,
                                   queue() <= kLastOpaqueQueue, lights),
        .isLenient = runsGpuSource(material_),
        .isGamma = scene.colorSpace == ColorSpace::Gamma,
        .pass = pass,
        .includeDirs = scene.includeDirs,
        .hasSky = environment_.sky.isPresent,
        .hasFloat16 = scene.half == HalfPrecision::Float16};
    addOwnKeywords(variant.keywords);
    return variant;
}

std::vector<std::pair<PassVariant, LightList>> MaterialBinding::allVariants(Shadows shadows) const {
    std::map<AdditionalLight::Type, LightList> oneOfEachType;
    for (std::size_t i = 0; i < environment_.lights.size(); ++i)
        oneOfEachType[environment_.lights[i].type] = {1, {static_cast<std::uint8_t>(i)}};

    std::vector<std::pair<PassVariant, LightList>> variants;
    for (std::size_t pass = 0; pass < file_.passes.size(); ++pass) {
        const ShaderPass::Role role = file_.passes[pass].role;
        if (role == ShaderPass::Role::Forward)
            variants.emplace_back(variant(pass, shadows), LightList());
        if (role != ShaderPass::Role::ForwardAdd) continue;
        for (const auto& [type, light] : oneOfEachType)
            variants.emplace_back(variant(pass, shadows, light), light);
    }
    if (shadows != Shadows::None && file_.shadowCaster)
        variants.emplace_back(variant({}, shadows), LightList());
    return variants;
}

void MaterialBinding::addOwnKeywords(std::set<std::string>& keywords) const {
    const std::set<std::string> named(material_.material->keywords.begin(),
                                      material_.material->keywords.end());
    keywords.insert(named.begin(), named.end());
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
            keywords.insert(options[static_cast<std::size_t>(choice)]);
        }
    }
    keywords.erase("");
    for (const std::string& keyword : material_.material->disabledKeywords) keywords.erase(keyword);
}

// As in Unity, a name that nothing sets is 0.
RenderState MaterialBinding::state(const ShaderPass& pass) const {
    const RenderState state = pass.state.resolve([&](const std::string& name) {
        if (const PropertyInfo* property = findProperty(name)) return bind(*property).value[0];
        const auto global = environment_.scene.globals.find(name);
        if (global == environment_.scene.globals.end())
            return name == "unity_GUIZTestMode" ? static_cast<float>(CompareFunction::LessEqual)
                                                : 0;
        const auto* numbers = std::get_if<std::vector<float>>(&global->second);
        return numbers != nullptr && !numbers->empty() ? numbers->front() : 0;
    });
    if (pass.role != ShaderPass::Role::ShadowCaster) return state;
    return casterState(state, material_.use, environment_.scene.light);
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
                                                     const EngineValues& engine,
                                                     std::set<std::string>* warnings) const {
    std::map<const ir::Variable*, std::vector<Mat4>> values;
    std::vector<std::uint32_t> bits;
    bits.reserve(words.size());
    for (const ir::UniformWord& word : words) {
        const ir::Variable& variable = *word.variable;
        if (word.role != ir::UniformWord::Role::Value || ObjectBlock::indexOf(word)) {
            bits.push_back(describeResource(word, engine));
            continue;
        }
        const auto [entry, isNew] = values.try_emplace(&variable);
        if (isNew) {
            std::optional<std::vector<Mat4>> own = elements(variable, engine);
            if (own) entry->second = std::move(*own);
            if (!own && warnings != nullptr) warnings->insert(unsetWarning(variable));
        }
        bits.push_back(bitsOf(word, entry->second));
    }
    return bits;
}

std::uint32_t MaterialBinding::describeResource(const ir::UniformWord& word,
                                                const EngineValues& engine) const {
    if (word.role == ir::UniformWord::Role::Shape) {
        if (word.variable->isShadowMap() && !isCube(word.variable->type.object))
            return word.scalar < 2 ? engine.pass().shadow.size : 1;
        const Texture& own = texture(*word.variable, engine);
        return std::array{own.width(), own.height(), own.levels(), own.layers()}[word.scalar];
    }
    if (word.role != ir::UniformWord::Role::Sampling) return 0;
    const auto [wrap, filter] = sampler(*word.variable, engine);
    const std::array flags = {wrap == Wrap::Repeat, wrap == Wrap::Mirror, filter == Filter::Point,
                              filter == Filter::Trilinear};
    return flags[word.scalar] ? 1 : 0;
}

std::optional<std::vector<Mat4>> MaterialBinding::elements(const ir::Variable& uniform,
                                                           const EngineValues& engine) const {
    const std::string& name = uniform.name;
    const ir::Type type = elementType(uniform);
    if (!type.isNumeric()) return std::nullopt;
    const auto one = [](const Vec4& value) { return std::vector{Mat4{value}}; };
    if (const PropertyInfo* property = findProperty(name); property && !property->isTexture())
        return one(bind(*property).value);
    if (auto given = engine.numbers(name, type.rows > 1 && type.columns > 1 ? 16 : type.size(),
                                    material_.use))
        return given;

    // What comes with a texture.
    const std::size_t split = name.rfind('_');
    const Texture* texture = findTexture(name.substr(0, split), engine);
    if (texture == nullptr || split == std::string::npos) return std::nullopt;
    const std::string suffix = name.substr(split);
    const auto width = static_cast<float>(texture->width());
    const auto height = static_cast<float>(texture->height());
    if (suffix == "_TexelSize") return one({1 / width, 1 / height, width, height});
    if (suffix != "_ST" && suffix != "_HDR") return std::nullopt;
    const PropertyInfo* property = findProperty(name.substr(0, split));
    return one(suffix == "_ST" && property != nullptr ? bind(*property).value : Vec4{1, 1, 0, 0});
}

const Texture* MaterialBinding::findTexture(const std::string& name,
                                            const EngineValues& engine) const {
    const PropertyInfo* property = findProperty(name);
    return property != nullptr && property->isTexture() ? bind(*property).texture
                                                        : engine.texture(name, material_.use);
}

const Texture& MaterialBinding::texture(const ir::Variable& variable, const EngineValues& engine,
                                        std::set<std::string>* warnings) const {
    const PropertyType type = propertyTypeOf(variable);
    const Texture& gray = defaultTexture(type, "gray", environment_.scene.colorSpace);
    const Texture* found = findTexture(variable.name, engine);
    if (found != nullptr && found->settings().shape == gray.settings().shape) return *found;
    if (warnings == nullptr) return gray;
    const std::string name = inQuotes(variable.name);
    warnings->insert(
        variable.place.text() + ": " +
        (found != nullptr
             ? "the texture " + name + " is not of the shape that a " + variable.type.text() +
                   " takes, so it is grey"
             : "nothing sets the texture " + name +
                   ", so it is grey; add it to Properties or to the scene's \"globals\""));
    return gray;
}

SamplerSettings MaterialBinding::sampler(const ir::Variable& variable,
                                         const EngineValues& engine) const {
    const std::string& name = variable.name;
    constexpr std::string_view kPrefix = "sampler";
    const bool hasPrefix = name.starts_with(kPrefix);
    const Texture* texture = findTexture(name, engine);
    if (texture == nullptr && hasPrefix) texture = findTexture(name.substr(kPrefix.size()), engine);
    if (texture != nullptr) return {texture->settings().wrap, texture->settings().filter};
    if (const std::optional<SamplerSettings> settings = spelledSampler(name)) return *settings;
    // That of a texture which nothing sets.
    if (variable.type.object < ir::Object::SamplerState || (hasPrefix && !spellsSettings(name)))
        return {Wrap::Repeat, Filter::Point};
    failAt(variable.place, "the sampler " + inQuotes(name) +
                               " must be named after a texture, as in sampler_MainTex, or "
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
        const ColorSpace space = environment_.scene.colorSpace;
        const PropertyBinding binding = bindProperty(property, *material_.material, space);
        const ShaderProperty* own = file_.findProperty(property.name);
        if (own == nullptr || !own->isGamma || property.type == PropertyType::Color ||
            property.isTexture())
            return binding;
        return {shaderColor(binding.value, space)};
    } catch (const InputError& error) {
        failAt(file_.forward().place, "material " + inQuotes(material_.name) + ": " + error.what());
    }
}

}  // namespace plumbline
