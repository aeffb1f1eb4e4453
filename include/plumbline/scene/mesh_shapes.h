// Meshes that need no mesh file. The first four have the sizes of Unity's primitives.
#pragma once

#include "plumbline/image/image.h"
#include "plumbline/scene/mesh.h"

namespace plumbline {

/// 1 x 1 in XY, facing -Z.
Mesh quadMesh();
/// 10 x 10 in XZ, facing +Y.
Mesh planeMesh();
/// 1 on a side, each face mapped to the whole texture.
Mesh cubeMesh();
/// 1 across, in 48 x 24 cells. u is the longitude, with its seam at +Z, and v the latitude.
Mesh sphereMesh();

/// A terrain of `resolution` x `resolution` cells, centred on the origin in x and z. Red is the
/// height, from 0 to size[1]. u runs along +x and v along +z. Throws InputError past a limit.
Mesh heightmapMesh(const Image& heights, const Vec3d& size, int resolution);

}  // namespace plumbline
