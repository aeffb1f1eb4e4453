#include "plumbline/scene/scene_file.h"

#include <cmath>
#include <functional>
#include <set>

#include "base/file_bytes.h"
#include "base/parallel.h"
#include "base/printable.h"
#include "base/text.h"
#include "base/wording.h"
#include "load/asset_cache.h"
#include "load/scene_draft.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"
#include "scene/scene_rules.h"

namespace plumbline {
namespace {

/// From version 1 on.
constexpr std::array<SceneDefaults, 2> kDefaultsByVersion = {{
    {},
    {.target = RenderTarget::Texture, .sphereIsUnitys = true, .inlineMeshesGetTangents = true},
}};

/// Before any other key: a newer file's other mistakes would only mislead.
SceneDefaults readVersion(const JsonNode& root) {
    constexpr int kNewest = kDefaultsByVersion.size();
    const std::optional<JsonNode> json = root.child("version");
    const double version = json ? json->number() : 1;
    if (version > kNewest) {
        json->fail("version " + shortestText(version) + " is newer than version " +
                   std::to_string(kNewest) + ", which this Plumbline reads; update Plumbline");
    }
    if (version < 1 || version != std::floor(version)) json->failExpecting("1 or 2");
    return kDefaultsByVersion[static_cast<int>(version) - 1];
}

/// A rule's finding, with the place where its key stands.
std::string locate(const Finding& finding, const JsonDocument& document) {
    const KeyPath& key = finding.key;
    const JsonNode nearest = document.nearest(key);
    if (key.size() == 4 && key[0] == "materials" &&
        document.origin() == JsonDocument::Origin::Written && nearest.path() != key) {
        if (const auto unity = document.nearest({key[0], key[1]}).child("unity_material")) {
            return unity->message(key[3] + " in " + inQuotes(unity->string()) + ": " +
                                  finding.problem);
        }
    }
    // Such a finding has the shader's own file and line, and the user never wrote the key.
    const bool isOfShader = key.size() == 3 && key[2] == "shader" && !nearest.isFromOverride();
    if (isOfShader && document.origin() == JsonDocument::Origin::Generated)
        return nearest.place() + ": " + finding.problem;
    return nearest.place() + ": " + finding.text();
}

void dropUnusedTexturedMaterials(SceneDraft& draft) {
    std::set<std::string_view> used;
    for (const Object& object : draft.scene.objects) {
        used.insert(object.materials.begin(), object.materials.end());
    }
    if (draft.scene.sky) used.insert(draft.scene.sky->material);
    std::erase_if(draft.textures, [&](const auto& entry) {
        return !used.contains(entry.first) && draft.scene.materials.erase(entry.first) != 0;
    });
}

/// Work on a file.
struct AssetJob {
    JsonNode writtenAt;
    std::function<void()> run;
    bool usesAllThreads = false;  ///< So it runs by itself.
};
using AssetJobs = std::vector<AssetJob>;

/// Reports the first failure in the scene's order, whichever thread meets it first.
void runAssetJobs(const AssetJobs& jobs, int threads) {
    std::vector<std::string> failures(jobs.size());
    const auto run = [&](std::size_t job) {
        try {
            jobs[job].run();
        } catch (const InputError& error) {
            failures[job] = error.what();
        }
    };
    parallelFor(jobs.size(), threads, [&](std::size_t job, int) {
        if (!jobs[job].usesAllThreads) run(job);
    });
    for (std::size_t job = 0; job < jobs.size(); ++job) {
        if (jobs[job].usesAllThreads) run(job);
        if (!failures[job].empty()) jobs[job].writtenAt.fail(failures[job]);
    }
}

using DecodedMeshes = std::map<MeshSource, std::shared_ptr<const DecodedMesh>>;

/// A terrain's triangles are known before it is made. A mesh file that is not yet read has one.
void checkSceneTriangles(const SceneDraft& draft, const DecodedMeshes& meshes) {
    std::int64_t triangles = 0;
    for (std::size_t index = 0; index < draft.scene.objects.size(); ++index) {
        const Mesh* mesh = draft.scene.objects[index].mesh.get();
        if (const auto request = draft.meshes.find(index); request != draft.meshes.end()) {
            const MeshSource& source = request->second.source;
            if (const auto& decoded = meshes.at(source)) {
                mesh = &decoded->mesh;
            } else {
                const std::int64_t cells = source.resolution;
                triangles += source.isHeightmap ? 2 * cells * cells : 1;
            }
        }
        if (mesh != nullptr) triangles += static_cast<std::int64_t>(mesh->triangleCount());
        if (triangles <= limits::kSceneTriangles) continue;
        throw BrokenRule({"objects", std::to_string(index)},
                         "this object takes the scene over the limit of " +
                             std::to_string(limits::kSceneTriangles) + " triangles");
    }
}

void giveObjectsTheirMeshes(SceneDraft& draft, const DecodedMeshes& meshes) {
    std::set<const DecodedMesh*> warnedOf;
    for (const auto& [object, request] : draft.meshes) {
        const std::shared_ptr<const DecodedMesh>& decoded = meshes.at(request.source);
        draft.scene.objects[object].mesh = {decoded, &decoded->mesh};
        if (!warnedOf.insert(decoded.get()).second) continue;
        for (const std::string& warning : decoded->warnings) draft.warn(request.writtenAt, warning);
    }
}

/// Decodes each distinct asset once, on all threads. Every size is checked first, so that a refusal
/// does not wait for the other files.
void decodeAssets(SceneDraft& draft, AssetCache& cache, int threads) {
    AssetJobs checks;
    AssetJobs jobs;
    AssetJobs terrainJobs;
    DecodedMeshes meshes;
    for (const auto& [object, request] : draft.meshes) {
        const auto added = meshes.try_emplace(request.source);
        if (!added.second) continue;
        const auto check = [&cache, at = added.first] {
            if (at->first.isHeightmap) return cache.checkImage(at->first.file);
            checkedFileSize(at->first.file, limits::kAssetFileBytes);
        };
        const auto decode = [&cache, at = added.first] { at->second = cache.mesh(at->first); };
        checks.push_back({request.writtenAt, check});
        (request.source.isHeightmap ? terrainJobs : jobs).push_back({request.writtenAt, decode});
    }
    std::map<TextureSource, std::shared_ptr<const Texture>> textures;
    const auto addTexture = [&](const TextureRequest& request) {
        const auto added = textures.try_emplace(request.source);
        if (!added.second) return;
        for (const std::filesystem::path& file : request.source.files) {
            if (request.source.saved.decode) break;  // Its size has been checked.
            checks.push_back({request.writtenAt, [&cache, file] { cache.checkImage(file); }});
        }
        const auto decode = [&cache, threads, at = added.first] {
            at->second = cache.texture(at->first, threads);
        };
        jobs.push_back({request.writtenAt, decode, request.source.files.size() > 1});
    };
    for (const auto& [material, requests] : draft.textures) {
        for (const auto& [property, request] : requests) addTexture(request);
    }
    for (const auto& [target, request] : draft.otherTextures) addTexture(request);
    checkSceneTriangles(draft, meshes);
    runAssetJobs(checks, threads);
    runAssetJobs(jobs, threads);
    // A few bytes can ask for a terrain of gigabytes, so terrains wait until all else is counted.
    checkSceneTriangles(draft, meshes);
    runAssetJobs(terrainJobs, threads);

    giveObjectsTheirMeshes(draft, meshes);
    for (const auto& [target, request] : draft.otherTextures) *target = textures[request.source];
    for (const auto& [material, requests] : draft.textures) {
        for (const auto& [property, request] : requests) {
            draft.scene.materials[material].properties[property] = textures[request.source];
        }
    }
}

/// A shader from Unity was most likely written against a texture, which is what its editor shows.
void warnOfDefaultTarget(SceneDraft& draft, const JsonDocument& document) {
    if (draft.defaults.target == RenderTarget::Texture) return;
    for (const KeyPath& key : filesThatDependOnTarget(draft.scene)) {
        draft.warn(
            document.nearest(key),
            R"(this shader's result can depend on "target", which version 1 takes as )"
            R"("back_buffer" while Unity's editor draws into a texture; set "version": 2 or )"
            R"("target": "texture" to match it, or "target": "back_buffer" to keep this picture)");
    }
}

Scene readScene(const JsonDocument& document, unity::ImportedScene imported,
                const LoadOptions& options) {
    const SceneDefaults defaults = readVersion(document.root());
    const JsonFields root(document.root(), {"$schema",
                                            "version",
                                            "size",
                                            "color_space",
                                            "target",
                                            "msaa",
                                            "half",
                                            "color_format",
                                            "time",
                                            "background",
                                            "ambient",
                                            "camera",
                                            "light",
                                            "lights",
                                            "fog",
                                            "sky",
                                            "reflection_probes",
                                            "globals",
                                            "include_dirs",
                                            "textures",
                                            "materials",
                                            "objects"});
    if (const auto schema = root.find("$schema")) schema->string();  // For editors.

    SceneDraft draft = {document.file().parent_path(), defaults, std::move(imported)};
    draft.warnings = draft.imported.warnings;
    readSettings(root, draft);
    readMaterials(root, draft, options.cache->projects());
    readSurroundings(root, draft);
    readObjects(root, draft);
    orderSubMeshMaterials(draft);
    applySceneRules(draft.scene, Assets::Pending);
    warnOfMissingTangents(draft);

    dropUnusedTexturedMaterials(draft);
    decodeAssets(draft, *options.cache, options.threads);
    orderSubMeshMaterials(draft);
    for (const Finding& finding : applySceneRules(draft.scene, Assets::Loaded)) {
        const KeyPath& key = finding.key;
        if (key.size() == 3 && key[2] == "keywords" &&
            draft.materialsWithSavedKeywords.contains(key[1]))
            continue;
        if (draft.takesWarnings()) draft.warnings.push_back(locate(finding, document));
    }
    if (options.warnings != nullptr) {
        if (!root.find("target")) warnOfDefaultTarget(draft, document);
        options.warnings->insert(options.warnings->end(), draft.warnings.begin(),
                                 draft.warnings.end());
    }
    return std::move(draft.scene);
}

Scene readOverridden(JsonDocument& document, unity::ImportedScene imported,
                     const LoadOptions& options) {
    for (const std::string& assignment : options.overrides) document.applyOverride(assignment);
    try {
        return readScene(document, std::move(imported), options);
    } catch (const BrokenRule& rule) {
        throw InputError(locate(rule.finding, document));
    }
}

LoadOptions withCache(LoadOptions options) {
    if (!options.cache) options.cache = makeBatchAssetCache();
    return options;
}

Scene readSceneText(FileBytes text, const std::filesystem::path& file, const LoadOptions& options) {
    JsonDocument document(std::move(text), file);
    return readOverridden(document, {}, withCache(options));
}

Scene readUnityFile(const std::filesystem::path& file, const LoadOptions& options) {
    unity::ImportedScene imported = unity::importScene(file, *options.cache);
    JsonDocument document(std::move(imported.text), file, JsonDocument::Origin::Generated);
    for (const auto& [key, json] : imported.adjustments) document.set(key, json);
    return readOverridden(document, std::move(imported), options);
}

}  // namespace

void SceneDraft::warn(const JsonNode& at, const std::string& problem) {
    if (takesWarnings()) warnings.push_back(at.message(problem));
}

std::filesystem::path SceneDraft::readPath(const JsonNode& written) const {
    const std::string text = written.string();
    try {
        return resolvePath(folder, text);
    } catch (const InputError& error) {
        written.fail(error.what());
    }
}

Scene loadScene(const std::filesystem::path& file, const LoadOptions& options) {
    if (unity::isUnityFile(file)) return readUnityFile(file, withCache(options));
    return readSceneText(decodeTextKeepingCrLf({file, limits::kTextFileBytes}), file, options);
}

Scene parseScene(std::string_view text, const std::filesystem::path& file,
                 const LoadOptions& options) {
    if (text.size() > limits::kTextFileBytes) {
        throw InputError(pathText(file) + ": the text is over the limit of " +
                         std::to_string(limits::kTextFileBytes) + " bytes");
    }
    return readSceneText(FileBytes(decodeText(std::string(text))), file, options);
}

}  // namespace plumbline
