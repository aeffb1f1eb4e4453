// Which of a scene's .shader files depend on its target or on tangents, for the loader's warnings.
#include <algorithm>

#include "base/system.h"
#include "scene/baked_light.h"
#include "scene/files_in_use.h"
#include "scene/material_passes.h"
#include "scene/scene_rules.h"
#include "scene/shader_dependence.h"

namespace plumbline {
namespace {

/// One scene's draw list for each target.
struct BothTargets {
    DrawList backBuffer;
    DrawList texture;
};

bool dependsOnTarget(const BoundMaterial& material, const LoadedShader& file, bool isLenient,
                     Shadows shadows, const BothTargets& lists) {
    const MaterialBinding binding(material, file.file(), *lists.texture.environment);
    for (auto& drawn : binding.allVariants(shadows)) {
        PassVariant& variant = drawn.first;
        variant.isLenient = isLenient;
        const auto valuesOf = [&](const DrawList& list) {
            return EngineValues(*list.environment,
                                variant.isShadowPass ? *list.shadowPass : list.colorPass,
                                lightingOf(file.pass(variant)), drawn.second);
        };
        if (mayDifferBetween(file.cpuProgram(variant), binding, valuesOf(lists.backBuffer),
                             valuesOf(lists.texture))) {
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

std::vector<KeyPath> filesThatDependOnTarget(const Scene& scene) {
    const auto hasSource = [](const auto& entry) {
        return namesFile(entry.second) || !entry.second.gpuSource.empty();
    };
    if (std::none_of(scene.materials.begin(), scene.materials.end(), hasSource)) return {};
    const system::ShaderFloatMode floatMode;
    Scene copy = scene;
    if (copy.sky) copy.sky->visible = false;
    const auto listFor = [&](RenderTarget target) {
        copy.target = target;
        return makeDrawList(placeholderEnvironment(copy));
    };
    const BothTargets lists = {listFor(RenderTarget::BackBuffer), listFor(RenderTarget::Texture)};
    const std::vector<BoundMaterial>& materials = lists.texture.materials;
    const Shadows shadows = shadowsCastBy(materials, lists.texture.colorPass.shadow.mode);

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
    if (files.materials.empty()) return names;
    const Environment environment(scene);
    for (const BoundMaterial& material : files.materials) {
        const MaterialBinding binding(material, material.file->file(), environment);
        for (const auto& [variant, lights] : binding.allVariants(files.shadows)) {
            if (mayDependOn(material.file->cpuProgram(variant), MeshAttribute::Tangent))
                names.insert(material.name);
        }
    }
    return names;
}

}  // namespace plumbline
