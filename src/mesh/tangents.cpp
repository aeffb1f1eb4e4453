// MikkTSpace (Morten S. Mikkelsen), the tangent space that normal-map bakers and Unity agree on.
//
// Each triangle has the direction in which u grows. Around each vertex, the triangles that are
// joined by edges and are mirrored alike in UV space form a fan. A fan's corners share one tangent:
// the mean of those directions in the plane of the normal, weighted by the corners' angles.
#include <algorithm>
#include <tuple>

#include "mesh/corners.h"
#include "mesh/split_vertices.h"
#include "mesh/tangent_frames.h"

namespace plumbline {
namespace {

constexpr std::uint32_t kNoCorner = 0xffffffff;

struct UvTriangle {
    Vector3 alongU;  ///< Zero if the UVs give no direction.
    /// Of its area in UV space. With none, it takes that of the first fan it joins.
    float sign = 0;
};

UvTriangle uvTriangleAt(const Mesh& mesh, std::uint32_t first) {
    if (mesh.uvs[0].empty()) return {};
    const auto uvStep = [&](int corner, int axis) {
        return double(mesh.uvs[0][mesh.indices[first + corner]][axis]) -
               mesh.uvs[0][mesh.indices[first]][axis];
    };
    const Vector3 edge1 = edgeBetween(mesh, first, first + 1);
    const Vector3 edge2 = edgeBetween(mesh, first, first + 2);
    const double area = uvStep(1, 0) * uvStep(2, 1) - uvStep(1, 1) * uvStep(2, 0);
    const Vector3 alongU = edge1 * uvStep(2, 1) - edge2 * uvStep(1, 1);
    const Vector3 alongV = edge2 * uvStep(1, 0) - edge1 * uvStep(2, 0);
    if (area == 0 || alongU.length() == 0 || alongV.length() == 0) return {};
    const float sign = area > 0 ? 1 : -1;
    return {alongU.normalized() * sign, sign};
}

bool hasCoincidentCorners(const Mesh& mesh, std::uint32_t corner) {
    const auto at = [&](std::uint32_t c) { return mesh.positions[mesh.indices[c]]; };
    const std::uint32_t first = corner - corner % 3;
    return at(first) == at(first + 1) || at(first) == at(first + 2) ||
           at(first + 1) == at(first + 2);
}

/// Its higher end, whether it starts there, and the corner that it leaves.
using Edge = std::tuple<std::uint32_t, bool, std::uint32_t>;

/// For edges with one lower end. Where more than two triangles share an edge, they pair up in
/// order.
void pairEdges(std::vector<Edge>& edges, std::vector<std::uint32_t>& opposite) {
    std::sort(edges.begin(), edges.end());
    for (std::size_t first = 0, end = 0; first < edges.size(); first = end) {
        std::size_t backward = first;
        for (; end < edges.size() && std::get<0>(edges[end]) == std::get<0>(edges[first]); ++end) {
            if (!std::get<1>(edges[end])) ++backward;
        }
        for (std::size_t a = first, b = backward; a < backward && b < end; ++a, ++b) {
            opposite[std::get<2>(edges[a])] = std::get<2>(edges[b]);
            opposite[std::get<2>(edges[b])] = std::get<2>(edges[a]);
        }
    }
}

/// For the edge that leaves each corner, the corner that the same edge leaves in the opposite
/// direction. Vertices count as one when their position, normal and UV are equal.
std::vector<std::uint32_t> oppositeCorners(const Mesh& mesh) {
    const auto same = firstWithSameKey(mesh.positions.size(), [&](std::uint32_t vertex) {
        const Vec3& p = mesh.positions[vertex];
        const Vec3& n = mesh.normals[vertex];
        const Vec2 uv = mesh.uvs[0].empty() ? Vec2{} : mesh.uvs[0][vertex];
        return std::array{p[0], p[1], p[2], n[0], n[1], n[2], uv[0], uv[1]};
    });
    const auto endsOf = [&](std::uint32_t corner) {
        return std::pair(same[mesh.indices[corner]], same[mesh.indices[nextCorner(corner)]]);
    };
    const auto lowerEndOf = [&](std::uint32_t corner) {
        return std::min(endsOf(corner).first, endsOf(corner).second);
    };
    std::vector<std::uint32_t> opposite(mesh.indices.size(), kNoCorner);
    std::vector<Edge> edges;
    forEachGroupOfCorners(mesh, same.size(), lowerEndOf,
                          [&](std::span<const std::uint32_t> corners) {
                              edges.clear();
                              for (const std::uint32_t corner : corners) {
                                  const auto [from, to] = endsOf(corner);
                                  if (!hasCoincidentCorners(mesh, corner))
                                      edges.emplace_back(std::max(from, to), from > to, corner);
                              }
                              pairEdges(edges, opposite);
                          });
    return opposite;
}

Vector3 normalAt(const Mesh& mesh, std::uint32_t corner) {
    return Vector3::of(mesh.normals[mesh.indices[corner]]).normalized();
}

Vector3 anyTangentOf(Vector3 normal) {
    return (std::abs(normal.x) < 0.9 ? Vector3{1, 0, 0} : Vector3{0, 0, 1})
        .flattenedAgainst(normal);
}

Vector3 tangentOfFan(const Mesh& mesh, const std::vector<std::uint32_t>& fan) {
    const Vector3 normal = normalAt(mesh, fan[0]);
    Vector3 sum;
    for (const std::uint32_t corner : fan) {
        const double angle = angleBetween(
            edgeBetween(mesh, corner, nextCorner(corner)).flattenedAgainst(normal),
            edgeBetween(mesh, corner, previousCorner(corner)).flattenedAgainst(normal));
        sum = sum + uvTriangleAt(mesh, corner - corner % 3).alongU.flattenedAgainst(normal) * angle;
    }
    return sum.length() > 0 ? sum.normalized() : anyTangentOf(normal);
}

}  // namespace

CornerTangents cornerTangents(const Mesh& mesh) {
    constexpr std::uint32_t kUnset = 0xffffffff;
    const std::vector<std::uint32_t> opposite = oppositeCorners(mesh);
    std::vector<float> signs(mesh.triangleCount());
    std::vector<bool> hasDirection(signs.size());
    for (std::uint32_t i = 0; i < signs.size(); ++i) {
        const UvTriangle triangle = uvTriangleAt(mesh, 3 * i);
        signs[i] = triangle.sign;
        hasDirection[i] = triangle.alongU.length() != 0;
    }

    CornerTangents tangents = {{}, std::vector(mesh.indices.size(), kUnset)};
    tangents.values.reserve(mesh.positions.size());
    std::vector<std::uint32_t>& valueOf = tangents.valueOfCorner;
    const auto nextValue = [&] { return static_cast<std::uint32_t>(tangents.values.size()); };
    std::vector<std::uint32_t> fan;
    for (std::uint32_t seed = 0; seed < valueOf.size(); ++seed) {
        if (valueOf[seed] != kUnset || !hasDirection[seed / 3]) continue;
        const float sign = signs[seed / 3];
        const auto join = [&](std::uint32_t corner) {
            if (valueOf[corner] != kUnset || signs[corner / 3] == -sign) return;
            signs[corner / 3] = sign;
            valueOf[corner] = nextValue();
            fan.push_back(corner);
        };
        fan.clear();
        join(seed);
        for (std::size_t visited = 0; visited < fan.size();) {
            const std::uint32_t corner = fan[visited++];
            if (opposite[corner] != kNoCorner) join(nextCorner(opposite[corner]));
            if (opposite[previousCorner(corner)] != kNoCorner) {
                join(opposite[previousCorner(corner)]);
            }
        }
        tangents.values.push_back(tangentOfFan(mesh, fan).toVec4(sign));
    }

    std::vector<std::uint32_t> valueOfVertex(mesh.positions.size(), kUnset);
    for (std::uint32_t corner = 0; corner < valueOf.size(); ++corner) {
        if (valueOf[corner] != kUnset) continue;
        std::uint32_t& value = valueOfVertex[mesh.indices[corner]];
        if (value == kUnset) {
            value = nextValue();
            tangents.values.push_back(anyTangentOf(normalAt(mesh, corner)).toVec4(-1));
        }
        valueOf[corner] = value;
    }
    return tangents;
}

void addTangents(Mesh& mesh) {
    const bool hasNormals = !mesh.normals.empty();
    if (!hasNormals) mesh.normals.assign(mesh.positions.size(), {0, 0, 1});
    const CornerTangents tangents = cornerTangents(mesh);
    if (!hasNormals) mesh.normals = std::vector<Vec3>();
    setByCorner(mesh, mesh.tangents, [&](std::size_t corner) { return tangents[corner]; },
                {1, 0, 0, 1});
}

}  // namespace plumbline
