// Normals and tangents for meshes that come without them.
#pragma once

#include <vector>

#include "plumbline/scene/mesh.h"

namespace plumbline {

enum class Smoothing {
    Flat,
    Unity,  ///< Across faces that meet at up to 60 degrees, weighted by area and by angle.
};

/// A normal for each entry of `mesh.indices`.
std::vector<Vec3> cornerNormals(const Mesh& mesh, Smoothing smoothing);

/// The MikkTSpace tangent for each entry of `mesh.indices`, from the normals and the first UV set.
/// Where the UVs give no direction, it is some unit vector that is perpendicular to the normal.
std::vector<Vec4> cornerTangents(const Mesh& mesh);

/// Gives a mesh without tangents those of cornerTangents(), and keeps its vertices' numbers.
/// Missing normals count as the (0, 0, 1) that a shader reads.
void addTangents(Mesh& mesh);

}  // namespace plumbline
