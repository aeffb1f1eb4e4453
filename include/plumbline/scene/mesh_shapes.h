// Meshes that need no mesh file. All but the terrain have the sizes of Unity's primitives.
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
/// A scene calls it "uv_sphere", and in version 1 also "sphere".
Mesh sphereMesh();
/// Unity's: 1 across, a subdivided cube of 768 triangles, with its seam at -X.
Mesh unitySphereMesh();
/// 1 across and 2 high, with its seam at +X.
Mesh capsuleMesh();
/// 1 across and 2 high, with 20 sides. The texture goes round twice.
Mesh cylinderMesh();

/// A terrain of `resolution` x `resolution` cells, centred on the origin in x and z. Red is the
/// height, from 0 to size[1]. u runs along +x and v along +z. Throws InputError past a limit.
Mesh heightmapMesh(const Image& heights, const Vec3d& size, int resolution);

}  // namespace plumbline
