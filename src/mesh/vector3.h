// The few vector operations that meshes need, in double. Their order is written out, since a
// library's would vary with the instruction set, and these results reach pixels.
#pragma once

#include <cmath>

#include "plumbline/base/types.h"

namespace plumbline {

struct Vector3 {
    double x = 0;
    double y = 0;
    double z = 0;

    static Vector3 of(const Vec3& v) { return {v[0], v[1], v[2]}; }
    /// Adding zero turns -0 into 0, so that equal vectors have equal bits.
    Vec3 toVec3() const { return {float(x) + 0.0f, float(y) + 0.0f, float(z) + 0.0f}; }
    Vec4 toVec4(float w) const { return {float(x) + 0.0f, float(y) + 0.0f, float(z) + 0.0f, w}; }

    friend Vector3 operator+(Vector3 a, Vector3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
    friend Vector3 operator-(Vector3 a, Vector3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
    friend Vector3 operator*(Vector3 a, double s) { return {a.x * s, a.y * s, a.z * s}; }
    friend double dot(Vector3 a, Vector3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
    friend Vector3 cross(Vector3 a, Vector3 b) {
        return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
    }

    double length() const { return std::sqrt(dot(*this, *this)); }
    /// Zero stays zero.
    Vector3 normalized() const {
        const double size = length();
        return size > 0 ? Vector3{x / size, y / size, z / size} : *this;
    }
    /// The unit vector nearest to this one that is perpendicular to the unit vector `normal`.
    Vector3 flattenedAgainst(Vector3 normal) const {
        return (*this - normal * dot(*this, normal)).normalized();
    }
};

}  // namespace plumbline
