// From a model's meshes, as the file has them, to a Mesh in Unity's conventions.
#pragma once

#include <span>

#include "mesh/model.h"

namespace plumbline {

/// Unity's importers make a right-handed model left-handed by negating x.
inline constexpr Placement kToUnity = {.x = {-1, 0, 0}};

/// For each of Model::meshes, with normals and tangents.
using DecodedParts = std::vector<std::vector<ModelPart>>;

/// Of the meshes that have instances. The model's meshes, and so the file's contents, are freed.
DecodedParts decodeParts(Model& model, ModelReading& reading);

/// The instances, each placed by `inScene`, with a sub-mesh for each material.
Mesh joinInstances(std::span<const ModelInstance> instances, const DecodedParts& parts,
                   const std::vector<std::string>& materialNames);

}  // namespace plumbline
