// Reading a mesh file that a test has written, and asking what came of it.
#pragma once

#include <algorithm>

#include "mesh/mesh_checks.h"
#include "mesh/model_writers.h"
#include "plumbline/base/files.h"
#include "plumbline/scene/mesh_file.h"

namespace plumbline::test {

inline Mesh meshFrom(const std::string& name, std::string_view bytes,
                     const MeshFileOptions& options = {}) {
    static const TempDir folder;
    return readMesh(folder.write(name, bytes), options);
}

inline std::string refusalOf(const std::string& name, std::string_view bytes,
                             const MeshFileOptions& options = {}) {
    return errorOf([&] { meshFrom(name, bytes, options); });
}

/// One after another, or "".
inline std::string warningsOf(const std::string& name, std::string_view bytes) {
    std::vector<std::string> warnings;
    meshFrom(name, bytes, {.warnings = &warnings});
    std::string text;
    for (const std::string& warning : warnings) text += warning;
    return text;
}

/// A file of tests/mesh/files.
inline std::string savedFile(const std::string& name) {
    return readFile(sourcePath("tests/mesh/files/" + name), 1 << 20);
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
    REQUIRE(contains(text, from));
    return text.replace(text.find(from), from.size(), to);
}

/// The corner of a box with sides 1, 2 and 3: three faces, two materials, and no symmetry. The
/// first face looks along +z, and the last has mirrored UVs.
inline Mesh cornerModel() {
    Mesh mesh;
    mesh.positions = {{0, 0, 0}, {1, 0, 0}, {0, 2, 0}, {0, 0, 0}, {0, 2, 0},
                      {0, 0, 3}, {0, 0, 0}, {0, 0, 3}, {1, 0, 0}};
    for (const Vec3& normal : {Vec3{0, 0, 1}, Vec3{1, 0, 0}, Vec3{0, 1, 0}}) {
        mesh.normals.insert(mesh.normals.end(), 3, normal);
    }
    mesh.uvs[0] = {{0, 0}, {1, 0}, {0, 0.75}, {0, 0}, {0.5, 0}, {0, 1}, {1, 0}, {0, 0}, {1, 0.25}};
    mesh.indices = {0, 1, 2, 3, 4, 5, 6, 7, 8};
    mesh.subMeshes = {{"stone", 0, 2}, {"moss", 2, 1}};
    return mesh;
}

/// Apart from colours.
inline bool sameMesh(const Mesh& a, const Mesh& b) {
    return a.positions == b.positions && a.normals == b.normals && a.tangents == b.tangents &&
           a.uvs == b.uvs && a.indices == b.indices;
}

inline std::vector<std::string> describeSubMeshes(const Mesh& mesh) {
    std::vector<std::string> parts;
    parts.reserve(mesh.subMeshes.size());
    for (const SubMesh& part : mesh.subMeshes) {
        parts.push_back(part.name + " " +
                        joined(std::array{part.firstTriangle, part.triangleCount}));
    }
    return parts;
}

inline bool hasPosition(const Mesh& mesh, Vector3 position) {
    return std::any_of(mesh.positions.begin(), mesh.positions.end(),
                       [&](const Vec3& p) { return isNear(p, position); });
}

/// Overlaps count twice.
inline double areaOf(const Mesh& mesh) {
    double area = 0;
    for (std::uint32_t i = 0; i < mesh.indices.size(); i += 3) {
        area += cross(edgeBetween(mesh, i, i + 1), edgeBetween(mesh, i, i + 2)).length() / 2;
    }
    return area;
}

}  // namespace plumbline::test
