// The scene file's objects and their meshes.
#include "base/text.h"
#include "load/scene_draft.h"
#include "mesh/tangent_frames.h"
#include "plumbline/base/limits.h"
#include "plumbline/scene/mesh_shapes.h"
#include "scene/scene_rules.h"

namespace plumbline {
namespace {

/// A colour with a part of this or more was probably typed from 0 to 255.
constexpr float kColorTypedAsByte = 16;

template <Mesh (*make)()>
std::shared_ptr<const Mesh> madeOnce() {
    static const auto mesh = std::make_shared<const Mesh>(make());
    return mesh;
}

std::shared_ptr<const Mesh> readBuiltInMesh(const JsonNode& json, const SceneDefaults& defaults) {
    if (json.string().find('.') != std::string::npos) {
        json.fail(R"(a mesh file is written {"file": )" + inQuotes(json.string()) + "}");
    }
    const auto sphere = defaults.sphereIsUnitys ? madeOnce<unitySphereMesh> : madeOnce<sphereMesh>;
    const std::array makers = {
        madeOnce<quadMesh>,    madeOnce<planeMesh>,    madeOnce<cubeMesh>,  sphere,
        madeOnce<capsuleMesh>, madeOnce<cylinderMesh>, madeOnce<sphereMesh>};
    return makers[readChoice(
        json, {"quad", "plane", "cube", "sphere", "capsule", "cylinder", "uv_sphere"})]();
}

template <std::size_t N>
std::array<float, N> readVector(const JsonNode& json) {
    return readNumbers<float, N>(json);
}

template <std::size_t N>
void readAttribute(const std::optional<JsonNode>& json, std::vector<std::array<float, N>>& list,
                   std::array<float, N> (*read)(const JsonNode&) = readVector<N>) {
    if (!json) return;
    json->forEach([&](const JsonNode& entry) {
        list.push_back(read(entry));
        // Only now, since a flat list of numbers would ask for many times the room it needs.
        if (list.size() == 1) list.reserve(json->size());
    });
}

std::shared_ptr<const Mesh> readInlineMesh(const JsonFields& fields, const KeyPath& key,
                                           const SceneDefaults& defaults) {
    const JsonNode positions =
        fields.require("positions", R"(give them, a "file" or a "heightmap")");
    const JsonNode indices = fields.require("indices", "give three for each triangle");
    Mesh mesh;
    readAttribute(positions, mesh.positions);
    readAttribute(fields.find("normals"), mesh.normals);
    readAttribute(fields.find("tangents"), mesh.tangents);
    for (std::size_t set = 0; set < mesh.uvs.size(); ++set) {
        readAttribute(fields.find("uv" + std::to_string(set)), mesh.uvs[set]);
    }
    readAttribute(fields.find("colors"), mesh.colors, readColor);
    mesh.indices.reserve(indices.size());
    indices.forEach([&](const JsonNode& entry) {
        const int index = entry.integer();
        if (index < 0) entry.failExpecting("an index, counted from 0");
        mesh.indices.push_back(index);
    });
    requireMeshData(mesh, key);
    if (mesh.tangents.empty() && defaults.inlineMeshesGetTangents) addTangents(mesh);
    return std::make_shared<const Mesh>(std::move(mesh));
}

/// A C++ shader does not declare that it needs tangents. It is taken to if it reads a normal map or
/// a relief, or passes a tangent on. The two that project their textures make their own.
bool needsTangents(const std::string& materialName, const SceneDraft& draft) {
    const std::string& id = draft.scene.materials.at(materialName).shader;
    if (id == "triplanar" || id == "biplanar") return false;
    const ShaderInfo* shader = findShader(id);
    if (shader == nullptr) return false;
    if (const auto textures = draft.textures.find(materialName); textures != draft.textures.end()) {
        for (const auto& [name, request] : textures->second) {
            if (request.source.settings.type == TextureType::Normal) return true;
            const PropertyInfo* property = shader->findProperty(name);
            if (property != nullptr && property->defaultTexture == "bump") return true;
        }
    }
    const auto isRelief = [](const PropertyInfo& p) { return p.relief != Relief::None; };
    const auto isTangent = [](const VaryingInfo& v) { return v.name.starts_with("tangent"); };
    return std::any_of(shader->properties.begin(), shader->properties.end(), isRelief) ||
           std::any_of(shader->varyings.begin(), shader->varyings.end(), isTangent);
}

void checkInlineMesh(const JsonFields& fields, std::size_t index, SceneDraft& draft) {
    const Object& object = draft.scene.objects[index];
    const auto isByte = [](const Vec4& color) {
        return *std::max_element(color.begin(), color.end()) >= kColorTypedAsByte;
    };
    if (std::any_of(object.mesh->colors.begin(), object.mesh->colors.end(), isByte)) {
        draft.warn(*fields.find("colors"),
                   "colours run from 0 to 1; if these are from 0 to 255, divide them by 255");
    }
    if (object.mesh->tangents.empty() && !object.mesh->indices.empty())
        draft.inlineMeshesWithoutTangents.emplace(index, fields.object());
}

MeshRequest readMeshFile(const JsonFields& fields, const JsonNode& file, const SceneDraft& draft) {
    MeshSource source = {draft.readPath(file)};
    fields.read("node", source.node);
    if (const auto node = fields.find("node"); node && source.node.empty()) {
        node->fail("it is empty; give a node's name, or leave it out for the whole file");
    }
    return {source, file};
}

MeshRequest readHeightmap(const JsonFields& fields, const JsonNode& file, const SceneDraft& draft) {
    MeshSource source;
    source.isHeightmap = true;
    fields.read("size", source.size);
    if (source.size[0] <= 0 || source.size[2] <= 0) {
        fields.find("size")->fail("its x and z must be greater than 0");
    }
    fields.read("resolution", source.resolution);
    const std::int64_t cells = source.resolution;
    if (cells < 1 || cells * cells > limits::kMeshTriangles / 2) {
        fields.find("resolution")
            ->fail(std::to_string(cells) + " cells a side are outside the limit of 1 cell to " +
                   std::to_string(limits::kMeshTriangles) + " triangles");
    }
    source.file = draft.readPath(file);
    return {source, file};
}

/// Refuses the keys that belong to another form of mesh than the one that `form` has chosen.
void refuseKeysBesides(const JsonNode& mesh, std::string_view form,
                       std::initializer_list<std::string_view> keys) {
    for (const JsonMember& member : mesh.members()) {
        if (member.key == form || std::count(keys.begin(), keys.end(), member.key) != 0) continue;
        member.value.fail("it does not go with " + inQuotes(form) + "; remove one of them");
    }
}

void readObjectMesh(const JsonNode& json, std::size_t index, SceneDraft& draft) {
    std::shared_ptr<const Mesh>& mesh = draft.scene.objects[index].mesh;
    if (json.kind() == JsonNode::Kind::String) {
        const auto imported = draft.imported.meshes.find(json.string());
        mesh = imported != draft.imported.meshes.end() ? imported->second
                                                       : readBuiltInMesh(json, draft.defaults);
        return;
    }
    if (json.kind() != JsonNode::Kind::Object) json.failExpecting(R"(a name like "quad", or { })");
    const JsonFields fields(
        json, {"file", "node", "heightmap", "size", "resolution", "positions", "indices", "normals",
               "tangents", "uv0", "uv1", "uv2", "uv3", "colors"});
    if (const auto file = fields.find("file")) {
        refuseKeysBesides(json, "file", {"node"});
        draft.meshes.emplace(index, readMeshFile(fields, *file, draft));
    } else if (const auto heights = fields.find("heightmap")) {
        refuseKeysBesides(json, "heightmap", {"size", "resolution"});
        draft.meshes.emplace(index, readHeightmap(fields, *heights, draft));
    } else {
        mesh = readInlineMesh(fields, {"objects", std::to_string(index), "mesh"}, draft.defaults);
        refuseKeysBesides(json, "positions",
                          {"indices", "normals", "tangents", "uv0", "uv1", "uv2", "uv3", "colors"});
        checkInlineMesh(fields, index, draft);
    }
}

void readObjectMaterials(const JsonFields& fields, std::size_t index, SceneDraft& draft) {
    const KeyPath at = {"objects", std::to_string(index)};
    std::vector<std::string>& names = draft.scene.objects[index].materials;
    const auto add = [&](const JsonNode& name, const KeyPath& key) {
        names.push_back(name.string());
        requireMaterial(draft.scene, names.back(), key);
    };
    const std::optional<JsonNode> several = fields.find("materials");
    if (!several || fields.find("material")) {
        add(fields.require("material", R"(name one from "materials")"), at / "material");
    }
    if (!several) return;

    if (several->kind() == JsonNode::Kind::Object) {
        SubMeshMaterials choice = {*several, std::nullopt};
        if (!names.empty()) choice.fallback = names[0];
        draft.subMeshMaterials.emplace(index, choice);
        for (const JsonMember& part : several->members()) {
            add(part.value, at / "materials" / part.key);
        }
        return;
    }
    if (several->kind() != JsonNode::Kind::List) {
        several->failExpecting("a list of materials, or an object of them by sub-mesh name");
    }
    if (!names.empty()) several->fail(R"(give "material" or a list of "materials", not both)");
    several->forEach([&](const JsonNode& name) {
        if (names.size() == limits::kSceneItems) several->fail("the list is longer than the limit");
        add(name, at / "materials" / std::to_string(names.size()));
    });
}

AffineMatrix readAffineMatrix(const JsonNode& json) {
    AffineMatrix matrix = {};
    if (json.kind() != JsonNode::Kind::List || json.size() != matrix.size())
        json.failExpecting("three rows of four numbers");
    std::size_t next = 0;
    json.forEach([&](const JsonNode& row) { matrix[next++] = readNumbers<double, 4>(row); });
    return matrix;
}

void readObject(const JsonNode& json, SceneDraft& draft) {
    const JsonFields fields(
        json, {"mesh", "material", "materials", "position", "rotation", "scale", "spin", "matrix",
               "cast_shadows", "receive_shadows", "in_reflections", "reflection_probes", "name"});
    const std::size_t index = draft.scene.objects.size();
    Object& object = draft.scene.objects.emplace_back();
    fields.read("name", object.name);
    fields.read("position", object.position);
    fields.read("rotation", object.rotation);
    fields.read("scale", object.scale);
    fields.read("spin", object.spin);
    if (const auto matrix = fields.find("matrix")) object.matrix = readAffineMatrix(*matrix);
    fields.read("cast_shadows", object.castShadows, {"off", "on", "two_sided", "shadows_only"});
    fields.read("receive_shadows", object.receiveShadows);
    fields.read("in_reflections", object.inReflections);
    fields.read("reflection_probes", object.usesProbes);
    const JsonNode mesh =
        fields.require("mesh", R"(give a name like "quad", or {"file": "NAME.fbx"})");
    readObjectMaterials(fields, index, draft);
    readObjectMesh(mesh, index, draft);
}

std::vector<std::string> inSubMeshOrder(const SubMeshMaterials& choice, const Mesh& mesh) {
    if (mesh.subMeshes.empty()) choice.byName.fail(R"(the mesh has no sub-meshes; use "material")");
    std::vector<std::string> parts;
    parts.reserve(mesh.subMeshes.size());
    for (const SubMesh& part : mesh.subMeshes) parts.push_back(part.name);

    std::map<std::string, std::string> chosen;
    for (const JsonMember& member : choice.byName.members()) {
        if (std::find(parts.begin(), parts.end(), member.key) == parts.end()) {
            member.value.fail("unknown sub-mesh " + inQuotes(member.key) +
                              didYouMean(member.key, parts));
        }
        chosen[member.key] = member.value.string();
    }
    std::vector<std::string> materials;
    for (const std::string& part : parts) {
        if (const auto found = chosen.find(part); found != chosen.end()) {
            materials.push_back(found->second);
        } else if (choice.fallback) {
            materials.push_back(*choice.fallback);
        } else {
            choice.byName.fail("the sub-mesh " + inQuotes(part) +
                               R"( has no material; add it, or a "material" for all the rest)");
        }
    }
    return materials;
}

}  // namespace

void readObjects(const JsonFields& root, SceneDraft& draft) {
    const JsonNode objects = root.require("objects", "list what is to be drawn");
    const std::size_t count = objects.size();
    if (count > limits::kSceneItems) {
        objects.fail(std::to_string(count) + " objects are over the limit of " +
                     std::to_string(limits::kSceneItems));
    }
    objects.forEach([&](const JsonNode& object) { readObject(object, draft); });
}

void warnOfMissingTangents(SceneDraft& draft) {
    if (draft.inlineMeshesWithoutTangents.empty()) return;
    const std::set<std::string> filesThatDo = materialsThatReadTangents(draft.scene);
    const auto needsThem = [&](const std::string& name) {
        return filesThatDo.contains(name) || needsTangents(name, draft);
    };
    for (const auto& [object, mesh] : draft.inlineMeshesWithoutTangents) {
        const std::vector<std::string>& materials = draft.scene.objects[object].materials;
        if (std::none_of(materials.begin(), materials.end(), needsThem)) continue;
        draft.warn(
            mesh,
            R"(its material needs tangents, and in version 1 the missing ones are (1, 0, 0, 1) )"
            R"(whatever the UVs; give "tangents", or set "version": 2 to have them made)");
    }
}

void orderSubMeshMaterials(SceneDraft& draft) {
    for (const auto& [index, choice] : draft.subMeshMaterials) {
        Object& object = draft.scene.objects[index];
        if (object.mesh) object.materials = inSubMeshOrder(choice, *object.mesh);
    }
}

}  // namespace plumbline
