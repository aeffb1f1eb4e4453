// What a mesh must keep to.
#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "plumbline/base/limits.h"
#include "scene/scene_rules.h"

namespace plumbline {
namespace {

/// Calls visit(name, list) for each vertex attribute.
template <class Visit>
void forEachAttribute(const Mesh& mesh, Visit visit) {
    constexpr std::array<const char*, 4> kUvNames = {"uv0", "uv1", "uv2", "uv3"};
    visit("positions", mesh.positions);
    visit("normals", mesh.normals);
    visit("tangents", mesh.tangents);
    for (std::size_t set = 0; set < mesh.uvs.size(); ++set) visit(kUvNames[set], mesh.uvs[set]);
    visit("colors", mesh.colors);
}

}  // namespace

void requireMeshShape(const Mesh& mesh, const KeyPath& key) {
    forEachAttribute(mesh, [&](const char* name, const auto& list) {
        if (list.empty() || list.size() == mesh.positions.size()) return;
        throw BrokenRule(key / name, "it has " + std::to_string(list.size()) + " entries for " +
                                         std::to_string(mesh.positions.size()) +
                                         " positions; give one for each vertex");
    });
    if (mesh.indices.size() % 3 != 0) {
        throw BrokenRule(key / "indices", "there are " + std::to_string(mesh.indices.size()) +
                                              " indices; give three for each triangle");
    }
    const std::size_t triangles = mesh.triangleCount();
    if (triangles > limits::kMeshTriangles) {
        throw BrokenRule(key / "indices", std::to_string(triangles) +
                                              " triangles are over the limit of " +
                                              std::to_string(limits::kMeshTriangles));
    }
    for (const SubMesh& part : mesh.subMeshes) {
        if (part.firstTriangle > triangles || part.triangleCount > triangles - part.firstTriangle) {
            throw BrokenRule(key, "the sub-mesh " + inQuotes(part.name) + " runs past the mesh's " +
                                      std::to_string(triangles) + " triangles");
        }
    }
}

void requireMeshData(const Mesh& mesh, const KeyPath& key) {
    requireMeshShape(mesh, key);
    forEachAttribute(mesh, [&](const char* name, const auto& list) {
        for (std::size_t vertex = 0; vertex < list.size(); ++vertex) {
            const auto isFinite = [](float value) { return std::isfinite(value); };
            if (std::all_of(list[vertex].begin(), list[vertex].end(), isFinite)) continue;
            throw BrokenRule(key / name / std::to_string(vertex), "a number is not finite");
        }
    });
    for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
        if (mesh.indices[i] < mesh.positions.size()) continue;
        throw BrokenRule(key / "indices" / std::to_string(i),
                         "the index " + std::to_string(mesh.indices[i]) +
                             " is out of range: there are " +
                             std::to_string(mesh.positions.size()) + " positions, counted from 0");
    }
}

}  // namespace plumbline
