#include "mesh/weld.h"

#include <algorithm>

namespace plumbline {
namespace {

template <class Visit>
void forEachAttribute(Mesh& mesh, const Visit& visit) {
    visit(mesh.positions);
    visit(mesh.normals);
    visit(mesh.tangents);
    for (std::vector<Vec2>& uv : mesh.uvs) visit(uv);
}

template <class Value>
std::vector<Value> gather(const std::vector<Value>& values,
                          const std::vector<std::uint32_t>& from) {
    std::vector<Value> gathered(values.empty() ? 0 : from.size());
    for (std::size_t i = 0; i < gathered.size(); ++i) gathered[i] = values[from[i]];
    return gathered;
}

/// Gives corners one vertex when they have the same label, each below `labelCount`. Returns the
/// first corner of each new vertex.
std::vector<std::uint32_t> regroupCorners(Mesh& mesh, std::vector<std::uint32_t> labels,
                                          std::size_t labelCount) {
    constexpr std::uint32_t kUnseen = 0xffffffff;
    std::vector<std::uint32_t> vertexOfLabel(labelCount, kUnseen);
    std::vector<std::uint32_t> firstCorners;
    for (std::uint32_t corner = 0; corner < labels.size(); ++corner) {
        std::uint32_t& vertex = vertexOfLabel[labels[corner]];
        if (vertex == kUnseen) {
            vertex = static_cast<std::uint32_t>(firstCorners.size());
            firstCorners.push_back(corner);
        }
        labels[corner] = vertex;
    }
    const std::vector<std::uint32_t> oldVertices = gather(mesh.indices, firstCorners);
    forEachAttribute(mesh, [&](auto& values) { values = gather(values, oldVertices); });
    mesh.indices = std::move(labels);
    return firstCorners;
}

/// Splits vertices by their corners' values, and returns each new vertex's value.
template <std::size_t kSize>
auto splitByCorner(Mesh& mesh, const std::vector<std::array<float, kSize>>& values) {
    auto labels = firstWithSameKey(values.size(), [&](std::uint32_t corner) {
        std::array<double, kSize + 1> key = {double(mesh.indices[corner])};
        std::copy(values[corner].begin(), values[corner].end(), key.begin() + 1);
        return key;
    });
    return gather(values, regroupCorners(mesh, std::move(labels), values.size()));
}

}  // namespace

void weld(Mesh& mesh) {
    const auto firsts = firstWithSameKey(mesh.positions.size(), [&](std::uint32_t vertex) {
        std::array<float, 3 + 3 + 4 + 4 * 2> key{};
        float* end = key.data();
        forEachAttribute(mesh, [&](const auto& values) {
            if (!values.empty()) end = std::copy(values[vertex].begin(), values[vertex].end(), end);
        });
        return key;
    });
    regroupCorners(mesh, gather(firsts, mesh.indices), firsts.size());
}

void setCornerNormals(Mesh& mesh, const std::vector<Vec3>& normals) {
    mesh.normals = splitByCorner(mesh, normals);
}

void setCornerTangents(Mesh& mesh, const std::vector<Vec4>& tangents) {
    mesh.tangents = splitByCorner(mesh, tangents);
}

}  // namespace plumbline
