// Where a fragment lies on its mesh, whatever varyings its shader has.
#pragma once

#include "raster/inspection.h"

namespace plumbline {

struct MeshPoint {
    std::array<std::uint32_t, 3> vertices = {};
    Vec3 weights = {};  ///< Of `vertices`, perspective-correct.
    Vec2 uv = {};       ///< The first set.
    Vec3 normal = {};   ///< In world space.
};

MeshPoint meshPointOf(const InspectedFragment& fragment);

/// `2`, or `2 "floor"` for an object with a name.
std::string objectLabel(std::size_t index, const std::string& name);

}  // namespace plumbline
