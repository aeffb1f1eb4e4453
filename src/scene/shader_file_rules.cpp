// What a material and its .shader file must agree on.
#include <algorithm>

#include "base/text.h"
#include "plumbline/shader/shader_file.h"
#include "scene/material_binding.h"
#include "scene/scene_rules.h"

namespace plumbline {
namespace {

void checkPass(const BoundMaterial& material, const MaterialBinding& binding,
               const PassVariant& variant, std::set<std::string>& problems) {
    const CpuProgram& program = material.file->cpuProgram(variant);
    binding.cull(*material.file->pass(variant.isShadowPass));
    for (const interpreter::Program* stage : program.stages()) {
        binding.uniforms(stage->code().uniforms, {}, &problems);
        for (const auto& [texture, sampler] : stage->textureUses()) {
            binding.texture(*texture);
            if (sampler != nullptr) binding.sampler(*sampler);
        }
    }
}

void checkMaterial(const BoundMaterial& material, ColorSpace colorSpace, Shadows shadows,
                   std::vector<Finding>& warnings) {
    const MaterialBinding binding(material, *material.file, colorSpace);
    std::set<std::string> problems;
    std::set<std::string> declared;
    for (const bool isShadowPass : {false, true}) {
        if (isShadowPass && (shadows == Shadows::None || material.file->pass(true) == nullptr))
            continue;
        const PassVariant variant = binding.variant(isShadowPass, shadows);
        checkPass(material, binding, variant, problems);
        const std::set<std::string>& own = material.file->compiled(variant).declaredKeywords;
        declared.insert(own.begin(), own.end());
    }
    for (const std::string& problem : problems)
        warnings.push_back({{"materials", material.name, "shader"}, problem});
    for (const std::string& keyword : material.material->keywords) {
        if (declared.contains(keyword)) continue;
        warnings.push_back({{"materials", material.name, "keywords"},
                            "no pass that is drawn declares the keyword " + inQuotes(keyword) +
                                ", so it does nothing" +
                                didYouMean(keyword, {declared.begin(), declared.end()})});
    }
}

}  // namespace

void applyShaderFileRules(const Scene& scene, std::vector<Finding>& warnings) {
    const auto isFile = [](const auto& entry) { return isShaderFile(entry.second.shader); };
    if (std::none_of(scene.materials.begin(), scene.materials.end(), isFile)) return;
    std::set<std::string> used;
    for (const Object& object : scene.objects)
        used.insert(object.materials.begin(), object.materials.end());

    std::vector<BoundMaterial> files;
    bool anyMayCast = false;
    for (const std::string& name : used) {
        BoundMaterial material = bindMaterial(scene, name);
        anyMayCast |= !material.file || material.file->pass(true) != nullptr;
        if (material.file) files.push_back(std::move(material));
    }
    for (const BoundMaterial& material : files) {
        checkMaterial(material, scene.colorSpace, anyMayCast ? scene.light.shadows : Shadows::None,
                      warnings);
    }
}

}  // namespace plumbline
