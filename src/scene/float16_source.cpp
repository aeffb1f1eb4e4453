#include "scene/float16_source.h"

#include "base/text.h"
#include "shaderlab/loaded_shader.h"

namespace plumbline {

BoundMaterial withFloat16Source(BoundMaterial material, const Scene& scene) {
    if (material.file || scene.half != HalfPrecision::Float16) return material;
    material.file = LoadedShader::openBundled(material.shader->id);
    if (!material.file && !material.material->gpuSource.empty())
        material.file = LoadedShader::open(material.material->gpuSource);
    return material;
}

bool runsGpuSource(const BoundMaterial& material) {
    return material.file && material.shader != &material.file->info() &&
           !material.file->file().forward().place.isEmbedded();
}

void warnOfShadersWithoutHalf(const Scene& scene, std::vector<Finding>& warnings) {
    if (scene.half != HalfPrecision::Float16) return;
    for (const auto& [name, material] : scene.materials) {
        if (findShader(material.shader) == nullptr || !material.gpuSource.empty() ||
            LoadedShader::openBundled(material.shader)) {
            continue;
        }
        warnings.push_back({{"materials", name, "shader"},
                            "the shader " + inQuotes(material.shader) +
                                R"( is C++, which has no half, so "half": "float16" does not )"
                                R"(change it; name its .shader file in "gpu_source" to run that)"});
    }
}

}  // namespace plumbline
