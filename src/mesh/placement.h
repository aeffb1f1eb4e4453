// Affine transforms, with the order of their operations written out as in vector3.h.
#pragma once

#include <span>

#include "mesh/vector3.h"

namespace plumbline {

/// The images of the axes and of the origin.
struct Placement {
    Vector3 x = {1, 0, 0};
    Vector3 y = {0, 1, 0};
    Vector3 z = {0, 0, 1};
    Vector3 origin = {};

    static Placement moving(Vector3 by) { return {.origin = by}; }
    static Placement scaling(Vector3 by) { return {{by.x, 0, 0}, {0, by.y, 0}, {0, 0, by.z}}; }
    /// From a 4 x 4 matrix that is stored column by column.
    static Placement ofColumns(std::span<const float, 16> m) {
        return {{m[0], m[1], m[2]}, {m[4], m[5], m[6]}, {m[8], m[9], m[10]}, {m[12], m[13], m[14]}};
    }

    /// Scales, turns by the unit quaternion (x, y, z, w), then moves.
    static Placement ofTransform(Vector3 position, const std::array<double, 4>& rotation,
                                 Vector3 scale) {
        const auto& [i, j, k, w] = rotation;
        return {
            Vector3{1 - 2 * (j * j + k * k), 2 * (i * j + k * w), 2 * (i * k - j * w)} * scale.x,
            Vector3{2 * (i * j - k * w), 1 - 2 * (i * i + k * k), 2 * (j * k + i * w)} * scale.y,
            Vector3{2 * (i * k + j * w), 2 * (j * k - i * w), 1 - 2 * (i * i + j * j)} * scale.z,
            position};
    }

    Vector3 direction(Vector3 v) const { return x * v.x + y * v.y + z * v.z; }
    Vector3 point(Vector3 p) const { return direction(p) + origin; }
    double determinant() const { return dot(x, cross(y, z)); }
    /// By the inverse transpose, and made unit.
    Vector3 normal(Vector3 n) const {
        const Vector3 cofactors = cross(y, z) * n.x + cross(z, x) * n.y + cross(x, y) * n.z;
        return cofactors.normalized() * (determinant() < 0 ? -1 : 1);
    }

    /// Leaves out the origin. For a rotation, this is the inverse.
    Placement transposed() const { return {{x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}}; }
    Placement inverse() const {
        const double scale = 1 / determinant();
        const Placement rows = {cross(y, z) * scale, cross(z, x) * scale, cross(x, y) * scale};
        return rows.transposed() * moving(origin * -1);
    }

    /// Applies `inner` first.
    Placement operator*(const Placement& inner) const {
        return {direction(inner.x), direction(inner.y), direction(inner.z), point(inner.origin)};
    }
};

}  // namespace plumbline
