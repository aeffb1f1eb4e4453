// The prefab that Unity makes of a model, written as Unity would save it.
#include <algorithm>
#include <charconv>

#include "base/printable.h"
#include "base/text.h"
#include "load/unity/bounds.h"
#include "load/unity/json_text.h"
#include "load/unity/model_asset.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"

namespace plumbline::unity {
namespace {

std::string yamlOf(const Vector3& v) {
    return "{x: " + shortestText(v.x) + ", y: " + shortestText(v.y) + ", z: " + shortestText(v.z) +
           "}";
}

/// Of a name such as "Rock_LOD1".
std::optional<unsigned> lodOf(const std::string& nodeName) {
    const std::string name = lowerCase(nodeName);
    const std::size_t mark = name.rfind("_lod");
    if (mark == std::string::npos || mark + 5 != name.size() || name.back() < '0' ||
        name.back() > '7')
        return std::nullopt;
    return name.back() - '0';
}

}  // namespace

class ModelPrefabWriter {
public:
    ModelPrefabWriter(const ModelAsset& model, const std::string& guid)
        : model_(model), settings_(model.importer_["meshes"]), guid_(guid) {}

    ModelPrefab write() {
        const std::vector<TreeNode>& nodes = model_.tree().nodes;
        const auto isTop = [](const TreeNode& node) { return node.parent == kNoNode; };
        const bool topIsRoot = model_.tree().format == ModelFormat::Fbx &&
                               !settings_["preserveHierarchy"].flag(false) &&
                               std::count_if(nodes.begin(), nodes.end(), isTop) == 1;
        const Written root =
            writeNode(topIsRoot ? 0 : kNoNode, {}, {"//RootNode", "//RootNode/root"});
        std::vector<Written> written;
        for (std::size_t index = 0; index < nodes.size(); ++index) {
            const TreeNode& node = nodes[index];
            const Written& parent = isTop(node) ? root : written[node.parent];
            // Nobody nests nodes so deep, and their paths would take quadratic room.
            const std::string path =
                parent.path.size() < kLongestPath ? parent.path + "/" + node.name : "";
            written.push_back(
                topIsRoot && index == 0 ? root : writeNode(index, parent, {node.name, path}));
        }
        writeLodGroup(root);
        return std::move(prefab_);
    }

private:
    static constexpr std::size_t kLongestPath = 4096;

    /// What Unity hashes to an ID: the name in its older importers, and the path in its newer ones.
    struct Naming {
        std::string name;
        std::string path;
    };
    struct Written {
        std::int64_t gameObject = 0;
        std::int64_t transform = 0;
        std::string path = {};
        Placement world = {};
    };

    std::int64_t begin(Class type, const Naming& naming, std::int64_t gameObject) {
        const std::int64_t id = ++lastId_;
        const std::string className(classNameOf(type));
        const std::string path =
            type == Class::GameObject ? naming.path : naming.path + "/" + className;
        for (const std::int64_t alias :
             model_.idsOf(type, naming.name, namesakes_[{type, naming.name}]++))
            prefab_.aliases.emplace_back(alias, id);
        prefab_.aliases.emplace_back(hashedId(type, path, namesakes_[{type, path}]++), id);
        prefab_.text += "--- !u!" + std::to_string(static_cast<int>(type)) + " &" +
                        std::to_string(id) + "\n" + className + ":\n";
        if (gameObject != 0) field("m_GameObject", link(gameObject));
        return id;
    }

    void field(std::string_view name, const std::string& value) {
        prefab_.text.append("  ").append(name).append(": ").append(value).append("\n");
    }
    static std::string link(std::int64_t id) { return "{fileID: " + std::to_string(id) + "}"; }
    std::string asset(std::int64_t id) const {
        return "{fileID: " + std::to_string(id) + ", guid: " + jsonOf(guid_) + "}";
    }

    /// The root need not be one of the file's nodes.
    Written writeNode(std::size_t index, const Written& parent, const Naming& naming) {
        static const TreeNode empty = {};
        const TreeNode& node = index == kNoNode ? empty : model_.tree().nodes[index];
        const auto& [x, y, z, w] = node.rotation;
        Written written = {.path = naming.path,
                           .world = parent.world * Placement::ofTransform(
                                                       node.position, node.rotation, node.scale)};
        written.gameObject = begin(Class::GameObject, naming, 0);
        field("m_Name", jsonOf(parent.transform == 0 ? toUtf8(model_.file().stem()) : node.name));
        written.transform = begin(Class::Transform, naming, written.gameObject);
        field("m_LocalPosition", yamlOf(node.position));
        field("m_LocalRotation", "{w: " + shortestText(w) + ", " + yamlOf({x, y, z}).substr(1));
        field("m_LocalScale", yamlOf(node.scale));
        field("m_Father", link(parent.transform));
        if (node.mesh) writeRenderer(index, written, naming);
        return written;
    }

    void writeRenderer(std::size_t index, const Written& written, const Naming& naming) {
        const TreeNode& node = model_.tree().nodes[index];
        const bool isSkinned = (node.hasSkin && model_.importer_["animationType"].flag(true)) ||
                               (node.hasBlendShapes && settings_["importBlendShapes"].flag(true));
        if (!isSkinned) {
            begin(Class::MeshFilter, naming, written.gameObject);
            field("m_Mesh", asset(model_.meshIdsByNode_[index]));
        }
        const std::int64_t id = begin(isSkinned ? Class::SkinnedMeshRenderer : Class::MeshRenderer,
                                      naming, written.gameObject);
        field("m_Enabled",
              node.hidden && !lodOf(node.name) && settings_["importVisibility"].flag(true) ? "0"
                                                                                           : "1");
        std::vector<RawJson> materials;
        for (const SubMesh& part : node.mesh->subMeshes)
            materials.push_back({asset(hashedId(Class::Material, part.name))});
        field("m_Materials", jsonOf(materials));

        const std::optional<unsigned> level = lodOf(node.name);
        if (!level) return;
        lods_[*level].push_back({"{renderer: " + link(id) + "}"});
        for (const Vec3& position : node.mesh->positions)
            lodBounds_.add(written.world.point(Vector3::of(position)));
    }

    void writeLodGroup(const Written& root) {
        if (lods_.empty() || !std::isnormal(root.world.determinant())) return;
        const std::vector<Yaml>& heights = settings_["lODScreenPercentages"].items();
        std::vector<RawJson> levels;
        double usual = 0.5;
        for (const auto& [level, renderers] : lods_) {
            usual = levels.size() + 1 == lods_.size() ? 0.01 : usual / 2;
            const double height =
                levels.size() < heights.size() ? heights[levels.size()].number(usual) : usual;
            levels.push_back({"{screenRelativeHeight: " + shortestText(height) +
                              ", renderers: " + jsonOf(renderers) + "}"});
        }
        Bounds bounds;
        bounds.add(lodBounds_, root.world.inverse());
        const Vector3 size = bounds.high - bounds.low;
        begin(Class::LodGroup, {"//RootNode", root.path}, root.gameObject);
        field("m_LocalReferencePoint", yamlOf(bounds.centre()));
        field("m_Size", shortestText(std::max({size.x, size.y, size.z})));
        field("m_LODs", jsonOf(levels));
    }

    const ModelAsset& model_;
    const Yaml& settings_;
    const std::string& guid_;
    ModelPrefab prefab_;
    std::int64_t lastId_ = 0;
    std::map<std::pair<Class, std::string>, int> namesakes_;
    std::map<unsigned, std::vector<RawJson>> lods_;
    Bounds lodBounds_;
};

ModelPrefab ModelAsset::prefab(const std::string& guid) const {
    if (tree_->format == ModelFormat::Gltf) {
        throw InputError(
            pathText(file_) +
            ": Unity imports glTF through a package, whose objects are not known here; "
            "unpack the instance in Unity, or export the model as FBX");
    }
    return ModelPrefabWriter(*this, guid).write();
}

}  // namespace plumbline::unity
