// Linear blend skinning, for the pose in which a file was saved.
#pragma once

#include <functional>

#include "mesh/placement.h"
#include "plumbline/scene/mesh.h"

namespace plumbline {

/// The bones of one vertex.
class BoneBlend {
public:
    /// `bone` takes the mesh from where it is stored to where that bone puts it.
    void add(const Placement& bone, double weight);

    bool hasSeveralBones() const { return hasSeveralBones_; }
    /// Weights are scaled to add up to 1. A vertex with none stays where it is.
    Placement placement() const;

private:
    Placement sum_ = Placement::scaling({});
    double weight_ = 0;
    bool hasSeveralBones_ = false;
};

/// Moves each vertex with its bones. A mesh in its bind pose would only be moved by the rounding of
/// the file's matrices, so it is left as it is, and the result is false.
bool applySkin(Mesh& mesh, const std::function<BoneBlend(std::size_t vertex)>& bonesOf);

}  // namespace plumbline
