// The meshes, materials and prefabs that one scene refers to, each found and read once.
#pragma once

#include <set>

#include "load/unity/bounds.h"
#include "load/unity/imported_scene.h"
#include "load/unity/json_text.h"
#include "load/unity/prefab.h"

namespace plumbline::unity {

/// What Unity would show and Plumbline does not, for one short warning.
class LeftOut {
public:
    void count(std::string_view noun) { ++counts_[noun]; }
    void note(std::string_view what) { notes_.insert(what); }
    /// "3 scripts, 1 terrain, post-processing", or "".
    std::string text() const;

private:
    std::map<std::string_view, std::int64_t> counts_;
    std::set<std::string_view> notes_;
};

/// Under its name in ImportedScene::meshes.
struct NamedMesh {
    std::string name;
    std::shared_ptr<const Mesh> mesh;
    Bounds bounds;
};

/// What is found is added to the scene. All of these throw InputError.
class SceneAssets {
public:
    SceneAssets(ImportedScene& scene, AssetCache& cache)
        : scene_(scene), project_(*scene.project), cache_(cache) {}

    const ProjectSettings& settings() const { return project_.settings(); }
    PrefabSource prefab(const std::string& guid);
    const NamedMesh& mesh(const AssetUse& use);
    /// A mesh of only that sub-mesh's triangles.
    const NamedMesh& subMesh(const NamedMesh& whole, std::size_t index);
    /// Its name among the scene's materials. None for a Shader Graph's.
    const std::optional<std::string>& material(const AssetUse& use);
    /// Its name among the scene's textures.
    std::string texture(const AssetUse& use);
    /// The scene file's "materials".
    RawJson materialsJson() const { return materialsJson_.json(); }

    LeftOut leftOut;

private:
    using Key = std::pair<Reference, const AssetFile*>;
    static Key keyOf(const AssetUse& use) {
        return {use.reference, use.reference.guid.empty() ? use.home : nullptr};
    }

    const ModelAsset& model(const std::filesystem::path& file);
    const AssetFile& assetFile(const std::filesystem::path& file);
    NamedMesh addMesh(const std::string& name, std::shared_ptr<const Mesh> mesh);
    NamedMesh readMesh(const AssetUse& use);
    std::optional<std::string> readMaterial(const AssetUse& use);
    std::optional<std::string> addSaved(const std::string& name, SavedMaterial material);
    std::optional<std::string> addOfModel(const ModelMaterial& material, const AssetUse& use);
    std::string addMaterial(const std::string& name, const RawJson& json);
    std::string unusedName(std::string name);

    ImportedScene& scene_;
    const Project& project_;
    AssetCache& cache_;
    std::map<std::filesystem::path, ModelAsset> models_;
    std::map<std::filesystem::path, AssetFile> files_;
    std::map<Key, NamedMesh> meshes_;
    std::map<std::pair<const Mesh*, std::size_t>, NamedMesh> subMeshes_;
    std::map<Key, std::optional<std::string>> materials_;
    std::map<std::string, int> namesInUse_;
    JsonObject materialsJson_;
};

}  // namespace plumbline::unity
