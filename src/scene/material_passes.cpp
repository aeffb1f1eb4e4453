#include "scene/material_passes.h"

#include <algorithm>

#include "scene/material_binding.h"

namespace plumbline {

MaterialPasses passesOf(const BoundMaterial& material, const Environment& environment,
                        Shadows shadows) {
    if (!material.file) {
        return {{{.state = {material.shader->cull}}},
                material.material->queue.value_or(kGeometryQueue)};
    }
    const ShaderFile& file = material.file->file();
    const MaterialBinding binding(material, file, environment);
    MaterialPasses all = {
        .passes = {},
        .queue = binding.queue(),
        .takesMoreLights = true,
        .showsInDepthTexture = file.pipeline == Pipeline::Universal || file.shadowCaster};
    for (const ShaderPass& pass : file.passes)
        all.passes.push_back({pass.role, binding.state(pass), pass.grabName});
    for (const auto& [variant, lights] : binding.allVariants(shadows)) {
        for (const interpreter::Program* stage : material.file->cpuProgram(variant).stages()) {
            for (const interpreter::TextureUse& use : stage->textureUses()) {
                all.readsDepthTexture |= use.texture->name == kCameraDepthTexture;
                all.readsOpaqueTexture |= use.texture->name == kCameraOpaqueTexture;
            }
        }
    }
    return all;
}

Shadows shadowsCastBy(std::span<const BoundMaterial> materials, Shadows shadows) {
    const auto mayCast = [](const BoundMaterial& material) {
        return !material.file || material.file->file().shadowCaster;
    };
    return std::any_of(materials.begin(), materials.end(), mayCast) ? shadows : Shadows::None;
}

}  // namespace plumbline
