// What a material and its .shader file must agree on.
#include <algorithm>

#include "base/text.h"
#include "plumbline/shader/shader_file.h"
#include "scene/material_binding.h"
#include "scene/scene_rules.h"
#include "scene/shader_dependence.h"

namespace plumbline {
namespace {

void checkPass(const BoundMaterial& material, const MaterialBinding& binding,
               const PassVariant& variant, std::set<std::string>& problems) {
    const CpuProgram& program = material.file->cpuProgram(variant);
    binding.state(material.file->pass(variant));
    for (const interpreter::Program* stage : program.stages()) {
        binding.uniforms(stage->code().uniforms, {}, &problems);
        for (const auto& [texture, sampler] : stage->textureUses()) {
            binding.texture(*texture);
            if (sampler != nullptr) binding.sampler(*sampler);
        }
    }
}

/// The variants of the passes that are drawn.
std::vector<PassVariant> variantsOf(const MaterialBinding& binding, const LoadedShader& file,
                                    Shadows shadows) {
    std::vector<PassVariant> variants = {binding.variant(false, shadows)};
    if (shadows != Shadows::None && file.pass(true) != nullptr)
        variants.push_back(binding.variant(true, shadows));
    return variants;
}

void checkMaterial(const BoundMaterial& material, ColorSpace colorSpace, Shadows shadows,
                   std::vector<Finding>& warnings) {
    const MaterialBinding binding(material, *material.file, colorSpace);
    const std::vector<std::string>& skipped = material.file->file().warnings;
    std::set<std::string> problems(skipped.begin(), skipped.end());
    std::set<std::string> declared;
    for (const PassVariant& variant : variantsOf(binding, *material.file, shadows)) {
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

struct FilesInUse {
    std::vector<BoundMaterial> materials;  ///< Those whose own shader is a file.
    Shadows shadows = Shadows::None;       ///< None if nothing can cast one.
};

FilesInUse filesInUse(const Scene& scene) {
    const auto isFile = [](const auto& entry) { return isShaderFile(entry.second.shader); };
    if (std::none_of(scene.materials.begin(), scene.materials.end(), isFile)) return {};
    std::set<std::string> used;
    for (const Object& object : scene.objects)
        used.insert(object.materials.begin(), object.materials.end());

    FilesInUse files;
    for (const std::string& name : used) {
        BoundMaterial material = bindMaterial(scene, name);
        if (!material.file || material.file->pass(true) != nullptr)
            files.shadows = scene.light.shadows;
        if (material.file) files.materials.push_back(std::move(material));
    }
    return files;
}

/// One scene's draw list for each target.
struct BothTargets {
    DrawList backBuffer;
    DrawList texture;
};

bool dependsOnTarget(const BoundMaterial& material, const LoadedShader& file, bool isLenient,
                     Shadows shadows, const BothTargets& lists) {
    const MaterialBinding binding(material, file, lists.texture.colorSpace);
    for (PassVariant variant : variantsOf(binding, file, shadows)) {
        variant.isLenient = isLenient;
        const auto passOf = [&](const DrawList& list) {
            return variant.isShadowPass ? list.shadowPass.value() : list.colorPass;
        };
        if (mayDifferBetween(file.cpuProgram(variant), binding, passOf(lists.backBuffer),
                             passOf(lists.texture))) {
            return true;
        }
    }
    return false;
}

bool gpuSourceDependsOnTarget(const BoundMaterial& material, Shadows shadows,
                              const BothTargets& lists) {
    try {
        return dependsOnTarget(material, *LoadedShader::open(material.material->gpuSource), true,
                               shadows, lists);
    } catch (const InputError&) {
        return false;  // The CPU does not need the file, so only a GPU run reports its mistakes.
    }
}

}  // namespace

void applyShaderFileRules(const Scene& scene, std::vector<Finding>& warnings) {
    const FilesInUse files = filesInUse(scene);
    for (const BoundMaterial& material : files.materials)
        checkMaterial(material, scene.colorSpace, files.shadows, warnings);
}

std::vector<KeyPath> filesThatDependOnTarget(const Scene& scene) {
    const auto namesFile = [](const auto& entry) {
        return isShaderFile(entry.second.shader) || !entry.second.gpuSource.empty();
    };
    if (std::none_of(scene.materials.begin(), scene.materials.end(), namesFile)) return {};
    Scene copy = scene;
    const auto listFor = [&](RenderTarget target) {
        copy.target = target;
        return makeDrawList(copy);
    };
    const BothTargets lists = {listFor(RenderTarget::BackBuffer), listFor(RenderTarget::Texture)};
    const std::vector<BoundMaterial>& materials = lists.texture.materials;
    const auto mayCast = [](const BoundMaterial& material) {
        return !material.file || material.file->pass(true) != nullptr;
    };
    const Shadows shadows = std::any_of(materials.begin(), materials.end(), mayCast)
                                ? lists.texture.colorPass.shadow.mode
                                : Shadows::None;

    std::vector<KeyPath> keys;
    for (const BoundMaterial& material : materials) {
        if (material.file && dependsOnTarget(material, *material.file, false, shadows, lists)) {
            keys.push_back({"materials", material.name, "shader"});
        } else if (!material.material->gpuSource.empty() &&
                   gpuSourceDependsOnTarget(material, shadows, lists)) {
            keys.push_back({"materials", material.name, "gpu_source"});
        }
    }
    return keys;
}

std::set<std::string> materialsThatReadTangents(const Scene& scene) {
    const FilesInUse files = filesInUse(scene);
    std::set<std::string> names;
    for (const BoundMaterial& material : files.materials) {
        const MaterialBinding binding(material, *material.file, scene.colorSpace);
        for (const PassVariant& variant : variantsOf(binding, *material.file, files.shadows)) {
            if (mayDependOn(material.file->cpuProgram(variant), MeshAttribute::Tangent))
                names.insert(material.name);
        }
    }
    return names;
}

}  // namespace plumbline
