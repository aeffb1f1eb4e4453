#include "scene/files_in_use.h"

#include <algorithm>

#include "scene/material_passes.h"
#include "scene/scene_rules.h"

namespace plumbline {

bool namesFile(const Material& material) { return findShader(material.shader) == nullptr; }

FilesInUse filesInUse(const Scene& scene) {
    const auto isFile = [](const auto& entry) { return namesFile(entry.second); };
    if (std::none_of(scene.materials.begin(), scene.materials.end(), isFile)) return {};
    std::set<std::string> used;
    for (const Object& object : scene.objects)
        used.insert(object.materials.begin(), object.materials.end());

    FilesInUse files;
    for (const std::string& name : used) files.materials.push_back(bindMaterial(scene, name));
    files.shadows = shadowsCastBy(files.materials, scene.light.shadows);
    if (scene.sky && !scene.sky->material.empty() && !used.contains(scene.sky->material))
        files.materials.push_back(bindMaterial(scene, scene.sky->material));
    std::erase_if(files.materials, [](const BoundMaterial& material) { return !material.file; });
    return files;
}

}  // namespace plumbline
