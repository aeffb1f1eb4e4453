// Normals and tangents for meshes that come without them.
#pragma once

#include <vector>

#include "plumbline/scene/mesh.h"

namespace plumbline {

/// A value for each entry of Mesh::indices. The corners around a vertex mostly share one.
template <class Value>
struct CornerValues {
    std::vector<Value> values;
    std::vector<std::uint32_t> valueOfCorner;

    std::size_t size() const { return valueOfCorner.size(); }
    const Value& operator[](std::size_t corner) const { return values[valueOfCorner[corner]]; }
};
using CornerNormals = CornerValues<Vec3>;
using CornerTangents = CornerValues<Vec4>;

/// Faces that meet at up to `smoothAngle` degrees are smoothed as in Unity, weighted by area and by
/// angle. With 0, each face is flat.
CornerNormals cornerNormals(const Mesh& mesh, double smoothAngle);

/// Gives those of cornerNormals() to the vertices that have no normal, or a zero one. Vertices keep
/// their numbers, and any that have to be split get copies at the end.
void addNormals(Mesh& mesh, double smoothAngle);

/// MikkTSpace's tangents, from the normals and the first UV set.
/// Where the UVs give no direction, it is some unit vector that is perpendicular to the normal.
CornerTangents cornerTangents(const Mesh& mesh);

/// Gives a mesh without tangents those of cornerTangents(), splitting vertices in the same way.
/// Missing normals count as the (0, 0, 1) that a shader reads.
void addTangents(Mesh& mesh);

}  // namespace plumbline
