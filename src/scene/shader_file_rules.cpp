// What a material and its .shader file must agree on.
#include <algorithm>

#include "base/system.h"
#include "base/text.h"
#include "plumbline/shader/default_texture.h"
#include "plumbline/shader/shader_file.h"
#include "scene/files_in_use.h"
#include "scene/material_binding.h"
#include "scene/scene_rules.h"

namespace plumbline {
namespace {

/// Binds every pass that may be drawn, to find what nothing sets and what nothing reads.
class FileChecker {
public:
    FileChecker(const Scene& scene, const FilesInUse& files, std::vector<Finding>& warnings)
        : environment_(scene),
          pass_(colorPassOf(environment_)),
          shadows_(files.shadows),
          warnings_(warnings) {
        for (const BoundMaterial& material : files.materials) {
            for (const ShaderPass& pass : material.file->file().passes) {
                if (pass.role != ShaderPass::Role::Grab) continue;
                grabs_.push_back(std::make_shared<const Texture>(defaultTexture("black").level(0),
                                                                 TextureSettings(),
                                                                 scene.colorSpace, pass.grabName));
            }
        }
    }

    void check(const BoundMaterial& material) {
        const MaterialBinding binding(material, material.file->file(), environment_);
        const std::vector<std::string>& skipped = material.file->file().warnings;
        std::set<std::string> problems(skipped.begin(), skipped.end());
        std::set<std::string> declared;
        sampled_.clear();
        for (const auto& [variant, lights] : binding.allVariants(shadows_)) {
            checkPass(*material.file, binding, variant, lights, problems);
            const std::set<std::string>& own = material.file->compiled(variant).declaredKeywords;
            declared.insert(own.begin(), own.end());
        }
        for (const std::string& problem : problems)
            warnings_.push_back({{"materials", material.name, "shader"}, problem});
        for (const std::string& keyword : material.material->keywords) {
            if (declared.contains(keyword)) continue;
            warnings_.push_back({{"materials", material.name, "keywords"},
                                 "no pass that is drawn declares the keyword " + inQuotes(keyword) +
                                     ", so it does nothing" +
                                     didYouMean(keyword, {declared.begin(), declared.end()})});
        }
        if (shadows_ != Shadows::None && !environment_.scene.light.shadowSplits.empty() &&
            declared.contains("_MAIN_LIGHT_SHADOWS") &&
            !declared.contains("_MAIN_LIGHT_SHADOWS_CASCADE")) {
            warnings_.push_back(
                {{"materials", material.name, "shader"},
                 material.file->file().forward().place.text() +
                     ": with shadow cascades this shader receives no shadows, as in Unity; add "
                     "_MAIN_LIGHT_SHADOWS_CASCADE to its multi_compile line"});
        }
        if (!isShaderFile(material.material->shader)) checkMapsAreOn(material);
    }

    /// Only a name that is close to one in use is taken for a typing mistake, since globals serve
    /// many scenes.
    void checkGlobals() {
        std::vector<std::string> unset;
        for (const std::string& name : uniforms_) {
            if (!environment_.scene.globals.contains(name)) unset.push_back(name);
        }
        for (const auto& [name, value] : environment_.scene.globals) {
            if (uniforms_.contains(name) || nearestName(name, unset).empty()) continue;
            warnings_.push_back(
                {{"globals", name}, "no shader declares this uniform" + didYouMean(name, unset)});
        }
    }

private:
    /// Unity's Inspector turns a keyword on when a map is assigned, so its users never have to.
    void checkMapsAreOn(const BoundMaterial& material) {
        for (const auto& [name, value] : material.material->properties) {
            if (!std::holds_alternative<std::shared_ptr<const Texture>>(value) ||
                sampled_.contains(name))
                continue;
            warnings_.push_back({{"materials", material.name, "keywords"},
                                 "nothing samples " + inQuotes(name) +
                                     "; turn on its keyword, which `plumbline shaders " +
                                     inQuotes(material.material->shader) + "` lists"});
        }
    }

    void checkPass(const LoadedShader& file, const MaterialBinding& binding,
                   const PassVariant& variant, const LightList& lights,
                   std::set<std::string>& problems) {
        const ShaderPass& pass = file.pass(variant);
        const auto warn = [&](const std::string& problem) {
            problems.insert(pass.place.text() + ": " + problem);
        };
        if (binding.state(pass).alphaToMask && environment_.scene.msaa == 1 &&
            !pass.place.isEmbedded())
            warn(R"(AlphaToMask does nothing with one sample in a pixel; set "msaa" to 2, 4 or 8)");
        const EngineValues engine(environment_, pass_, lightingOf(pass), lights, grabs_);
        for (const interpreter::Program* stage : file.cpuProgram(variant).stages()) {
            binding.uniforms(stage->code().uniforms, engine, &problems);
            for (const auto& [texture, sampler] : stage->textureUses()) {
                binding.texture(*texture, engine, &problems);
                sampled_.insert(texture->name);
                if (sampler != nullptr) binding.sampler(*sampler, engine);
                if (texture->name == kCameraOpaqueTexture && binding.queue() <= kLastOpaqueQueue)
                    warn(
                        "_CameraOpaqueTexture is black until the opaque queues are drawn; use the "
                        "Transparent queue");
            }
        }
        if (environment_.scene.globals.empty()) return;
        for (const ir::Variable* variable : file.compiled(variant).module->globals)
            uniforms_.insert(variable->name);
    }

    const Environment environment_;
    const PassUniforms pass_;
    Shadows shadows_;
    FrameTextures grabs_;
    std::set<std::string> uniforms_;
    std::set<std::string> sampled_;  ///< By the material that is being checked.
    std::vector<Finding>& warnings_;
};

}  // namespace

void applyShaderFileRules(const Scene& scene, std::vector<Finding>& warnings) {
    const FilesInUse files = filesInUse(scene);
    if (files.materials.empty()) return;
    const system::ShaderFloatMode floatMode;
    FileChecker checker(scene, files, warnings);
    for (const BoundMaterial& material : files.materials) checker.check(material);
    checker.checkGlobals();
}

}  // namespace plumbline
