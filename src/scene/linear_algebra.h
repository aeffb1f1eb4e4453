// Vectors and matrices in double. The order of each sum is written out and must not change, since
// these results reach pixels.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "plumbline/base/types.h"

namespace plumbline {

template <std::size_t N>
using Doubles = std::array<double, N>;
/// Rows. It multiplies column vectors.
template <std::size_t N>
using SquareMatrix = std::array<Doubles<N>, N>;

using Vec4d = Doubles<4>;
using Mat3d = SquareMatrix<3>;
using Mat4d = SquareMatrix<4>;

template <std::size_t N>
Doubles<N> operator+(Doubles<N> a, const Doubles<N>& b) {
    for (std::size_t i = 0; i < N; ++i) a[i] += b[i];
    return a;
}

template <std::size_t N>
Doubles<N> operator-(Doubles<N> a, const Doubles<N>& b) {
    for (std::size_t i = 0; i < N; ++i) a[i] -= b[i];
    return a;
}

template <std::size_t N>
Doubles<N> operator*(Doubles<N> v, double factor) {
    for (double& part : v) part *= factor;
    return v;
}

template <std::size_t N>
Doubles<N> operator/(Doubles<N> v, double divisor) {
    for (double& part : v) part /= divisor;
    return v;
}

inline Vec3d operator-(const Vec3d& v) { return {-v[0], -v[1], -v[2]}; }
inline Vec3d xyz(const Vec4d& v) { return {v[0], v[1], v[2]}; }

inline Vec3d minOf(const Vec3d& a, const Vec3d& b) {
    return {std::min(a[0], b[0]), std::min(a[1], b[1]), std::min(a[2], b[2])};
}

inline Vec3d maxOf(const Vec3d& a, const Vec3d& b) {
    return {std::max(a[0], b[0]), std::max(a[1], b[1]), std::max(a[2], b[2])};
}

inline double dot(const Vec3d& a, const Vec3d& b) {
    return a[0] * b[0] + (a[1] * b[1] + a[2] * b[2]);
}

inline double dot(const Vec4d& a, const Vec4d& b) {
    return (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3]);
}

inline double squaredLength(const Vec3d& v) { return dot(v, v); }
inline double lengthOf(const Vec3d& v) { return std::sqrt(dot(v, v)); }

inline Vec3d cross(const Vec3d& a, const Vec3d& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

template <std::size_t N>
SquareMatrix<N> diagonalMatrix(const Doubles<N>& diagonal) {
    SquareMatrix<N> matrix = {};
    for (std::size_t i = 0; i < N; ++i) matrix[i][i] = diagonal[i];
    return matrix;
}

template <std::size_t N>
SquareMatrix<N> transposed(const SquareMatrix<N>& matrix) {
    SquareMatrix<N> result;
    for (std::size_t row = 0; row < N; ++row) {
        for (std::size_t column = 0; column < N; ++column)
            result[row][column] = matrix[column][row];
    }
    return result;
}

template <std::size_t N>
Doubles<N> operator*(const SquareMatrix<N>& matrix, const Doubles<N>& v) {
    Doubles<N> result;
    for (std::size_t row = 0; row < N; ++row) result[row] = dot(matrix[row], v);
    return result;
}

template <std::size_t N>
SquareMatrix<N> operator*(SquareMatrix<N> a, const SquareMatrix<N>& b) {
    const SquareMatrix<N> columns = transposed(b);
    for (Doubles<N>& row : a) row = columns * row;
    return a;
}

/// By Cramer's rule. It is not finite if there is none.
Mat4d inverseOf(const Mat4d& matrix);

}  // namespace plumbline
