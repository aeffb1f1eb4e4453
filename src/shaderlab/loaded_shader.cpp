#include "shaderlab/loaded_shader.h"

#include <algorithm>
#include <list>

#include "base/text.h"
#include "plumbline/base/files.h"
#include "plumbline/gpu/twins.h"
#include "plumbline/shader/shader_file.h"
#include "shaderlab/stand_ins.h"

namespace plumbline {
namespace {

/// Past these limits the least recently opened shaders are dropped. A scene keeps its own alive.
constexpr std::size_t kMostKeptShaders = 256;
constexpr std::size_t kMostKeptVariants = 1024;

ShaderInfo describe(const ShaderFile& file, std::string_view text, const std::string& path) {
    ShaderInfo info;
    info.id = path;
    info.summary = file.name;
    info.hasCorrectedVariant = text.find("PLUMBLINE_CORRECTED") != std::string_view::npos;
    info.cull = file.defaultState(file.forward()).cull;
    for (const ShaderProperty& property : file.properties) {
        PropertyInfo& own = info.properties.emplace_back(property.info);
        if (property.isToggle && own.type <= PropertyType::Int) own.type = PropertyType::Toggle;
    }
    return info;
}

class KeptShaders {
public:
    /// Under one lock, so that threads that want the same file share it.
    template <class IsCurrent, class Load>
    std::shared_ptr<const LoadedShader> find(const std::string& key, const IsCurrent& isCurrent,
                                             const Load& load) {
        const std::lock_guard lock(mutex_);
        const auto found = std::find_if(kept_.begin(), kept_.end(),
                                        [&](const auto& entry) { return entry.first == key; });
        std::shared_ptr<const LoadedShader> shader;
        if (found != kept_.end()) {
            if (isCurrent(*found->second)) shader = found->second;
            kept_.erase(found);
        }
        if (!shader) shader = load();
        kept_.emplace_front(key, shader);
        dropOldest();
        return shader;
    }

private:
    void dropOldest() {
        std::size_t variants = 0;
        for (const auto& entry : kept_) variants += entry.second->compiledVariants();
        while (!kept_.empty() &&
               (kept_.size() > kMostKeptShaders || variants > kMostKeptVariants)) {
            variants -= std::min(variants, kept_.back().second->compiledVariants());
            kept_.pop_back();
        }
    }

    std::mutex mutex_;
    std::list<std::pair<std::string, std::shared_ptr<const LoadedShader>>> kept_;
};

KeptShaders& keptShaders() {
    static KeptShaders shaders;
    return shaders;
}

std::shared_ptr<const LoadedShader> openFileOrStandIn(const std::filesystem::path& file) {
    const auto standIn = LoadedShader::openStandIn(toUtf8(file));
    return standIn ? standIn : LoadedShader::open(file);
}

}  // namespace

std::shared_ptr<const LoadedShader> LoadedShader::open(const std::filesystem::path& file,
                                                       std::optional<Pipeline> project) {
    // Scenes in different folders spell one file differently. A link keeps its own folder, from
    // which its includes are found.
    std::error_code unreadable;
    const std::filesystem::path folder =
        std::filesystem::canonical(file.has_parent_path() ? file.parent_path() : ".", unreadable);
    std::string key = toUtf8(unreadable ? file : folder / file.filename());
    if (project) key += project == Pipeline::Universal ? "\nURP" : "\nBuilt-in";
    return keptShaders().find(
        key, [](const LoadedShader& kept) { return kept.isCurrent(); },
        [&] {
            SourceFiles files;
            const std::string text = files.read(file);
            return std::make_shared<const LoadedShader>(text, SourceName{toUtf8(file)},
                                                        std::move(files), project);
        });
}

std::shared_ptr<const LoadedShader> LoadedShader::openBundled(const std::string& id) {
    const auto text = gpu::twinFiles().find(id + ".shader");
    if (text == gpu::twinFiles().end()) return nullptr;
    const SourceName name = {std::string(kEmbeddedFolder) + id + ".shader", true};
    return keptShaders().find(
        name.path, [](const LoadedShader&) { return true; },
        [&] { return std::make_shared<const LoadedShader>(text->second, name, SourceFiles()); });
}

std::shared_ptr<const LoadedShader> LoadedShader::openStandIn(const std::string& name) {
    const std::optional<StandIn> file = standInShader(lowerCase(name));
    if (!file) return nullptr;
    const SourceName source = {std::string(kEmbeddedFolder) + std::string(file->name), true};
    // A scene's include_dirs can give it includes that change.
    return keptShaders().find(
        source.path, [](const LoadedShader& kept) { return kept.isCurrent(); },
        [&] { return std::make_shared<const LoadedShader>(file->text, source, SourceFiles()); });
}

LoadedShader::LoadedShader(std::string_view text, const SourceName& name, SourceFiles files,
                           std::optional<Pipeline> project)
    : file_(readShaderLab(text, name, &files, project)),
      info_(describe(file_, text, name.path)),
      files_(std::move(files)) {}

const ShaderPass* LoadedShader::pass(bool isShadowPass) const {
    return !isShadowPass ? &file_.forward() : file_.shadowCaster ? &*file_.shadowCaster : nullptr;
}

const ShaderPass& LoadedShader::pass(const PassVariant& variant) const {
    return variant.pass && !variant.isShadowPass ? file_.passes.at(*variant.pass)
                                                 : *pass(variant.isShadowPass);
}

bool LoadedShader::isCurrent() const {
    const std::lock_guard lock(mutex_);
    return files_.areCurrent();
}

LoadedShader::Compiled& LoadedShader::entryFor(PassVariant variant) const {
    if (variant.isShadowPass || &pass(variant) == &file_.forward()) variant.pass.reset();
    return variants_[variant];
}

const CompiledPass& LoadedShader::compile(const PassVariant& variant) const {
    return entryFor(variant).pass.get([&] {
        ++variantCount_;
        return std::make_unique<CompiledPass>(compilePass(pass(variant), variant, files_));
    });
}

const CompiledPass& LoadedShader::compiled(const PassVariant& variant) const {
    const std::lock_guard lock(mutex_);
    return compile(variant);
}

const CpuProgram& LoadedShader::cpuProgram(const PassVariant& variant) const {
    const std::lock_guard lock(mutex_);
    return entryFor(variant).cpuProgram.get(
        [&] { return std::make_unique<CpuProgram>(compile(variant)); });
}

bool isShaderFile(std::string_view shader) { return lowerCase(shader).ends_with(".shader"); }

bool isUnityShader(const std::string& name) { return standInShader(lowerCase(name)).has_value(); }

ShaderInfo readShaderFile(const std::filesystem::path& file) {
    return openFileOrStandIn(file)->info();
}

std::vector<std::string> compileShaderFile(const std::filesystem::path& file,
                                           const std::vector<std::string>& keywords) {
    const std::shared_ptr<const LoadedShader> shader = openFileOrStandIn(file);
    const PassVariant variant = {.keywords = {keywords.begin(), keywords.end()}};
    shader->cpuProgram(variant);
    const std::set<std::string>& declared = shader->compiled(variant).declaredKeywords;
    return {declared.begin(), declared.end()};
}

}  // namespace plumbline
