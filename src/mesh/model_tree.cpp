#include "mesh/model_tree.h"

#include <algorithm>

#include "mesh/model_parts.h"

namespace plumbline {
namespace {

/// Shepperd's method: the largest of the four parts is found first, and divides the others.
std::array<double, 4> quaternionOf(const Placement& rotation) {
    const auto& [x, y, z, origin] = rotation;
    const std::array<std::array<double, 4>, 4> candidates = {{
        {1 + x.x - y.y - z.z, x.y + y.x, x.z + z.x, y.z - z.y},
        {x.y + y.x, 1 - x.x + y.y - z.z, y.z + z.y, z.x - x.z},
        {x.z + z.x, y.z + z.y, 1 - x.x - y.y + z.z, x.y - y.x},
        {y.z - z.y, z.x - x.z, x.y - y.x, 1 + x.x + y.y + z.z},
    }};
    std::size_t largest = 3;
    for (std::size_t i = 0; i < 3; ++i) {
        if (candidates[i][i] > candidates[largest][largest]) largest = i;
    }
    std::array<double, 4> quaternion = candidates[largest];
    const double length = 2 * std::sqrt(quaternion[largest]);
    for (double& part : quaternion) part /= length;
    return quaternion;
}

/// A Transform cannot shear, so a shear is lost, as it is in Unity.
void setTransform(const Placement& local, Vector3 ownScale, TreeNode& node) {
    if (!std::isnormal(local.determinant()) || !std::isfinite(local.origin.length())) {
        node.scale = {};
        return;
    }
    node.position = local.origin;
    node.scale = {std::copysign(local.x.length(), ownScale.x),
                  std::copysign(local.y.length(), ownScale.y),
                  std::copysign(local.z.length(), ownScale.z)};
    if ((node.scale.x * node.scale.y * node.scale.z < 0) != (local.determinant() < 0))
        node.scale.x = -node.scale.x;
    node.rotation = quaternionOf(
        {local.x * (1 / node.scale.x), local.y * (1 / node.scale.y), local.z * (1 / node.scale.z)});
}

/// Unity makes a node of each of an OBJ's groups, and knows nothing of its objects.
void keepOnlyObjGroups(Model& model) {
    std::vector<ModelNode> groups;
    std::map<std::string, std::size_t> byName;
    for (ModelInstance& instance : model.instances) {
        const ModelNode& node = model.nodes[instance.node];
        const auto [group, isNew] =
            byName.try_emplace(node.isObjGroup ? node.name : "default", groups.size());
        if (isNew) groups.push_back({group->first});
        instance.node = group->second;
    }
    model.nodes = std::move(groups);
}

std::vector<TreeNode> placedNodesOf(const Model& model, double scale) {
    std::vector<TreeNode> nodes;
    nodes.reserve(model.nodes.size());
    for (const ModelNode& node : model.nodes) {
        Placement local = node.parent == kNoNode
                              ? node.world
                              : model.nodes[node.parent].world.inverse() * node.world;
        local.origin = local.origin * scale;
        nodes.push_back({.name = node.name, .parent = node.parent, .hidden = node.hidden});
        setTransform(kToUnity * local * kToUnity, node.ownScale, nodes.back());
    }
    return nodes;
}

ModelTree treeOf(Model& model, ModelReading& reading) {
    const ModelImport& import = reading.import;
    const double scale = import.usesFileUnit ? import.scale : import.scale / model.unit;
    std::erase_if(model.instances, [&](const ModelInstance& instance) {
        return model.meshes[instance.mesh].triangleCount == 0;
    });
    if (reading.format == ModelFormat::Obj) keepOnlyObjGroups(model);
    ModelTree tree = {reading.format, placedNodesOf(model, scale), model.materialColors, {}};

    std::map<std::size_t, std::vector<ModelInstance>> byNode;
    for (const ModelInstance& instance : model.instances) {
        tree.nodes[instance.node].hasSkin |= model.meshes[instance.mesh].hasSkin;
        tree.nodes[instance.node].hasBlendShapes |= model.meshes[instance.mesh].hasBlendShapes;
        byNode[instance.node].emplace_back(instance).inScene =
            Placement::scaling({scale, scale, scale}) * instance.inNode;
    }
    const DecodedParts parts = decodeParts(model, reading);
    for (const auto& [node, instances] : byNode) {
        Mesh mesh = joinInstances(instances, parts, model.materialNames);
        if (import.normals == ModelImport::Source::None) mesh.normals = {};
        if (import.normals == ModelImport::Source::None ||
            import.tangents == ModelImport::Source::None)
            mesh.tangents = {};
        if (!mesh.indices.empty())
            tree.nodes[node].mesh = std::make_shared<const Mesh>(std::move(mesh));
    }
    return tree;
}

}  // namespace

ModelTree decodeModelTree(const FileBytes& bytes, ModelReading& reading) {
    reading.keepsNodesApart = true;
    ModelTree tree;
    useModel(bytes, reading, [&](Model& model) { tree = treeOf(model, reading); });
    tree.warnings = reading.warnings;
    return tree;
}

ModelTree readModelTree(const std::filesystem::path& file, const ModelImport& import) {
    ModelReading reading = modelReadingOf(file);
    reading.import = import;
    return decodeModelTree(readMeshBytes(file), reading);
}

}  // namespace plumbline
