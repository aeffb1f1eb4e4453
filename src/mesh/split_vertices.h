// Giving shared vertices an attribute whose values belong to their corners.
#pragma once

#include <algorithm>

#include "mesh/distinct_values.h"
#include "mesh/weld.h"

namespace plumbline {

template <class Value>
struct SplitVertices {
    std::vector<Value> values;             ///< For each vertex, with the added ones last.
    std::vector<std::uint32_t> originals;  ///< For each added vertex, the one that it is a copy of.
};

/// A vertex takes valueOf(corner) from its first corner, or `unused` if it has none. A corner with
/// other bits moves to a copy of the vertex.
template <class Value, class ValueOf>
SplitVertices<Value> splitVertices(std::vector<std::uint32_t>& vertexOfCorner,
                                   std::size_t vertexCount, const ValueOf& valueOf,
                                   const Value& unused = {}) {
    struct Copy {
        std::uint32_t original;
        Value value;
    };
    SplitVertices<Value> split = {std::vector(vertexCount, unused), {}};
    std::vector<bool> isSet(vertexCount);
    DistinctValues<Copy> numbering;
    for (std::size_t corner = 0; corner < vertexOfCorner.size(); ++corner) {
        const Value value = valueOf(corner);
        std::uint32_t& vertex = vertexOfCorner[corner];
        if (!isSet[vertex]) {
            isSet[vertex] = true;
            split.values[vertex] = value;
        } else if (!haveSameBits(split.values[vertex], value)) {
            vertex = static_cast<std::uint32_t>(vertexCount) + numbering.numberOf({vertex, value});
        }
    }
    const std::vector<Copy> copies = numbering.take();
    split.values.reserve(vertexCount + copies.size());
    split.originals.reserve(copies.size());
    for (const Copy& copy : copies) {
        split.values.push_back(copy.value);
        split.originals.push_back(copy.original);
    }
    return split;
}

/// Sets one of the mesh's attributes, splitting its vertices where their corners disagree. Returns
/// the originals of the added vertices.
template <class Value, class ValueOf>
std::vector<std::uint32_t> setByCorner(Mesh& mesh, std::vector<Value>& attribute,
                                       const ValueOf& valueOf, const Value& unused = {}) {
    SplitVertices<Value> split =
        splitVertices(mesh.indices, mesh.positions.size(), valueOf, unused);
    attribute = std::vector<Value>();
    appendCopiesOfVertices(mesh, split.originals);
    attribute = std::move(split.values);
    return std::move(split.originals);
}

}  // namespace plumbline
