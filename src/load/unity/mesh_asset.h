// A mesh that Unity saved itself, in a scene, a prefab or an .asset file.
#pragma once

#include "load/unity/asset_file.h"
#include "plumbline/scene/mesh.h"

namespace plumbline::unity {

/// A sub-mesh of points or lines has no triangles. Throws InputError.
Mesh readMeshAsset(const AssetFile& file, const Document& document);

}  // namespace plumbline::unity
