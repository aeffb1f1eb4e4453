#include "scene/material_passes.h"

#include <algorithm>

#include "base/text.h"
#include "scene/material_binding.h"
#include "scene/shader_outline.h"

namespace plumbline {
namespace {

void requireFixedKeywords(const BoundMaterial& material, const ShaderOutline& outline,
                          const std::vector<std::pair<PassVariant, LightList>>& drawn) {
    for (const auto& fixed : outline.fixedKeywords) {
        const auto [keyword, wasOn] = fixed;
        const auto turnsItOn = [&](const auto& one) { return isKeywordOn(fixed.first, one.first); };
        if (std::any_of(drawn.begin(), drawn.end(), turnsItOn) == wasOn) continue;
        throw InputError("material " + inQuotes(material.name) + " turns the keyword " +
                         inQuotes(keyword) + (wasOn ? " off" : " on") + ", but the shader " +
                         inQuotes(material.shader->id) + " was translated with it " +
                         (wasOn ? "on" : "off") +
                         "; translate it again with --keywords=" + (wasOn ? "-" : "") + keyword);
    }
}

/// A pass without a LightMode has its pipeline's default.
bool disables(const Material& material, std::string_view lightMode,
              Pipeline pipeline = Pipeline::Universal) {
    if (lightMode.empty())
        lightMode = pipeline == Pipeline::Universal ? "srpdefaultunlit" : "always";
    return std::ranges::any_of(material.disabledPasses, [&](const std::string& mode) {
        return lowerCase(mode) == lightMode;
    });
}

}  // namespace

const ShaderFile* shaderLabOf(const BoundMaterial& material) {
    if (material.file) return &material.file->file();
    const ShaderOutline* outline = outlineOf(*material.shader);
    return outline != nullptr ? &outline->file : nullptr;
}

MaterialPasses passesOf(const BoundMaterial& material, const Environment& environment,
                        Shadows shadows) {
    const Material& given = *material.material;
    if (shaderLabOf(material) == nullptr) {
        return {.passes = {{.state = {material.shader->cull},
                            .isDisabled = disables(given, "universalforward")}},
                .queue = given.queue.value_or(kGeometryQueue),
                .isCasterDisabled = disables(given, "shadowcaster")};
    }
    const ShaderFile& file = *shaderLabOf(material);
    const MaterialBinding binding(material, file, environment);
    MaterialPasses all = {
        .passes = {},
        .queue = binding.queue(),
        .takesMoreLights = true,
        .showsInDepthTexture = file.pipeline == Pipeline::Universal || file.shadowCaster,
        .isCasterDisabled = disables(given, "shadowcaster"),
        .mayMoveDepth = !material.file,
        .mayReadTime = !material.file};
    for (const ShaderPass& pass : file.passes) {
        all.passes.push_back({pass.role, binding.state(pass), pass.grabName,
                              disables(given, pass.lightMode, pass.pipeline)});
    }
    const auto reads = [&](const std::string& texture) {
        all.readsDepthTexture |= texture == kCameraDepthTexture;
        all.readsOpaqueTexture |= texture == kCameraOpaqueTexture;
    };
    const auto drawn = binding.allVariants(shadows);
    if (!material.file) requireFixedKeywords(material, *outlineOf(*material.shader), drawn);
    for (const auto& [variant, lights] : drawn) {
        if (!material.file) {
            const ShaderOutline& outline = *outlineOf(*material.shader);
            for (const DeclaredValue& value : outline.kernelsOf(variant).pass.values)
                reads(value.name);
            continue;
        }
        const CpuProgram& program = material.file->cpuProgram(variant);
        all.mayMoveDepth |= program.writesDepth;
        for (const interpreter::Program* stage : program.stages()) {
            for (const interpreter::TextureUse& use : stage->textureUses())
                reads(use.texture->name);
            for (const ir::UniformWord& word : stage->code().uniforms)
                all.mayReadTime |= isTimeUniform(word.variable->name);
        }
    }
    return all;
}

Shadows shadowsCastBy(std::span<const BoundMaterial> materials, Shadows shadows) {
    const auto mayCast = [](const BoundMaterial& material) {
        const ShaderFile* file = shaderLabOf(material);
        return file == nullptr || file->shadowCaster;
    };
    return std::any_of(materials.begin(), materials.end(), mayCast) ? shadows : Shadows::None;
}

bool mayReadTime(const DrawList& list) {
    // A skybox comes after the objects' materials, and has no part in shadows.
    const auto skybox = std::ranges::find_if(
        list.materials, [](const BoundMaterial& material) { return material.use.isSky; });
    const Shadows shadows =
        shadowsCastBy({list.materials.begin(), skybox}, list.colorPass.shadow.mode);
    return std::ranges::any_of(list.materials, [&](const BoundMaterial& material) {
        return passesOf(material, *list.environment, material.use.isSky ? Shadows::None : shadows)
            .mayReadTime;
    });
}

}  // namespace plumbline
