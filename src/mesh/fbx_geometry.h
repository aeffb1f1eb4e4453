// An FBX mesh: its polygons, the layers that give their corners values, and its deformers.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "mesh/fbx_document.h"
#include "mesh/model.h"

namespace plumbline {

struct FbxMesh {
    Mesh surface;  ///< Corners share a vertex if they have the same point and the same values.
    std::vector<std::uint32_t> pointOfVertex;  ///< FBX calls a shared position a control point.
    std::size_t pointCount = 0;
    /// For each triangle, its material among the node's, counted from 1. Empty, or 0, for none.
    std::vector<std::uint32_t> materials;
};

/// The longest array that a mesh within the limit could need.
inline std::int64_t longestFbxArray(const ModelReading& reading) {
    return 4 * (3 * reading.triangleLimit);
}

std::int64_t countFbxTriangles(const FbxRecord& geometry, const ModelReading& reading);
FbxMesh readFbxMesh(const FbxObject& geometry, ModelReading& reading);
/// A part for each material, in order of first use.
std::vector<ModelPart> splitFbxMesh(FbxMesh mesh);

/// Where each node is in the file's space.
using FbxWorlds = std::map<const FbxObject*, Placement>;

/// Applies the blend shapes and then the skin, as they stood when the file was saved.
void poseFbxMesh(FbxMesh& mesh, const FbxDocument& document, const FbxObject& geometry,
                 const FbxObject& node, const FbxWorlds& worlds, const ModelReading& reading);

}  // namespace plumbline
