#include "scene/linear_algebra.h"

#include "support/catch.h"

namespace plumbline::test {

TEST_CASE("a matrix times its inverse is the identity") {
    // Its determinant is 1, as a product of triangular matrices, so every step is exact.
    const Mat4d lower = {{{1, 0, 0, 0}, {2, 1, 0, 0}, {-3, 4, 1, 0}, {5, -6, 7, 1}}};
    const Mat4d upper = {{{1, 3, -2, 4}, {0, 1, 5, -1}, {0, 0, 1, 6}, {0, 0, 0, 1}}};
    const Mat4d matrix = lower * upper;
    CHECK(matrix[1] == Vec4d{2, 7, 1, 7});
    CHECK(matrix * inverseOf(matrix) == diagonalMatrix<4>({1, 1, 1, 1}));
    CHECK(inverseOf(diagonalMatrix<4>({2, -4, 1, 8})) == diagonalMatrix<4>({0.5, -0.25, 1, 0.125}));
}

TEST_CASE("dot products add in the order that released pictures were made with") {
    // A 1 is lost if it is added to 2^54 before that has cancelled.
    CHECK(dot(Vec3d{1, 0x1p54, -0x1p54}, Vec3d{1, 1, 1}) == 1);
    CHECK(dot(Vec4d{1, 0, 0x1p54, -0x1p54}, Vec4d{1, 1, 1, 1}) == 1);
    CHECK(dot(Vec4d{0x1p54, -0x1p54, 1, 0}, Vec4d{1, 1, 1, 1}) == 1);
}

}  // namespace plumbline::test
