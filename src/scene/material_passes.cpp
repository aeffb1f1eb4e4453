#include "scene/material_passes.h"

#include <algorithm>

#include "base/text.h"
#include "scene/material_binding.h"
#include "scene/shader_outline.h"

namespace plumbline {
namespace {

/// Null for a C++ shader without passes.
const ShaderFile* shaderLabOf(const BoundMaterial& material) {
    if (material.file) return &material.file->file();
    const ShaderOutline* outline = outlineOf(*material.shader);
    return outline != nullptr ? &outline->file : nullptr;
}

void requireFixedKeywords(const BoundMaterial& material, const ShaderOutline& outline,
                          const PassVariant& variant) {
    for (const auto& [keyword, isOn] : outline.fixedKeywords) {
        if (variant.keywords.contains(keyword) == isOn) continue;
        throw InputError("material " + inQuotes(material.name) + " turns the keyword " +
                         inQuotes(keyword) + (isOn ? " off" : " on") + ", but the shader " +
                         inQuotes(material.shader->id) + " was translated with it " +
                         (isOn ? "on" : "off") + "; translate it again with --keywords " +
                         (isOn ? "-" : "") + keyword);
    }
}

}  // namespace

MaterialPasses passesOf(const BoundMaterial& material, const Environment& environment,
                        Shadows shadows) {
    if (shaderLabOf(material) == nullptr) {
        return {{{.state = {material.shader->cull}}},
                material.material->queue.value_or(kGeometryQueue)};
    }
    const ShaderFile& file = *shaderLabOf(material);
    const MaterialBinding binding(material, file, environment);
    MaterialPasses all = {
        .passes = {},
        .queue = binding.queue(),
        .takesMoreLights = true,
        .showsInDepthTexture = file.pipeline == Pipeline::Universal || file.shadowCaster};
    for (const ShaderPass& pass : file.passes)
        all.passes.push_back({pass.role, binding.state(pass), pass.grabName});
    const auto reads = [&](const std::string& texture) {
        all.readsDepthTexture |= texture == kCameraDepthTexture;
        all.readsOpaqueTexture |= texture == kCameraOpaqueTexture;
    };
    for (const auto& [variant, lights] : binding.allVariants(shadows)) {
        if (!material.file) {
            const ShaderOutline& outline = *outlineOf(*material.shader);
            requireFixedKeywords(material, outline, variant);
            for (const DeclaredValue& value : outline.kernelsOf(variant).pass.values)
                reads(value.name);
            continue;
        }
        for (const interpreter::Program* stage : material.file->cpuProgram(variant).stages()) {
            for (const interpreter::TextureUse& use : stage->textureUses())
                reads(use.texture->name);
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

}  // namespace plumbline
