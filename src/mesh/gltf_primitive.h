// A glTF primitive: the triangles of one material.
#pragma once

#include <cstdint>
#include <vector>

#include "mesh/gltf_document.h"

namespace plumbline {

/// How a node deforms its mesh.
struct GltfPose {
    std::vector<float> morphWeights;
    std::vector<Placement> joints;  ///< From the mesh as stored to the mesh as posed.
};

/// From the accessors' counts, without reading any buffer.
std::int64_t countGltfTriangles(const GltfDocument& document, const JsonNode& primitive);

Mesh readGltfPrimitive(GltfDocument& document, const JsonNode& primitive, const GltfPose& pose);

/// Applies the KHR_texture_transform of `material` to UVs that are useless without it, or else
/// warns of it. `uvs` are the set `set`, still with v down.
void applyTextureTransform(GltfDocument& document, const JsonNode& material, std::size_t set,
                           bool areQuantized, std::vector<Vec2>& uvs);

}  // namespace plumbline
