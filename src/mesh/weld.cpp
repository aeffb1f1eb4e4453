#include "mesh/weld.h"

#include <algorithm>

#include "mesh/distinct_values.h"

namespace plumbline {
namespace {

constexpr std::uint32_t kUnused = UINT32_MAX;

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

void keepVertices(Mesh& mesh, const std::vector<std::uint32_t>& kept) {
    forEachAttribute([&](auto& values) { values = gather(values, kept); }, mesh);
}

/// As renumberByFirstUse(), but vertices with the same groupOf(vertex) become the first one used.
template <class GroupOf>
std::vector<std::uint32_t> renumberGroups(std::vector<std::uint32_t>& indices,
                                          std::size_t vertexCount, const GroupOf& groupOf) {
    std::vector<std::uint32_t> numberOfGroup(vertexCount, kUnused);
    std::vector<std::uint32_t> kept;
    kept.reserve(std::min(vertexCount, indices.size()));
    for (std::uint32_t& index : indices) {
        std::uint32_t& number = numberOfGroup[groupOf(index)];
        if (number == kUnused) {
            number = static_cast<std::uint32_t>(kept.size());
            kept.push_back(index);
        }
        index = number;
    }
    return kept;
}

}  // namespace

void weld(Mesh& mesh) {
    const std::vector<std::uint32_t> same =
        firstWithSameKey(mesh.positions.size(), [&](std::uint32_t vertex) {
            std::array<float, 3 + 3 + 4 + 4 * 2 + 4> key{};
            float* end = key.data();
            const auto append = [&](const auto& values) {
                if (!values.empty())
                    end = std::copy(values[vertex].begin(), values[vertex].end(), end);
            };
            forEachAttribute(append, mesh);
            return key;
        });
    keepVertices(mesh, renumberGroups(mesh.indices, same.size(),
                                      [&](std::uint32_t vertex) { return same[vertex]; }));
}

std::vector<std::uint32_t> renumberByFirstUse(std::vector<std::uint32_t>& indices,
                                              std::size_t vertexCount) {
    if (vertexCount <= indices.size())
        return renumberGroups(indices, vertexCount, [](std::uint32_t vertex) { return vertex; });
    // Many small parts may share one long list of vertices, so none may pay for all of it.
    DistinctValues<std::uint32_t> used;
    for (std::uint32_t& index : indices) index = used.numberOf(index);
    return used.take();
}

void renumberByFirstUse(Mesh& mesh) {
    keepVertices(mesh, renumberByFirstUse(mesh.indices, mesh.positions.size()));
}

Mesh meshOfTriangles(const Mesh& mesh, std::vector<std::uint32_t> indices) {
    const std::vector<std::uint32_t> used = renumberByFirstUse(indices, mesh.positions.size());
    Mesh part;
    part.indices = std::move(indices);
    forEachAttribute([&](auto& to, const auto& from) { to = gather(from, used); }, part, mesh);
    return part;
}

void appendCopiesOfVertices(Mesh& mesh, const std::vector<std::uint32_t>& originals) {
    forEachAttribute([&](auto& values) { appendCopies(values, originals); }, mesh);
}

}  // namespace plumbline
