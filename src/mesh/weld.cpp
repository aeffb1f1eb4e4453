#include "mesh/weld.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace plumbline {
namespace {

/// Visits the same attribute of each mesh at once.
template <class Visit, class... Meshes>
void forEachAttribute(const Visit& visit, Meshes&... meshes) {
    visit(meshes.positions...);
    visit(meshes.normals...);
    visit(meshes.tangents...);
    for (std::size_t set = 0; set < 4; ++set) visit(meshes.uvs[set]...);
    visit(meshes.colors...);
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
    forEachAttribute([&](auto& values) { values = gather(values, oldVertices); }, mesh);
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
        std::array<float, 3 + 3 + 4 + 4 * 2 + 4> key{};
        float* end = key.data();
        const auto append = [&](const auto& values) {
            if (!values.empty()) end = std::copy(values[vertex].begin(), values[vertex].end(), end);
        };
        forEachAttribute(append, mesh);
        return key;
    });
    regroupCorners(mesh, gather(firsts, mesh.indices), firsts.size());
}

Mesh meshOfCorners(const Mesh& mesh, const std::vector<std::uint32_t>& corners) {
    Mesh part;
    forEachAttribute([&](auto& to, const auto& from) { to = gather(from, corners); }, part, mesh);
    part.indices.resize(corners.size());
    std::iota(part.indices.begin(), part.indices.end(), 0);
    return part;
}

void setCornerNormals(Mesh& mesh, const std::vector<Vec3>& normals) {
    mesh.normals = splitByCorner(mesh, normals);
}

void setCornerTangents(Mesh& mesh, const std::vector<Vec4>& tangents) {
    mesh.tangents = splitByCorner(mesh, tangents);
}

void setCornerTangentsInPlace(Mesh& mesh, const std::vector<Vec4>& tangents) {
    std::vector<bool> isSet(mesh.positions.size());
    mesh.tangents.assign(mesh.positions.size(), {1, 0, 0, 1});
    std::map<std::pair<std::uint32_t, Vec4>, std::uint32_t> copies;
    for (std::size_t corner = 0; corner < tangents.size(); ++corner) {
        std::uint32_t& vertex = mesh.indices[corner];
        if (!isSet[vertex]) mesh.tangents[vertex] = tangents[corner];
        isSet[vertex] = true;
        if (mesh.tangents[vertex] == tangents[corner]) continue;

        const auto [copy, isNew] = copies.try_emplace(
            {vertex, tangents[corner]}, static_cast<std::uint32_t>(mesh.positions.size()));
        if (isNew) {
            const auto copyVertex = [&](auto& values) {
                if (!values.empty()) values.push_back(values[vertex]);
            };
            forEachAttribute(copyVertex, mesh);
            mesh.tangents.back() = tangents[corner];
        }
        vertex = copy->second;
    }
}

}  // namespace plumbline
