// Mesh files.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "plumbline/scene/mesh.h"

namespace plumbline {

/// Reads FBX, OBJ, glTF or GLB as Unity's importers would, with node transforms applied and a
/// sub-mesh for each material. Throws InputError, or EnvironmentError for a compressed glTF in a
/// build without its decoder.
Mesh readMesh(const std::filesystem::path& file);

struct MeshFileOptions {
    /// A node's name, or its path as in "Car/Wheel". The result is then only that node's mesh, in
    /// the node's own space, and whether or not the node is hidden.
    std::string node = {};
    std::vector<std::string>* warnings = nullptr;  ///< Appended to, if not null.
};

Mesh readMesh(const std::filesystem::path& file, const MeshFileOptions& options);

}  // namespace plumbline
