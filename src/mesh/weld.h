// Merging, choosing and renumbering a mesh's vertices.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "plumbline/scene/mesh.h"

namespace plumbline {

/// For each index below `count`, the first index with an equal key. keyOf(index) is an array of
/// finite numbers.
template <class KeyOf>
std::vector<std::uint32_t> firstWithSameKey(std::size_t count, const KeyOf& keyOf) {
    constexpr std::uint32_t kFree = 0xffffffff;
    // It grows with the distinct keys, which are often a sixth of them all.
    std::vector<std::uint32_t> table(64, kFree);
    const auto slotOf = [&](std::uint32_t index) -> std::uint32_t& {
        const auto key = keyOf(index);
        std::uint64_t hash = 0;
        for (const double number : key) {
            hash ^= std::bit_cast<std::uint64_t>(number + 0.0);  // -0 counts as 0.
            hash = (hash ^ hash >> 32) * 0x9e3779b97f4a7c15;
        }
        std::size_t slot = (hash >> 32) & (table.size() - 1);
        while (table[slot] != kFree && keyOf(table[slot]) != key)
            slot = (slot + 1) & (table.size() - 1);
        return table[slot];
    };
    std::vector<std::uint32_t> firsts(count);
    std::size_t distinct = 0;
    for (std::uint32_t index = 0; index < count; ++index) {
        std::uint32_t& first = slotOf(index);
        if (first == kFree) {
            first = index;
            ++distinct;
        }
        firsts[index] = first;
        if (2 * distinct < table.size()) continue;
        table.assign(2 * table.size(), kFree);
        for (std::uint32_t earlier = 0; earlier <= index; ++earlier) {
            if (firsts[earlier] == earlier) slotOf(earlier) = earlier;
        }
    }
    return firsts;
}

/// Leaves one of each vertex that the triangles use, in order of first use.
void weld(Mesh& mesh);

/// Numbers the vertices that `indices` use from 0, in order of first use, and returns their old
/// numbers. Those were below `vertexCount`.
std::vector<std::uint32_t> renumberByFirstUse(std::vector<std::uint32_t>& indices,
                                              std::size_t vertexCount);
/// The same for a mesh, whose attributes move with their vertices.
void renumberByFirstUse(Mesh& mesh);

/// Some of a mesh's triangles, with only the vertices that they use.
Mesh meshOfTriangles(const Mesh& mesh, std::vector<std::uint32_t> indices);

void appendCopiesOfVertices(Mesh& mesh, const std::vector<std::uint32_t>& originals);

template <class Value>
void appendCopies(std::vector<Value>& values, const std::vector<std::uint32_t>& originals) {
    if (values.empty()) return;
    values.reserve(values.size() + originals.size());
    for (const std::uint32_t original : originals) values.push_back(values[original]);
}

}  // namespace plumbline
