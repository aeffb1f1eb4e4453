// A corner is an entry of Mesh::indices: one vertex, as one triangle uses it.
#pragma once

#include <cstdint>

#include "mesh/vector3.h"
#include "plumbline/scene/mesh.h"

namespace plumbline {

inline std::uint32_t nextCorner(std::uint32_t corner) {
    return corner + (corner % 3 == 2 ? -2 : 1);
}
inline std::uint32_t previousCorner(std::uint32_t corner) { return nextCorner(nextCorner(corner)); }

inline Vector3 edgeBetween(const Mesh& mesh, std::uint32_t from, std::uint32_t to) {
    return Vector3::of(mesh.positions[mesh.indices[to]]) -
           Vector3::of(mesh.positions[mesh.indices[from]]);
}

/// In radians, between unit vectors, without the C library. Good to about 1e-9.
inline double angleBetween(Vector3 a, Vector3 b) {
    // Halve the angle until its tangent is small enough for a short series.
    const double sine = (a - b).length();  // Twice the sine and cosine of half the angle.
    const double cosine = (a + b).length();
    if (sine == 0) return 0;
    double tangent = sine / (cosine + std::sqrt(sine * sine + cosine * cosine));
    for (int i = 0; i < 2; ++i) tangent /= 1 + std::sqrt(1 + tangent * tangent);
    double series = 0;
    for (int n = 13; n >= 1; n -= 2) series = 1.0 / n - series * (tangent * tangent);
    return 16 * tangent * series;
}

}  // namespace plumbline
