// Mesh files.
#pragma once

#include <filesystem>

#include "plumbline/scene/mesh.h"

namespace plumbline {

/// Reads FBX, OBJ, glTF or GLB as Unity's importers would, with node transforms applied and a
/// sub-mesh for each material. Throws InputError, or EnvironmentError in a build without Assimp.
Mesh readMesh(const std::filesystem::path& file);

}  // namespace plumbline
