// Linear blend skinning, for the pose in which a file was saved.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mesh/placement.h"
#include "plumbline/scene/mesh.h"

namespace plumbline {

class Skin {
public:
    explicit Skin(std::size_t points) : blends_(points) {}

    /// `bone` takes the mesh from where it is stored to where that bone puts it.
    void add(std::size_t point, const Placement& bone, double weight);
    /// Whether any point has more than one bone.
    bool blendsBones() const { return blendsBones_; }

    /// Moves each vertex with its point. A mesh in its bind pose would only be moved by the
    /// rounding of the file's matrices, so it is left as it is, and the result is false.
    bool apply(Mesh& mesh, std::span<const std::uint32_t> pointOfVertex) const;

private:
    struct Blend {
        Placement sum = Placement::scaling({});
        double weight = 0;
    };

    /// Weights are scaled to add up to 1. A point with none stays.
    Placement placementOf(std::size_t point) const;

    std::vector<Blend> blends_;
    bool blendsBones_ = false;
};

}  // namespace plumbline
