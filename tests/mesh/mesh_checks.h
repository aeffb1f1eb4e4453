#pragma once

#include "mesh/corners.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {

inline Vector3 directionOf(const Vec4& tangent) { return {tangent[0], tangent[1], tangent[2]}; }

inline bool isNear(const Vec3& actual, Vector3 expected) {
    return (Vector3::of(actual) - expected).length() < 1e-5;
}

/// Counts the corners whose frame is not unit, or is further than `leastCosine` allows from what
/// the triangle implies: the normal on its clockwise side, the tangent along u, the bitangent along
/// v.
inline int cornersWithWrongFrame(const Mesh& mesh, double leastCosine) {
    int wrong = 0;
    for (std::uint32_t corner = 0; corner < mesh.indices.size(); ++corner) {
        const std::uint32_t vertex = mesh.indices[corner];
        const auto uvStep = [&](std::uint32_t to, int axis) {
            return mesh.uvs[0][mesh.indices[to]][axis] - mesh.uvs[0][vertex][axis];
        };
        const std::uint32_t b = nextCorner(corner), c = previousCorner(corner);
        const Vector3 ab = edgeBetween(mesh, corner, b), ac = edgeBetween(mesh, corner, c);
        const double area = uvStep(b, 0) * uvStep(c, 1) - uvStep(b, 1) * uvStep(c, 0);
        const Vector3 alongU = (ab * uvStep(c, 1) - ac * uvStep(b, 1)) * area;
        const Vector3 alongV = (ac * uvStep(b, 0) - ab * uvStep(c, 0)) * area;

        const Vector3 normal = Vector3::of(mesh.normals[vertex]);
        const Vector3 tangent = directionOf(mesh.tangents[vertex]);
        const Vector3 bitangent = cross(normal, tangent) * mesh.tangents[vertex][3];
        wrong +=
            !(std::abs(normal.length() - 1) < 1e-6 && std::abs(bitangent.length() - 1) < 1e-6 &&
              dot(normal, cross(ab, ac).normalized()) >= leastCosine &&
              dot(tangent, alongU.normalized()) >= leastCosine && dot(bitangent, alongV) > 0);
    }
    return wrong;
}

}  // namespace plumbline::test
