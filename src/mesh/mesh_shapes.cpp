#include "plumbline/scene/mesh_shapes.h"

#include <algorithm>
#include <string>

#include "mesh/vector3.h"
#include "plumbline/base/error.h"
#include "plumbline/base/limits.h"
#include "plumbline/base/portable_math.h"

namespace plumbline {
namespace {

struct SurfacePoint {
    Vector3 position;
    Vector3 normal;
    Vector3 tangent;
};

/// Appends a grid of cells that covers UV space, with pointAt(column, row) at their corners. Seen
/// from the front, u must run right when v runs up; in a left-handed world that makes tangent.w -1.
template <class PointAt>
void addGrid(Mesh& mesh, int columns, int rows, const PointAt& pointAt) {
    const auto first = static_cast<std::uint32_t>(mesh.positions.size());
    const std::size_t vertices = first + std::size_t(columns + 1) * (rows + 1);
    mesh.positions.reserve(vertices);
    mesh.normals.reserve(vertices);
    mesh.tangents.reserve(vertices);
    mesh.uvs[0].reserve(vertices);
    for (int row = 0; row <= rows; ++row) {
        for (int column = 0; column <= columns; ++column) {
            const SurfacePoint point = pointAt(column, row);
            mesh.positions.push_back(point.position.toVec3());
            mesh.normals.push_back(point.normal.toVec3());
            mesh.tangents.push_back(point.tangent.toVec4(-1));
            mesh.uvs[0].push_back({float(column) / float(columns), float(row) / float(rows)});
        }
    }

    mesh.indices.reserve(mesh.indices.size() + std::size_t{6} * columns * rows);
    const auto addTriangle = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
        mesh.indices.insert(mesh.indices.end(), {a, b, c});
    };
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            const std::uint32_t low = first + row * (columns + 1) + column;
            const std::uint32_t high = low + columns + 1;
            addTriangle(low, high + 1, low + 1);
            addTriangle(high + 1, low, high);
        }
    }
}

/// A square of `cells` x `cells` unit cells about `centre`.
void addSquare(Mesh& mesh, Vector3 centre, Vector3 alongU, Vector3 alongV, int cells) {
    addGrid(mesh, cells, cells, [&](int column, int row) {
        const Vector3 offset = alongU * (column - cells / 2.0) + alongV * (row - cells / 2.0);
        return SurfacePoint{centre + offset, cross(alongV, alongU), alongU};
    });
}

/// Red, interpolated. The corners of UV space are the centres of the corner texels.
double heightAt(const Image& heights, int column, int row, int cells) {
    const double x = double(column) * (heights.width() - 1) / cells;
    const double y = double(cells - row) * (heights.height() - 1) / cells;
    const int left = static_cast<int>(x);
    const int top = static_cast<int>(y);
    const auto alongRow = [&](int texelRow) {
        const double a = heights.rgba(left, texelRow)[0];
        const double b = heights.rgba(std::min(left + 1, heights.width() - 1), texelRow)[0];
        return a + (b - a) * (x - left);
    };
    const double upper = alongRow(top);
    return upper + (alongRow(std::min(top + 1, heights.height() - 1)) - upper) * (y - top);
}

void checkTerrain(const Image& heights, const Vec3d& size, int resolution) {
    if (heights.width() == 0) throw InputError("a height map needs at least one pixel");
    if (resolution < 1 || std::int64_t{resolution} * resolution > limits::kMeshTriangles / 2) {
        throw InputError("a height map's resolution of " + std::to_string(resolution) +
                         " must be at least 1, and within the limit of " +
                         std::to_string(limits::kMeshTriangles) + " triangles at two a cell");
    }
    if (!(size[0] > 0 && size[2] > 0 && std::isfinite(size[0] + size[1] + size[2]))) {
        throw InputError("a height map's size must be finite, and above 0 in x and z");
    }
}

}  // namespace

Mesh quadMesh() {
    Mesh mesh;
    addSquare(mesh, {}, {1, 0, 0}, {0, 1, 0}, 1);
    return mesh;
}

Mesh planeMesh() {
    Mesh mesh;
    addSquare(mesh, {}, {-1, 0, 0}, {0, 0, -1}, 10);
    return mesh;
}

Mesh cubeMesh() {
    // As on Unity's cube, the texture rolls from +Z over the top, so it is upside down on -Z.
    Mesh mesh;
    addSquare(mesh, {0, 0, 0.5}, {-1, 0, 0}, {0, 1, 0}, 1);
    addSquare(mesh, {0, 0.5, 0}, {-1, 0, 0}, {0, 0, -1}, 1);
    addSquare(mesh, {0, 0, -0.5}, {-1, 0, 0}, {0, -1, 0}, 1);
    addSquare(mesh, {0, -0.5, 0}, {-1, 0, 0}, {0, 0, 1}, 1);
    addSquare(mesh, {-0.5, 0, 0}, {0, 0, -1}, {0, 1, 0}, 1);
    addSquare(mesh, {0.5, 0, 0}, {0, 0, 1}, {0, 1, 0}, 1);
    return mesh;
}

Mesh sphereMesh() {
    using portable::cosDegrees;
    using portable::sinDegrees;
    constexpr int kColumns = 48;
    constexpr int kRows = 24;
    Mesh mesh;
    addGrid(mesh, kColumns, kRows, [](int column, int row) {
        const double longitude = 360.0 * column / kColumns;
        const double latitude = 180.0 * row / kRows - 90;
        const Vector3 outwards = {-sinDegrees(longitude), 0, cosDegrees(longitude)};
        const Vector3 normal =
            outwards * cosDegrees(latitude) + Vector3{0, sinDegrees(latitude), 0};
        return SurfacePoint{normal * 0.5, normal, {-outwards.z, 0, outwards.x}};
    });

    // Each cell at a pole has one triangle with no area.
    std::vector<std::uint32_t> kept;
    for (auto corner = mesh.indices.begin(); corner != mesh.indices.end(); corner += 3) {
        const bool collapsed = mesh.positions[corner[0]] == mesh.positions[corner[2]];
        if (!collapsed) kept.insert(kept.end(), corner, corner + 3);
    }
    mesh.indices = kept;
    return mesh;
}

Mesh heightmapMesh(const Image& heights, const Vec3d& size, int resolution) {
    checkTerrain(heights, size, resolution);
    std::vector<double> elevations;
    elevations.reserve(std::size_t(resolution + 1) * (resolution + 1));
    for (int row = 0; row <= resolution; ++row) {
        for (int column = 0; column <= resolution; ++column) {
            elevations.push_back(heightAt(heights, column, row, resolution) * size[1]);
            if (std::isfinite(elevations.back())) continue;
            throw InputError("a height map holds NaN or infinity; give every pixel a height");
        }
    }
    const auto position = [&](int column, int row) {
        column = std::clamp(column, 0, resolution);
        row = std::clamp(row, 0, resolution);
        return Vector3{(double(column) / resolution - 0.5) * size[0],
                       elevations[std::size_t(row) * (resolution + 1) + column],
                       (double(row) / resolution - 0.5) * size[2]};
    };

    Mesh mesh;
    addGrid(mesh, resolution, resolution, [&](int column, int row) {
        const Vector3 alongU = position(column + 1, row) - position(column - 1, row);
        const Vector3 alongV = position(column, row + 1) - position(column, row - 1);
        return SurfacePoint{position(column, row), cross(alongV, alongU).normalized(),
                            alongU.normalized()};
    });
    return mesh;
}

}  // namespace plumbline
