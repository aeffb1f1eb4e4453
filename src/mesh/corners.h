// A corner is an entry of Mesh::indices: one vertex, as one triangle uses it.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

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

/// Calls visit(corners) for each group below `groupCount`, with the corners for which
/// groupOf(corner) names that group, in rising order. This is a counting sort.
template <class GroupOf, class Visit>
void forEachGroupOfCorners(const Mesh& mesh, std::size_t groupCount, const GroupOf& groupOf,
                           const Visit& visit) {
    std::vector<std::uint32_t> corners(mesh.indices.size());
    std::vector<std::uint32_t> next(groupCount + 1);
    for (std::uint32_t corner = 0; corner < corners.size(); ++corner) ++next[groupOf(corner) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (std::uint32_t corner = 0; corner < corners.size(); ++corner)
        corners[next[groupOf(corner)]++] = corner;
    for (std::size_t group = 0, start = 0; group < groupCount; start = next[group++])
        visit(std::span<const std::uint32_t>(corners).subspan(start, next[group] - start));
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
