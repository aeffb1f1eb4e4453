// A model file with its import settings: the meshes, materials and prefab that Unity makes of it.
#pragma once

#include <functional>

#include "load/unity/asset_file.h"
#include "mesh/model_tree.h"

namespace plumbline::unity {

/// An object of a model's prefab has an ID that depends on the version of Unity that imported it.
using IdAliases = std::vector<std::pair<std::int64_t, std::int64_t>>;

struct ModelPrefab {
    std::string text;   ///< As Unity would save it.
    IdAliases aliases;  ///< From each ID that an object may have to its ID in `text`.
};

/// What a sub-mesh is drawn with, unless a renderer says otherwise.
struct ModelMaterial {
    std::string name;
    Reference remapped = {};          ///< The asset that the import settings put in its place.
    std::filesystem::path file = {};  ///< Or a .mat file that Unity has extracted.
    std::optional<Vec3> color = {};  ///< Or the model's own. With none, it is the default material.
};

/// From a .meta file's ModelImporter.
ModelImport readModelImport(const Document& importer);

class ModelAsset {
public:
    using ReadTree = std::function<std::shared_ptr<const ModelTree>(const ModelImport&)>;

    /// `meta` is the model's .meta file. Throws InputError, as do the rest.
    ModelAsset(std::filesystem::path file, std::unique_ptr<const AssetFile> meta,
               const ReadTree& readTree);

    const std::filesystem::path& file() const { return file_; }
    const ModelTree& tree() const { return *tree_; }
    const TreeNode& nodeOfMesh(std::int64_t id) const;
    ModelMaterial material(std::int64_t id) const;
    /// Its meshes and materials are references with this GUID.
    ModelPrefab prefab(const std::string& guid) const;

private:
    friend class ModelPrefabWriter;

    void readIdTable();
    /// Every ID that the importers of any version may have given an object of this name.
    std::vector<std::int64_t> idsOf(Class type, const std::string& name, int namesakesBefore) const;
    std::filesystem::path extractedMaterial(const std::string& name) const;

    std::filesystem::path file_;
    std::unique_ptr<const AssetFile> meta_;
    const Document& importer_;
    std::shared_ptr<const ModelTree> tree_;
    std::multimap<std::pair<Class, std::string>, std::int64_t> listedIds_;
    std::map<std::int64_t, std::size_t> nodesByMeshId_;
    std::vector<std::int64_t> meshIdsByNode_;
    std::map<std::int64_t, std::string> materialsById_;
};

/// The ID of an object that a .meta file does not list: a hash of its class and its name or path.
std::int64_t hashedId(Class type, const std::string& name, int namesakesBefore = 0);
std::string_view classNameOf(Class type);

}  // namespace plumbline::unity
