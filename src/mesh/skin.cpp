#include "mesh/skin.h"

#include <algorithm>

namespace plumbline {
namespace {

/// Of the mesh's size.
constexpr double kBindPoseTolerance = 1e-4;

}  // namespace

void Skin::add(std::size_t point, const Placement& bone, double weight) {
    Blend& blend = blends_[point];
    blendsBones_ |= blend.weight != 0 && weight != 0;
    blend.sum = {blend.sum.x + bone.x * weight, blend.sum.y + bone.y * weight,
                 blend.sum.z + bone.z * weight, blend.sum.origin + bone.origin * weight};
    blend.weight += weight;
}

Placement Skin::placementOf(std::size_t point) const {
    const auto& [sum, weight] = blends_[point];
    if (!(weight > 0)) return {};
    const double scale = 1 / weight;
    return {sum.x * scale, sum.y * scale, sum.z * scale, sum.origin * scale};
}

bool Skin::apply(Mesh& mesh, std::span<const std::uint32_t> pointOfVertex) const {
    double size = 0;
    double furthestMove = 0;
    for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
        const Vector3 position = Vector3::of(mesh.positions[i]);
        size = std::max(size, (position - Vector3::of(mesh.positions[0])).length());
        furthestMove = std::max(
            furthestMove, (placementOf(pointOfVertex[i]).point(position) - position).length());
    }
    if (furthestMove <= size * kBindPoseTolerance) return false;

    for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
        const Placement placement = placementOf(pointOfVertex[i]);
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
