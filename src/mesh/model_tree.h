// A model file as Unity imports it: a tree of nodes, each with a mesh in its own space.
#pragma once

#include <memory>

#include "mesh/model.h"

namespace plumbline {

/// In Unity's left-handed space, at the import's scale.
struct TreeNode {
    std::string name;
    std::size_t parent = kNoNode;  ///< It comes before this node.
    Vector3 position = {};
    std::array<double, 4> rotation = {0, 0, 0, 1};  ///< A quaternion's x, y, z and w.
    Vector3 scale = {1, 1, 1};
    bool hidden = false;

    std::shared_ptr<const Mesh> mesh = {};  ///< Null for none. Sub-meshes have materials' names.
    bool hasSkin = false;
    bool hasBlendShapes = false;
};

struct ModelTree {
    ModelFormat format = ModelFormat::Fbx;
    std::vector<TreeNode> nodes;
    std::map<std::string, Vec3> materialColors;
    std::vector<std::string> warnings;
};

/// Throws InputError.
ModelTree readModelTree(const std::filesystem::path& file, const ModelImport& import);
/// The same, for a file that has been opened.
ModelTree decodeModelTree(const FileBytes& bytes, ModelReading& reading);

}  // namespace plumbline
