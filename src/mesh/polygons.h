// Splitting a face of any shape into triangles.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "plumbline/base/types.h"

namespace plumbline {

/// Finding ears is quadratic at worst.
inline constexpr std::size_t kMostFaceCorners = 32768;

/// Appends `corners.size() - 2` triangles with the face's winding. Their corners, like the face's,
/// are indices into `positions`, which are finite. They cover a flat face exactly, unless its
/// outline crosses itself; it may touch itself, as one with a hole does. Throws InputError past the
/// limit.
void splitPolygon(std::span<const Vec3> positions, std::span<const std::uint32_t> corners,
                  std::vector<std::uint32_t>& indices);

}  // namespace plumbline
