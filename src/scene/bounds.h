// Axis-aligned boxes.
#pragma once

#include <limits>

#include "scene/linear_algebra.h"

namespace plumbline {

/// Empty at first.
struct Box {
    static constexpr double kInfinity = std::numeric_limits<double>::infinity();

    Vec3d low = {kInfinity, kInfinity, kInfinity};
    Vec3d high = -low;

    Vec3d centre() const { return (low + high) / 2; }
    /// Its size is negative along an axis on which the two do not meet.
    Box overlapWith(const Box& other) const {
        return {maxOf(low, other.low), minOf(high, other.high)};
    }

    void add(const Vec3d& point) {
        low = minOf(low, point);
        high = maxOf(high, point);
    }
    /// Adds the corners of `box`, moved by an affine `matrix`.
    void add(const Box& box, const Mat4d& matrix) {
        for (int i = 0; i < 8; ++i) {
            const Vec4d corner = {(i & 1 ? box.high : box.low)[0], (i & 2 ? box.high : box.low)[1],
                                  (i & 4 ? box.high : box.low)[2], 1};
            add(xyz(matrix * corner));
        }
    }
};

}  // namespace plumbline
