// A glTF file's scene, as a Model.
#include <algorithm>
#include <memory>

#include "base/json_fields.h"
#include "mesh/gltf_accessor.h"
#include "mesh/gltf_primitive.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

/// In floats, as an engine makes a node's matrix. `turn` is a quaternion.
Placement gltfPlacement(const Vec3& move, const Vec4& turn, const Vec3& scale) {
    const auto [x, y, z, w] = turn;
    const auto column = [](float a, float b, float c, float by) {
        return Vector3{a * by, b * by, c * by};
    };
    return {column(1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w), scale[0]),
            column(2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w), scale[1]),
            column(2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y), scale[2]),
            Vector3::of(move)};
}

Placement placementOfGltfNode(const JsonNode& node) {
    if (const auto matrix = node.child("matrix")) {
        return Placement::ofColumns(readNumbers<float, 16>(*matrix));
    }
    const auto read = [&](std::string_view key, auto otherwise) {
        const auto value = node.child(key);
        return value ? readNumbers(*value, otherwise) : otherwise;
    };
    return gltfPlacement(read("translation", Vec3{}), read("rotation", Vec4{0, 0, 0, 1}),
                         read("scale", Vec3{1, 1, 1}));
}

bool isGltfNodeHidden(const JsonNode& node) {
    const auto extension = gltfExtension(node, "KHR_node_visibility");
    const auto visible = extension ? extension->child("visible") : std::nullopt;
    return visible && !visible->boolean();
}

/// Empty if all are 0.
std::vector<float> gltfMorphWeights(const JsonNode& node, const JsonNode& mesh) {
    std::vector<float> weights;
    for (const JsonNode& weight : gltfList(node.child("weights") ? node : mesh, "weights")) {
        weights.push_back(static_cast<float>(weight.number()));
    }
    if (std::count(weights.begin(), weights.end(), 0) == std::ssize(weights)) weights.clear();
    return weights;
}

/// What a mesh needs when it is decoded, later.
struct GltfContents {
    GltfContents(const FileBytes& bytes, ModelReading& reading)
        : document(bytes, reading), worlds(document.nodes.size()) {}

    GltfDocument document;
    std::vector<std::optional<Placement>> worlds;  ///< Of the file's nodes that are in the scene.
};

/// None if a joint is outside the scene, where it has no place.
std::vector<Placement> gltfJointsOf(GltfContents& contents, const JsonNode& skin,
                                    const Placement& world) {
    GltfDocument& document = contents.document;
    const std::vector<JsonNode> nodes = gltfList(skin, "joints");
    std::optional<GltfAccessor> toJoints;
    if (const auto matrices = skin.child("inverseBindMatrices")) {
        toJoints.emplace(document, *matrices, 16, 16);
        if (toJoints->count() < nodes.size()) refuseGltf(*matrices, "there are fewer than joints");
    }
    // The joints alone place a skinned mesh, so its node's own transform is taken out again.
    const Placement toMesh = world.inverse();
    std::vector<Placement> joints;
    for (const JsonNode& node : nodes) {
        const std::optional<Placement>& jointWorld = contents.worlds[document.nodes.indexOf(node)];
        if (!jointWorld) return {};
        const Placement toJoint =
            toJoints ? Placement::ofColumns(toJoints->at<16>(joints.size())) : Placement();
        joints.push_back(toMesh * *jointWorld * toJoint);
    }
    return joints;
}

std::vector<ModelPart> decodeGltfMesh(GltfContents& contents, const JsonNode& mesh,
                                      const JsonNode& node, const Placement& world) {
    GltfDocument& document = contents.document;
    GltfPose pose;
    if (document.reading.isPosed()) {
        pose.morphWeights = gltfMorphWeights(node, mesh);
        if (const auto skin = node.child("skin")) {
            pose.joints = gltfJointsOf(contents, document.skins.at(*skin), world);
        }
    }
    std::vector<ModelPart> parts;
    for (const JsonNode& primitive : gltfList(mesh, "primitives")) {
        if (countGltfTriangles(document, primitive) == 0) continue;
        const auto material = primitive.child("material");
        parts.push_back({readGltfPrimitive(document, primitive, pose),
                         material ? document.materials.indexOf(*material) + 1 : 0});
    }
    return parts;
}

class GltfModelBuilder {
public:
    GltfModelBuilder(const FileBytes& bytes, ModelReading& reading)
        : contents_(std::make_shared<GltfContents>(bytes, reading)),
          document_(contents_->document) {}

    Model build() {
        model_.materialNames = {""};
        for (std::size_t i = 0; i < document_.materials.size(); ++i) {
            model_.materialNames.push_back(document_.materials.nameOf(i));
        }
        const std::vector<std::size_t> tops = topNodes();
        for (std::size_t i = tops.size(); i-- > 0;) waiting_.push_back({tops[i], kNoNode, 0});
        while (!waiting_.empty()) {
            const Waiting next = waiting_.back();
            waiting_.pop_back();
            addNode(next);
        }
        return std::move(model_);
    }

private:
    struct Waiting {
        std::size_t index;   ///< In the file.
        std::size_t parent;  ///< In the model.
        std::size_t depth;
    };

    /// Those of the default scene or the first. In a file without scenes, those with no parent.
    std::vector<std::size_t> topNodes() const {
        const GltfTable& nodes = document_.nodes;
        std::vector<std::size_t> tops;
        if (document_.scenes.size() > 0) {
            const auto chosen = document_.root().child("scene");
            const JsonNode& scene =
                document_.scenes[chosen ? document_.scenes.indexOf(*chosen) : 0];
            for (const JsonNode& node : gltfList(scene, "nodes"))
                tops.push_back(nodes.indexOf(node));
            return tops;
        }
        std::vector<bool> isChild(nodes.size());
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            for (const JsonNode& child : gltfList(nodes[i], "children")) {
                isChild[nodes.indexOf(child)] = true;
            }
        }
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            if (!isChild[i]) tops.push_back(i);
        }
        return tops;
    }

    /// A node that several parents name is drawn for each, so a small file can ask for very many.
    static void checkItemCount(std::size_t count, const JsonNode& at) {
        if (count <= limits::kSceneItems) return;
        at.fail("it takes the nodes and their copies over the limit of " +
                std::to_string(limits::kSceneItems) + "; join some of them");
    }

    void addNode(const Waiting& waiting) {
        const JsonNode& json = document_.nodes[waiting.index];
        if (waiting.depth >= document_.nodes.size()) refuseGltf(json, "the nodes form a loop");
        const bool isTop = waiting.parent == kNoNode;
        const Placement local = placementOfGltfNode(json);
        worlds_.push_back(isTop ? local : worlds_[waiting.parent] * local);
        contents_->worlds[waiting.index] = worlds_.back();

        std::vector<JsonNode> meshes = gltfList(json, "meshes");  // glTF 1.
        if (const auto mesh = json.child("mesh")) meshes = {*mesh};
        std::string name = gltfName(json);
        if (name.empty() && !meshes.empty()) name = gltfName(document_.meshes.at(meshes[0]));
        if (name.empty()) name = "Node-" + std::to_string(waiting.index);
        const std::size_t node = model_.nodes.size();
        const bool hidden =
            isGltfNodeHidden(json) || (!isTop && model_.nodes[waiting.parent].hidden);
        model_.nodes.push_back({std::move(name), waiting.parent, hidden});

        for (const JsonNode& mesh : meshes) {
            const std::size_t number = meshOf(document_.meshes.indexOf(mesh), json);
            for (const Placement& copy : copiesOf(json)) {
                model_.instances.push_back({node, number, worlds_.back() * copy});
            }
            checkItemCount(model_.instances.size(), json);
        }
        const std::vector<JsonNode> children = gltfList(json, "children");
        for (std::size_t i = children.size(); i-- > 0;) {
            waiting_.push_back({document_.nodes.indexOf(children[i]), node, waiting.depth + 1});
        }
        checkItemCount(model_.nodes.size() + waiting_.size(), json);
    }

    /// Where EXT_mesh_gpu_instancing puts the mesh within its node. Otherwise there is one copy.
    std::vector<Placement> copiesOf(const JsonNode& node) {
        const auto extension = gltfExtension(node, "EXT_mesh_gpu_instancing");
        if (!extension || !document_.reading.node.empty()) return {Placement()};
        const JsonNode attributes = gltfRequire(*extension, "attributes");
        std::optional<std::size_t> count;
        const auto accessorOf = [&](std::string_view key, std::size_t components) {
            std::optional<GltfAccessor> accessor;
            if (const auto reference = attributes.child(key)) {
                accessor.emplace(document_, *reference, components, components);
                if (!count) count = accessor->count();
                if (accessor->count() != *count) refuseGltf(attributes, "their counts differ");
            }
            return accessor;
        };
        const auto moves = accessorOf("TRANSLATION", 3);
        const auto turns = accessorOf("ROTATION", 4);
        const auto scales = accessorOf("SCALE", 3);
        checkItemCount(count.value_or(1), attributes);
        std::vector<Placement> copies;
        for (std::size_t i = 0; i < count.value_or(1); ++i) {
            copies.push_back(gltfPlacement(moves ? moves->at<3>(i) : Vec3{},
                                           turns ? turns->at<4>(i) : Vec4{0, 0, 0, 1},
                                           scales ? scales->at<3>(i) : Vec3{1, 1, 1}));
        }
        return copies;
    }

    /// Nodes share a mesh unless they pose it in a way of their own.
    std::size_t meshOf(std::size_t index, const JsonNode& node) {
        const bool isShared = !node.child("skin") && !node.child("weights");
        if (isShared) {
            const auto [entry, isNew] = sharedMeshes_.try_emplace(index, model_.meshes.size());
            if (!isNew) return entry->second;
        }
        const JsonNode& mesh = document_.meshes[index];
        std::int64_t triangles = 0;
        for (const JsonNode& primitive : gltfList(mesh, "primitives")) {
            triangles += countGltfTriangles(document_, primitive);
        }
        model_.meshes.push_back(
            {triangles, [contents = contents_, mesh, node, world = worlds_.back()] {
                 return decodeGltfMesh(*contents, mesh, node, world);
             }});
        return model_.meshes.size() - 1;
    }

    std::shared_ptr<GltfContents> contents_;
    GltfDocument& document_;
    Model model_;
    std::vector<Waiting> waiting_;
    std::vector<Placement> worlds_;  ///< Of the model's nodes.
    std::map<std::size_t, std::size_t> sharedMeshes_;
};

}  // namespace

Model readGltf(const FileBytes& bytes, ModelReading& reading) {
    return GltfModelBuilder(bytes, reading).build();
}

}  // namespace plumbline
