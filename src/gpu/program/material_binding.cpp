#include "gpu/program/material_binding.h"

#include "base/text.h"
#include "gpu/program/engine_uniforms.h"
#include "plumbline/base/error.h"

namespace plumbline::gpu {
namespace {

std::optional<SamplerSettings> spelledSampler(const std::string& name) {
    const auto has = [lower = lowerCase(name)](const char* word) {
        return lower.find(word) != std::string::npos;
    };
    if (!(has("point") || has("linear")) || !(has("clamp") || has("repeat") || has("mirror"))) {
        return std::nullopt;
    }
    if (has("mirroronce") || has("aniso") || has("compare") ||
        has("clamp") + has("repeat") + has("mirror") > 1) {
        return std::nullopt;
    }
    return SamplerSettings{has("clamp")    ? Wrap::Clamp
                           : has("mirror") ? Wrap::Mirror
                                           : Wrap::Repeat,
                           has("point")       ? Filter::Point
                           : has("trilinear") ? Filter::Trilinear
                                              : Filter::Bilinear};
}

}  // namespace

std::set<std::string> MaterialBinding::keywords(const PassUniforms& pass) const {
    std::set<std::string> keywords;
    if (pass.shadow.mode != Shadows::None && !pass.view.isShadowPass) {
        keywords.insert("_MAIN_LIGHT_SHADOWS");
        if (pass.shadow.mode == Shadows::Soft) keywords.insert("_SHADOWS_SOFT");
    }
    for (const ShaderProperty& property : file_.properties) {
        if (property.keywords.empty()) continue;
        float choice = bind(property.info).value[0];
        if (property.isToggle && choice != 0) choice = 1;
        if (choice >= 0 && choice < static_cast<float>(property.keywords.size())) {
            keywords.insert(property.keywords[static_cast<std::size_t>(choice)]);
        }
    }
    return keywords;
}

Cull MaterialBinding::cull(const ShaderPass& pass) const {
    for (const RequiredValue& required : pass.requiredValues) {
        const float value = bind(*findProperty(required.property)).value[0];
        if (value != required.value) throw InputError(required.refusal);
    }
    if (pass.cullProperty.empty()) return pass.cull;
    // The numbers of UnityEngine.Rendering.CullMode.
    const float mode = bind(*findProperty(pass.cullProperty)).value[0];
    return mode == 0 ? Cull::Off : mode == 1 ? Cull::Front : Cull::Back;
}

std::set<std::string> MaterialBinding::differencesFromCpu() const {
    std::set<std::string> notes;
    for (const ShaderProperty& property : file_.properties) {
        const PropertyInfo& own = property.info;
        const PropertyInfo* cpu = material_.shader->findProperty(own.name);
        if (cpu == nullptr || cpu->type == PropertyType::Toggle) continue;
        const bool isSet = material_.material->properties.contains(own.name);
        const bool isSame = own.isTexture() ? isSet || own.defaultValue == cpu->defaultValue
                                            : bind(own).value == bind(*cpu).value;
        if (isSame) continue;
        notes.insert("material " + inQuotes(material_.name) + ": " + inQuotes(own.name) +
                     " has another " + (isSet ? "type" : "default") + " in " +
                     file_.forward.place.source->path + " than in the shader " +
                     inQuotes(material_.shader->id) +
                     ", so the device and the CPU get different values");
    }
    return notes;
}

Mat4 MaterialBinding::value(const Uniform& uniform, const PassUniforms& pass) const {
    const Token& name = uniform.name;
    const auto textureBefore = [&](std::string_view suffix) -> const PropertyInfo* {
        if (!name.text.ends_with(suffix)) return nullptr;
        const PropertyInfo* found =
            findProperty(name.text.substr(0, name.text.size() - suffix.size()));
        return found != nullptr && found->isTexture() ? found : nullptr;
    };
    if (const PropertyInfo* property = findProperty(name.text);
        property && !property->isTexture()) {
        return {bind(*property).value};
    }
    if (const PropertyInfo* texture = textureBefore("_ST")) return {bind(*texture).value};
    if (const PropertyInfo* property = textureBefore("_TexelSize")) {
        const Texture& texture = *bind(*property).texture;
        const auto width = static_cast<float>(texture.width());
        const auto height = static_cast<float>(texture.height());
        return {Vec4{1 / width, 1 / height, width, height}};
    }
    if (const std::optional<Mat4> value = engineUniform(name.text, pass)) return *value;
    failAt(name.place, "nothing sets the uniform " + name.described() +
                           "; add it to Properties, or make it \"static const\"");
}

const Texture& MaterialBinding::texture(const Token& name) const {
    const PropertyInfo* property = findProperty(name.text);
    if (property == nullptr || !property->isTexture()) {
        failAt(name.place, "nothing sets the texture " + name.described() +
                               "; add it to Properties as 2D or 2DArray");
    }
    return *bind(*property).texture;
}

SamplerSettings MaterialBinding::sampler(const Token& name) const {
    constexpr std::string_view kPrefix = "sampler";
    const PropertyInfo* property = findProperty(name.text);
    if (property == nullptr && name.text.starts_with(kPrefix)) {
        property = findProperty(name.text.substr(kPrefix.size()));
    }
    if (property != nullptr && property->isTexture()) {
        const TexelLayout& layout = *bind(*property).layout;
        return {layout.wrap, layout.filter};
    }
    if (const std::optional<SamplerSettings> settings = spelledSampler(name.text)) return *settings;
    failAt(name.place, "the sampler " + name.described() +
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
        failAt(file_.forward.place, "material " + inQuotes(material_.name) + ": " + error.what());
    }
}

}  // namespace plumbline::gpu
