#include "scene/linear_algebra.h"

namespace plumbline {
namespace {

/// The other rows and columns are taken cyclically, which keeps a 3x3 determinant's sign.
double cofactorOf(const Mat4d& matrix, int row, int column) {
    const auto minorAt = [&](int i, int j) {
        return matrix[(row + 1 + i % 3) % 4][(column + 1 + j) % 4];
    };
    const auto term = [&](int i) {
        return minorAt(i, 0) *
               (minorAt(i + 1, 1) * minorAt(i + 2, 2) - minorAt(i + 1, 2) * minorAt(i + 2, 1));
    };
    const double determinant = term(0) + term(1) + term(2);
    return (row + column) % 2 == 0 ? determinant : -determinant;
}

}  // namespace

Mat4d inverseOf(const Mat4d& matrix) {
    Mat4d adjugate;
    for (int row = 0; row < 4; ++row) {
        for (int column = 0; column < 4; ++column)
            adjugate[column][row] = cofactorOf(matrix, row, column);
    }
    const double determinant = dot(transposed(matrix)[0], adjugate[0]);
    for (Vec4d& row : adjugate) row = row / determinant;
    return adjugate;
}

}  // namespace plumbline
