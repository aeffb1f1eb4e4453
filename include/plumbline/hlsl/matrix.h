// float3x3 and float4x4. As in HLSL, a matrix is built from its rows, and m[i] is row i.
#pragma once

#include "plumbline/hlsl/intrinsics.h"

namespace plumbline::hlsl::inline PL_LANES {

struct float4x4 {
    float4 rows[4];

    float4x4() = default;
    PL_INLINE float4x4(const float4& r0, const float4& r1, const float4& r2, const float4& r3)
        : rows{r0, r1, r2, r3} {}
    PL_INLINE explicit float4x4(const Mat4& m)
        : rows{float4(m[0]), float4(m[1]), float4(m[2]), float4(m[3])} {}

    PL_INLINE float4& operator[](int row) { return rows[row]; }
    PL_INLINE const float4& operator[](int row) const { return rows[row]; }
};

struct float3x3 {
    float3 rows[3];

    float3x3() = default;
    PL_INLINE float3x3(const float3& r0, const float3& r1, const float3& r2) : rows{r0, r1, r2} {}
    PL_INLINE float3x3(const Float& m00, const Float& m01, const Float& m02,  //
                       const Float& m10, const Float& m11, const Float& m12,  //
                       const Float& m20, const Float& m21, const Float& m22)
        : rows{{m00, m01, m02}, {m10, m11, m12}, {m20, m21, m22}} {}
    /// The upper left part, as HLSL's cast gives.
    PL_INLINE explicit float3x3(const float4x4& m) : rows{m[0].xyz(), m[1].xyz(), m[2].xyz()} {}

    PL_INLINE float3& operator[](int row) { return rows[row]; }
    PL_INLINE const float3& operator[](int row) const { return rows[row]; }
};

PL_INLINE float3 mul(const float3x3& m, const float3& v) {
    return {dot(m[0], v), dot(m[1], v), dot(m[2], v)};
}

PL_INLINE float4 mul(const float4x4& m, const float4& v) {
    return {dot(m[0], v), dot(m[1], v), dot(m[2], v), dot(m[3], v)};
}

PL_INLINE float3 mul(const float3& v, const float3x3& m) {
    return v.x * m[0] + v.y * m[1] + v.z * m[2];
}

PL_INLINE float4 mul(const float4& v, const float4x4& m) {
    return v.x * m[0] + v.y * m[1] + v.z * m[2] + v.w * m[3];
}

PL_INLINE float3x3 operator*(const float3x3& m, const Float& s) {
    return {m[0] * s, m[1] * s, m[2] * s};
}

PL_INLINE float3x3 transpose(const float3x3& m) {
    return {m[0].x, m[1].x, m[2].x, m[0].y, m[1].y, m[2].y, m[0].z, m[1].z, m[2].z};
}

PL_INLINE float3x3 select(const Bool& c, const float3x3& a, const float3x3& b) {
    return {select(c, a[0], b[0]), select(c, a[1], b[1]), select(c, a[2], b[2])};
}

}  // namespace plumbline::hlsl::inline PL_LANES
