#include "mesh/skin.h"

#include <algorithm>

namespace plumbline {
namespace {

/// Of the mesh's size.
constexpr double kBindPoseTolerance = 1e-4;

}  // namespace

void BoneBlend::add(const Placement& bone, double weight) {
    hasSeveralBones_ |= weight_ != 0 && weight != 0;
    sum_ = {sum_.x + bone.x * weight, sum_.y + bone.y * weight, sum_.z + bone.z * weight,
            sum_.origin + bone.origin * weight};
    weight_ += weight;
}

Placement BoneBlend::placement() const {
    if (!(weight_ > 0)) return {};
    const double scale = 1 / weight_;
    return {sum_.x * scale, sum_.y * scale, sum_.z * scale, sum_.origin * scale};
}

bool applySkin(Mesh& mesh, const std::function<BoneBlend(std::size_t vertex)>& bonesOf) {
    double size = 0;
    double furthestMove = 0;
    for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
        const Vector3 position = Vector3::of(mesh.positions[i]);
        size = std::max(size, (position - Vector3::of(mesh.positions[0])).length());
        furthestMove =
            std::max(furthestMove, (bonesOf(i).placement().point(position) - position).length());
    }
    if (furthestMove <= size * kBindPoseTolerance) return false;

    for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
        const Placement placement = bonesOf(i).placement();
        mesh.positions[i] = placement.point(Vector3::of(mesh.positions[i])).toVec3();
        if (!mesh.normals.empty()) {
            mesh.normals[i] = placement.normal(Vector3::of(mesh.normals[i])).toVec3();
        }
        if (mesh.tangents.empty()) continue;
        Vec4& tangent = mesh.tangents[i];
        tangent = placement.direction({tangent[0], tangent[1], tangent[2]})
                      .normalized()
                      .toVec4(tangent[3]);
    }
    return true;
}

}  // namespace plumbline
