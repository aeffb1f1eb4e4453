#include <algorithm>
#include <span>

#include "mesh/corners.h"
#include "mesh/split_vertices.h"
#include "mesh/tangent_frames.h"
#include "plumbline/base/portable_math.h"

namespace plumbline {
namespace {

/// Taken off the angle's cosine, so that rounding cannot split a hexagonal prism's edges at 60
/// degrees.
constexpr double kCosineSlack = 0.0001;
/// Smoothing is quadratic in the faces that meet at a point. Past this many, they stay flat.
constexpr std::size_t kMostFacesAtPoint = 1024;

/// Its length is twice the triangle's area.
Vector3 faceNormal(const Mesh& mesh, std::uint32_t corner) {
    const std::uint32_t first = corner - corner % 3;
    return cross(edgeBetween(mesh, first, first + 1), edgeBetween(mesh, first, first + 2));
}

Vec3 unitOrUp(Vector3 normal) {
    return normal.length() > 0 ? normal.normalized().toVec3() : Vec3{0, 1, 0};
}

/// A corner shares the value that was added last, if that is the same.
void setCornerNormal(CornerNormals& normals, std::uint32_t corner, const Vec3& normal) {
    if (normals.values.empty() || normals.values.back() != normal) normals.values.push_back(normal);
    normals.valueOfCorner[corner] = static_cast<std::uint32_t>(normals.values.size() - 1);
}

void setFlatNormal(const Mesh& mesh, std::uint32_t corner, CornerNormals& normals) {
    setCornerNormal(normals, corner, unitOrUp(faceNormal(mesh, corner)));
}

void smoothAtPoint(const Mesh& mesh, std::span<const std::uint32_t> corners, double leastCosine,
                   CornerNormals& normals) {
    std::vector<std::pair<Vector3, double>> faces;  // Unit normal and weight.
    faces.reserve(corners.size());
    for (const std::uint32_t corner : corners) {
        const Vector3 normal = faceNormal(mesh, corner);
        const double angle =
            angleBetween(edgeBetween(mesh, corner, nextCorner(corner)).normalized(),
                         edgeBetween(mesh, corner, previousCorner(corner)).normalized());
        faces.emplace_back(normal.normalized(), normal.length() * angle);
    }
    for (std::size_t i = 0; i < corners.size(); ++i) {
        Vector3 sum;
        for (const auto& [normal, weight] : faces) {
            if (dot(normal, faces[i].first) >= leastCosine) sum = sum + normal * weight;
        }
        setCornerNormal(normals, corners[i], unitOrUp(sum));
    }
}

}  // namespace

CornerNormals cornerNormals(const Mesh& mesh, double smoothAngle) {
    CornerNormals normals = {{}, std::vector<std::uint32_t>(mesh.indices.size())};
    normals.values.reserve(mesh.positions.size());
    if (smoothAngle <= 0) {
        for (std::uint32_t corner = 0; corner < normals.size(); ++corner)
            setFlatNormal(mesh, corner, normals);
        return normals;
    }
    const double leastCosine = portable::cosDegrees(smoothAngle) - kCosineSlack;
    const auto points = firstWithSameKey(
        mesh.positions.size(), [&](std::uint32_t vertex) { return mesh.positions[vertex]; });
    const auto pointOf = [&](std::uint32_t corner) { return points[mesh.indices[corner]]; };
    forEachGroupOfCorners(mesh, points.size(), pointOf,
                          [&](std::span<const std::uint32_t> corners) {
                              if (corners.size() <= kMostFacesAtPoint)
                                  return smoothAtPoint(mesh, corners, leastCosine, normals);
                              for (const std::uint32_t corner : corners)
                                  setFlatNormal(mesh, corner, normals);
                          });
    return normals;
}

void addNormals(Mesh& mesh, double smoothAngle) {
    const CornerNormals made = cornerNormals(mesh, smoothAngle);
    setByCorner(mesh, mesh.normals, [&](std::size_t corner) {
        const Vec3 given = mesh.normals.empty() ? Vec3{} : mesh.normals[mesh.indices[corner]];
        return given != Vec3{} ? given : made[corner];
    });
}

}  // namespace plumbline
