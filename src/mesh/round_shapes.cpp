// Unity's sphere, capsule and cylinder, from formulas that were fitted to its meshes.
//
// Throughout, the longitude is atan2(z, x), and seen from outside with u right and v up, a cell is
// cut from its lower left to its upper right.
#include <map>
#include <numbers>

#include "mesh/corners.h"
#include "mesh/weld.h"
#include "plumbline/base/portable_math.h"
#include "plumbline/scene/mesh_shapes.h"

namespace plumbline {
namespace {

struct RoundVertex {
    Vector3 position;
    Vector3 normal;
    Vector3 tangent;
    double u = 0;
    double v = 0;
};

void addRoundTriangle(Mesh& mesh, const std::array<RoundVertex, 3>& corners) {
    for (const RoundVertex& corner : corners) {
        mesh.indices.push_back(static_cast<std::uint32_t>(mesh.positions.size()));
        mesh.positions.push_back(corner.position.toVec3());
        mesh.normals.push_back(corner.normal.toVec3());
        mesh.tangents.push_back(corner.tangent.toVec4(-1));
        mesh.uvs[0].push_back({static_cast<float>(corner.u), static_cast<float>(corner.v)});
    }
}

/// Lower left, lower right, upper right, upper left.
void addRoundCell(Mesh& mesh, const std::array<RoundVertex, 4>& corners) {
    addRoundTriangle(mesh, {corners[0], corners[2], corners[1]});
    addRoundTriangle(mesh, {corners[2], corners[0], corners[3]});
}

Vector3 outwardsAt(double longitude) {
    return {portable::cosDegrees(longitude), 0, portable::sinDegrees(longitude)};
}

Vector3 eastwardsAt(double longitude) { return cross(outwardsAt(longitude), {0, 1, 0}); }

double degreesBetween(Vector3 a, Vector3 b) {
    return angleBetween(a.normalized(), b.normalized()) * (180 / std::numbers::pi);
}

/// From 0 to 180, whichever side of the x axis the point is on.
double unsignedLongitudeOf(Vector3 point) {
    if (point.z == 0) return point.x > 0 ? 0 : 180;
    return degreesBetween({1, 0, 0}, {point.x, 0, point.z});
}

/// A point on the surface of a cube that reaches from -4 to 4.
using CubePoint = std::array<int, 3>;
/// In the order of addRoundCell(), by its face's right and up.
using CubeCell = std::array<CubePoint, 4>;
constexpr int kCubeReach = 4;

std::vector<CubeCell> cubeCells(int size) {
    constexpr std::array<std::array<CubePoint, 3>, 6> kFaces = {{
        // Outwards, right and up.
        {{{0, 0, 1}, {-1, 0, 0}, {0, 1, 0}}},
        {{{0, 0, -1}, {1, 0, 0}, {0, 1, 0}}},
        {{{1, 0, 0}, {0, 0, 1}, {0, 1, 0}}},
        {{{-1, 0, 0}, {0, 0, -1}, {0, 1, 0}}},
        {{{0, 1, 0}, {0, 0, 1}, {-1, 0, 0}}},
        {{{0, -1, 0}, {-1, 0, 0}, {0, 0, 1}}},
    }};
    std::vector<CubeCell> cells;
    for (const auto& face : kFaces) {
        const auto at = [&](int right, int up) {
            CubePoint point{};
            for (int k = 0; k < 3; ++k) {
                point[k] = face[0][k] * kCubeReach + face[1][k] * right + face[2][k] * up;
            }
            return point;
        };
        for (int y = -kCubeReach; y < kCubeReach; y += size) {
            for (int x = -kCubeReach; x < kCubeReach; x += size) {
                cells.push_back(
                    {at(x, y), at(x + size, y), at(x + size, y + size), at(x, y + size)});
            }
        }
    }
    return cells;
}

CubePoint halfwayBetween(const CubePoint& a, const CubePoint& b) {
    return {(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2};
}

using CubeSurface = std::map<CubePoint, Vector3>;

/// One step of Catmull and Clark's subdivision, for cells of `size`.
CubeSurface subdivided(const CubeSurface& coarse, int size) {
    CubeSurface fine;
    std::map<CubePoint, int> valences;
    for (const CubeCell& cell : cubeCells(size)) {
        Vector3 middle;
        for (const CubePoint& corner : cell) middle = middle + coarse.at(corner) * 0.25;
        fine[halfwayBetween(cell[0], cell[2])] = middle;
        for (int i = 0; i < 4; ++i) {
            const CubePoint &from = cell[i], &to = cell[(i + 1) % 4];
            const Vector3 ends = coarse.at(from) + coarse.at(to);
            Vector3& edge = fine[halfwayBetween(from, to)];
            edge = edge + ends * 0.125 + middle * 0.25;
            fine[from] = fine[from] + middle + ends;
            ++valences[from];
        }
    }
    for (const auto& [point, valence] : valences) {
        fine[point] =
            (fine[point] * (1.0 / valence) + coarse.at(point) * (valence - 3)) * (1.0 / valence);
    }
    return fine;
}

/// The direction of each point of a cube that is subdivided three times.
CubeSurface ballDirections() {
    CubeSurface surface;
    for (const CubeCell& cell : cubeCells(2 * kCubeReach)) {
        for (const CubePoint& p : cell) surface[p] = {double(p[0]), double(p[1]), double(p[2])};
    }
    for (int size = 2 * kCubeReach; size > 1; size /= 2) surface = subdivided(surface, size);
    for (auto& [point, position] : surface) {
        // Rounding must not take a point off a plane of symmetry, where the seams are.
        position = Vector3{point[0] != 0 ? position.x : 0, point[1] != 0 ? position.y : 0,
                           point[2] != 0 ? position.z : 0}
                       .normalized();
    }
    return surface;
}

/// Makes a ball's cells with vertexAt(direction, the signs of the cell's middle).
template <class VertexAt>
Mesh ballMesh(const CubeSurface& directions, const VertexAt& vertexAt) {
    Mesh mesh;
    for (const CubeCell& cell : cubeCells(1)) {
        const auto sign = [&](int axis) { return cell[0][axis] + cell[2][axis] > 0 ? 1.0 : -1.0; };
        std::array<RoundVertex, 4> corners;
        for (int i = 0; i < 4; ++i) {
            corners[i] = vertexAt(directions.at(cell[i]), Vector3{sign(0), sign(1), sign(2)});
        }
        addRoundCell(mesh, corners);
    }
    return mesh;
}

bool isPole(Vector3 direction) { return direction.x == 0 && direction.z == 0; }

/// The points of the equator with z >= 0, from +X to -X.
std::vector<CubePoint> frontHalfOfEquator() {
    std::vector<CubePoint> points;
    points.reserve(4 * kCubeReach + 1);
    for (int z = 0; z < kCubeReach; ++z) points.push_back({kCubeReach, 0, z});
    for (int x = kCubeReach; x > -kCubeReach; --x) points.push_back({x, 0, kCubeReach});
    for (int z = kCubeReach; z >= 0; --z) points.push_back({-kCubeReach, 0, z});
    return points;
}

RoundVertex sphereVertex(Vector3 direction, Vector3 side) {
    const double longitude = side.z * unsignedLongitudeOf(isPole(direction) ? side : direction);
    const double latitude = direction.y == 0 ? 0 : 90 - degreesBetween({0, 1, 0}, direction);
    const double sine = portable::sinDegrees(1.4 * latitude);
    const double squeeze = 0.048 * side.y * (sine * sine) * (sine * sine);
    return {direction * 0.5, direction, eastwardsAt(longitude), longitude / 360 + 0.4988,
            0.501 + latitude / 180 - squeeze};
}

RoundVertex capsuleVertex(Vector3 direction, Vector3 side) {
    const double fromX = isPole(direction) ? 90 : unsignedLongitudeOf(direction);
    const double longitude = side.z > 0 ? fromX : 360 - fromX;
    const Vector3 position = (direction + Vector3{0, side.y, 0}) * 0.5;
    return {position, direction, eastwardsAt(longitude),
            longitude / 360 - (isPole(direction) ? 0 : 0.0012), (position.y + 1) / 2};
}

}  // namespace

Mesh unitySphereMesh() {
    CubeSurface directions = ballDirections();
    const std::vector<CubePoint> equator = frontHalfOfEquator();
    for (std::size_t i = 0; i < equator.size(); ++i) {
        directions[equator[i]] = outwardsAt(180 * double(i) / double(equator.size() - 1));
    }
    Mesh mesh = ballMesh(directions, sphereVertex);
    weld(mesh);
    return mesh;
}

Mesh capsuleMesh() {
    const CubeSurface directions = ballDirections();
    Mesh mesh = ballMesh(directions, capsuleVertex);
    for (const CubeCell& cell : cubeCells(1)) {
        if (cell[0][1] != 0) continue;  // Only those that stand on the equator.
        const Vector3 left = directions.at(cell[0]), right = directions.at(cell[1]);
        const double z = left.z + right.z > 0 ? 1 : -1;
        addRoundCell(mesh, {capsuleVertex(left, {0, -1, z}), capsuleVertex(right, {0, -1, z}),
                            capsuleVertex(right, {0, 1, z}), capsuleVertex(left, {0, 1, z})});
    }
    weld(mesh);
    return mesh;
}

Mesh cylinderMesh() {
    constexpr int kSides = 20;
    constexpr double kStep = 360.0 / kSides;
    const auto onCap = [](Vector3 outwards, double y) {
        const Vector3 p = {outwards.x / 2, y, outwards.z / 2};
        return RoundVertex{
            p, {0, y, 0}, {-y, 0, 0}, 0.50022 - 0.99223 * p.x * y, 0.49994 - 0.99223 * p.z};
    };
    Mesh mesh;
    for (int side = 0; side < kSides; ++side) {
        // The texture goes round twice.
        const auto onSide = [&](int edge, double y) {
            const double longitude = kStep * (side + edge);
            const Vector3 outwards = outwardsAt(longitude);
            return RoundVertex{{outwards.x / 2, y, outwards.z / 2},
                               outwards,
                               eastwardsAt(longitude),
                               0.00069 + 0.99906 * kStep * (side % (kSides / 2) + edge) / 180,
                               0.49994 + 0.49949 * y};
        };
        addRoundCell(mesh, {onSide(0, -1), onSide(1, -1), onSide(1, 1), onSide(0, 1)});
        const Vector3 from = outwardsAt(kStep * side), to = outwardsAt(kStep * (side + 1));
        addRoundTriangle(mesh, {onCap({}, 1), onCap(to, 1), onCap(from, 1)});
        addRoundTriangle(mesh, {onCap({}, -1), onCap(from, -1), onCap(to, -1)});
    }
    weld(mesh);
    return mesh;
}

}  // namespace plumbline
