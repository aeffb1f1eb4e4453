#include "load/unity/scene_assets.h"

#include <algorithm>

#include "base/printable.h"
#include "base/text.h"
#include "load/asset_cache.h"
#include "load/unity/built_ins.h"
#include "load/unity/mesh_asset.h"
#include "load/unity/texture_meta.h"
#include "mesh/weld.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"

namespace plumbline::unity {
namespace {

/// As opposed to a model, which an importer turns into objects.
bool isSavedByUnity(const std::filesystem::path& file) {
    const std::string extension = lowerCase(toUtf8(file.extension()));
    return extension == ".prefab" || extension == ".mat" || extension == ".asset" ||
           extension == ".mesh";
}

/// Puts the place of `use` before what `find` throws.
template <class Find>
auto findingAt(const AssetUse& use, std::string_view what, const Find& find) {
    try {
        return find();
    } catch (const InputError& error) {
        throw InputError(use.written->place() + ": this " + std::string(what) + ": " +
                         error.what());
    }
}

std::string builtInRefusal(const Reference& reference) {
    return "it is number " + std::to_string(reference.id) +
           " of those built into Unity, for which Plumbline has no stand-in; use one from the "
           "project";
}

}  // namespace

std::string LeftOut::text() const {
    std::string text;
    for (const auto& [noun, count] : counts_) text.append(", ").append(countText(count, noun));
    for (const std::string_view note : notes_) text.append(", ").append(note);
    return text.empty() ? text : text.substr(2);
}

const ModelAsset& SceneAssets::model(const std::filesystem::path& file) {
    if (const auto known = models_.find(file); known != models_.end()) return known->second;
    const auto readTree = [&](const ModelImport& import) { return cache_.modelTree(file, import); };
    const ModelAsset& model =
        models_
            .try_emplace(file, file,
                         std::make_unique<const AssetFile>(metaOf(file), limits::kUnityFileBytes),
                         readTree)
            .first->second;
    scene_.warnings.insert(scene_.warnings.end(), model.tree().warnings.begin(),
                           model.tree().warnings.end());
    return model;
}

const AssetFile& SceneAssets::assetFile(const std::filesystem::path& file) {
    return files_.try_emplace(file, file, limits::kTextFileBytes).first->second;
}

PrefabSource SceneAssets::prefab(const std::string& guid) {
    const std::filesystem::path file = project_.find(guid);
    if (isSavedByUnity(file))
        return {std::make_unique<const AssetFile>(file, limits::kTextFileBytes)};
    const std::string extension = lowerCase(toUtf8(file.extension()));
    if (extension == ".spm" || extension == ".st" || extension == ".st9") {
        leftOut.note("SpeedTree models");
        return {
            std::make_unique<const AssetFile>("--- !u!1 &1\nGameObject:\n  m_IsActive: 0\n", file)};
    }
    ModelPrefab made = model(file).prefab(guid);
    return {std::make_unique<const AssetFile>(std::move(made.text), file), std::move(made.aliases)};
}

// A dot would end the name in a `--set`.
std::string SceneAssets::unusedName(std::string name) {
    constexpr std::size_t kLongest = 100;
    name = jsonOf(name.substr(0, kLongest));
    std::erase_if(name, [](char c) { return c == '"' || c == '\\'; });
    std::replace_if(
        name.begin(), name.end(), [](char c) { return c == '.' || c == '#' || c == '='; }, '_');
    const int count = ++namesInUse_[name];
    return count == 1 && !name.empty() ? name : name + "#" + std::to_string(count);
}

NamedMesh SceneAssets::addMesh(const std::string& name, std::shared_ptr<const Mesh> mesh) {
    NamedMesh named = {unusedName("mesh " + name), std::move(mesh), {}};
    for (const Vec3& position : named.mesh->positions) named.bounds.add(Vector3::of(position));
    scene_.meshes[named.name] = named.mesh;
    return named;
}

const NamedMesh& SceneAssets::mesh(const AssetUse& use) {
    if (const auto known = meshes_.find(keyOf(use)); known != meshes_.end()) return known->second;
    return meshes_[keyOf(use)] = findingAt(use, "mesh", [&] { return readMesh(use); });
}

NamedMesh SceneAssets::readMesh(const AssetUse& use) {
    const Reference& reference = use.reference;
    if (std::shared_ptr<const Mesh> mesh = builtInMesh(reference))
        return addMesh(std::to_string(reference.id), std::move(mesh));
    if (reference.isBuiltIn()) throw InputError(builtInRefusal(reference));
    const AssetFile* home = use.home;
    if (!reference.guid.empty()) {
        const std::filesystem::path file = project_.find(reference.guid);
        if (!isSavedByUnity(file)) {
            const TreeNode& node = model(file).nodeOfMesh(reference.id);
            return addMesh(node.name, node.mesh);
        }
        home = &assetFile(file);
    }
    const Document* document = home->find(reference.id);
    if (document == nullptr || document->type != Class::Mesh) {
        throw InputError(pathText(home->path()) + " has no mesh with the ID " +
                         std::to_string(reference.id) + "; is the file cut off?");
    }
    return addMesh((*document)["m_Name"].text(),
                   std::make_shared<const Mesh>(readMeshAsset(*home, *document)));
}

const NamedMesh& SceneAssets::subMesh(const NamedMesh& whole, std::size_t index) {
    const Mesh& mesh = *whole.mesh;
    if (mesh.subMeshes.size() <= 1) return whole;
    NamedMesh& part = subMeshes_[{&mesh, index}];
    if (part.mesh) return part;
    const auto first =
        mesh.indices.begin() + static_cast<std::ptrdiff_t>(3 * mesh.subMeshes[index].firstTriangle);
    Mesh own = meshOfTriangles(
        mesh,
        {first, first + static_cast<std::ptrdiff_t>(3 * mesh.subMeshes[index].triangleCount)});
    weld(own);
    return part = addMesh(mesh.subMeshes[index].name, std::make_shared<const Mesh>(std::move(own)));
}

const std::optional<std::string>& SceneAssets::material(const AssetUse& use) {
    if (const auto known = materials_.find(keyOf(use)); known != materials_.end())
        return known->second;
    std::optional<std::string> name = findingAt(use, "material", [&] { return readMaterial(use); });
    return materials_[keyOf(use)] = std::move(name);
}

std::optional<std::string> SceneAssets::readMaterial(const AssetUse& use) {
    const Reference& reference = use.reference;
    if (!reference) {
        scene_.warnings.push_back(use.written->place() +
                                  ": a renderer has no material, so it is magenta, as in Unity");
        return addMaterial("None",
                           {R"({"shader": "Unlit/Color", "properties": {"_Color": [1, 0, 1]}})"});
    }
    if (const std::string_view json = builtInMaterialJson(reference); !json.empty())
        return addMaterial("Default", {std::string(json)});
    if (reference.isBuiltIn()) throw InputError(builtInRefusal(reference));
    if (reference.guid.empty()) {
        const Document* document = use.home->find(reference.id);
        if (document == nullptr || document->type != Class::Material)
            throw InputError("it is not in the file; is the file cut off?");
        return addSaved((*document)["m_Name"].text(), readSavedMaterial(*use.home, reference.id));
    }
    const std::filesystem::path file = project_.find(reference.guid);
    const std::string extension = lowerCase(toUtf8(file.extension()));
    if (extension == ".shadergraph") return std::nullopt;
    if (!isSavedByUnity(file)) return addOfModel(model(file).material(reference.id), use);
    if (extension != ".mat")
        return addSaved(toUtf8(file.stem()), readSavedMaterial(assetFile(file), reference.id));
    return addSaved(toUtf8(file.stem()), readSavedMaterial({file, limits::kUnityFileBytes}));
}

std::optional<std::string> SceneAssets::addSaved(const std::string& name, SavedMaterial material) {
    material = withParents(std::move(material), project_);
    if (usesShaderGraph(material, project_)) return std::nullopt;
    const std::string own = unusedName(name);
    scene_.materials[own] = std::move(material);
    materialsJson_.add(own, JsonObject().add("unity_material", own).json());
    return own;
}

std::optional<std::string> SceneAssets::addOfModel(const ModelMaterial& material,
                                                   const AssetUse& use) {
    if (material.remapped && !material.remapped.guid.empty()) {
        // A model may name another model's material, and that one the first's.
        materials_[keyOf(use)] = std::nullopt;
        return this->material({material.remapped, nullptr, use.written});
    }
    if (!material.file.empty())
        return addSaved(toUtf8(material.file.stem()),
                        readSavedMaterial({material.file, limits::kUnityFileBytes}));
    const bool isUrp = settings().pipeline == Pipeline::Universal;
    const float grey = isUrp ? 0.5f : 1.0f;
    if (material.color) leftOut.note("all but the color of materials embedded in models");
    const Vec3 color = material.color.value_or(Vec3{grey, grey, grey});
    if (!std::isfinite(color[0] + color[1] + color[2]))
        throw InputError("its color is not finite; export the model again");
    return addMaterial(
        material.color ? material.name : "Default",
        JsonObject()
            .add("shader", isUrp ? "Universal Render Pipeline/Lit" : "Standard")
            .add("properties", JsonObject().add(isUrp ? "_BaseColor" : "_Color", color).json())
            .json());
}

std::string SceneAssets::addMaterial(const std::string& name, const RawJson& json) {
    std::string own = unusedName(name);
    materialsJson_.add(own, json);
    return own;
}

std::string SceneAssets::texture(const AssetUse& use) {
    return findingAt(use, "texture", [&] {
        if (use.reference.isBuiltIn()) throw InputError(builtInRefusal(use.reference));
        const std::filesystem::path file = project_.find(use.reference.guid);
        std::string name = unusedName(toUtf8(file.stem()));
        scene_.textures[name] = importTexture(file, use.reference.id, settings().textures).source;
        return name;
    });
}

}  // namespace plumbline::unity
