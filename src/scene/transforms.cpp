#include "scene/transforms.h"

#include <cmath>
#include <limits>

#include "plumbline/base/portable_math.h"

namespace plumbline {
namespace {

Mat3d rotationAbout(int axis, double degrees) {
    const int from = (axis + 1) % 3;
    const int to = (axis + 2) % 3;
    Mat3d rotation = diagonalMatrix<3>({1, 1, 1});
    if (degrees != 0) {  // Most angles are 0, and the series are slow.
        rotation[from][from] = rotation[to][to] = portable::cosDegrees(degrees);
        rotation[to][from] = portable::sinDegrees(degrees);
    }
    rotation[from][to] = -rotation[to][from];
    return rotation;
}

/// Z, then X, then Y.
Mat3d eulerRotation(const Vec3d& degrees) {
    return rotationAbout(1, degrees[1]) * rotationAbout(0, degrees[0]) *
           rotationAbout(2, degrees[2]);
}

/// Scaled first, so that the squares of a tiny or huge vector stay in range.
Vec3d unitVector(const Vec3d& v) {
    const Vec3d scaled = v / std::max({std::abs(v[0]), std::abs(v[1]), std::abs(v[2])});
    return scaled / lengthOf(scaled);
}

/// Turns +Z to `direction` without rolling.
Mat3d lookRotation(const Vec3d& direction) {
    const Vec3d forward = unitVector(direction);
    const auto [x, y, z] = forward;
    const Vec3d right = x == 0 && z == 0 ? Vec3d{1, 0, 0} : unitVector({z, 0, -x});
    const Vec3d up = {y * right[2], z * right[0] - x * right[2], -y * right[0]};
    return transposed(Mat3d{right, up, forward});
}

Mat3d lookRotation(const Vec3d& direction, const Vec3d& up) {
    const Vec3d forward = unitVector(direction);
    const Vec3d right = unitVector(cross(unitVector(up), forward));
    return transposed(Mat3d{right, cross(forward, right), forward});
}

Mat4d affine(const Mat3d& linear, const Vec3d& translation) {
    Mat4d matrix = {};
    for (int i = 0; i < 3; ++i)
        matrix[i] = {linear[i][0], linear[i][1], linear[i][2], translation[i]};
    matrix[3][3] = 1;
    return matrix;
}

}  // namespace

Mat4d Placement::toWorld() const {
    Mat3d linear = rotation;
    for (Vec3d& row : linear) row = {row[0] * scale[0], row[1] * scale[1], row[2] * scale[2]};
    return affine(linear, position);
}

Mat4d Placement::fromWorld() const {
    Mat3d linear = transposed(rotation);
    for (int i = 0; i < 3; ++i) linear[i] = linear[i] * (1 / scale[i]);
    return affine(linear, -(linear * position));
}

Mat4d Placement::view() const {
    Mat4d matrix = fromWorld();
    matrix[2] = matrix[2] * -1;
    return matrix;
}

WorldTransform worldTransformOf(const Object& object, double time) {
    const Placement own = {object.position, eulerRotation(object.rotation + object.spin * time),
                           object.scale};
    const bool mirrors = ((own.scale[0] < 0) != (own.scale[1] < 0)) != (own.scale[2] < 0);
    if (!object.matrix) return {own.toWorld(), own.fromWorld(), mirrors};

    const auto& [top, middle, bottom] = *object.matrix;
    const Mat3d linear = {xyz(top), xyz(middle), xyz(bottom)};
    const Vec3d translation = {top[3], middle[3], bottom[3]};
    const auto [x, y, z] = transposed(linear);
    const double determinant = dot(cross(y, z), x);
    const Mat3d inverse = {cross(y, z) / determinant, cross(z, x) / determinant,
                           cross(x, y) / determinant};
    return {affine(linear, translation) * own.toWorld(),
            own.fromWorld() * affine(inverse, -(inverse * translation)),
            mirrors != (determinant < 0)};
}

Placement placementOf(const Camera& camera) {
    if (!camera.lookAt) return {camera.position, eulerRotation(camera.rotation)};
    const Vec3d direction = *camera.lookAt - camera.position;
    return {camera.position,
            camera.up ? lookRotation(direction, *camera.up) : lookRotation(direction)};
}

Placement placementOf(const DirectionalLight& light) {
    return {.rotation =
                light.direction ? lookRotation(*light.direction) : eulerRotation(light.rotation)};
}

Placement placementOf(const AdditionalLight& light) {
    Placement placement = placementOf(DirectionalLight{light.rotation, light.direction});
    placement.position = light.position;
    return placement;
}

Mat4d projectionOf(const Camera& camera, double aspect) {
    const double n = camera.nearPlane;
    const double f = camera.farPlane;
    Mat4d projection = {};
    if (camera.orthographicSize) {
        projection[1][1] = 1 / *camera.orthographicSize;
        projection[2][2] = 1 / (f - n);
        projection[2][3] = f / (f - n);
        projection[3][3] = 1;
    } else {
        projection[1][1] =
            portable::cosDegrees(camera.fov / 2) / portable::sinDegrees(camera.fov / 2);
        projection[2][2] = n / (f - n);
        projection[2][3] = f * n / (f - n);
        projection[3][2] = -1;
    }
    projection[0][0] = projection[1][1] / aspect;
    return projection;
}

ViewUniforms viewUniformsOf(const Placement& placement, const Camera& lens, int width, int height) {
    const Mat4d view = placement.view();
    const Mat4d projection = projectionOf(lens, static_cast<double>(width) / height);
    return {.view = toFloats(view),
            .projection = toFloats(projection),
            .viewProjection = toFloats(projection * view),
            .position = toFloats(placement.position),
            .nearPlane = toShaderFloat(lens.nearPlane),
            .farPlane = toShaderFloat(lens.farPlane),
            .width = width,
            .height = height,
            .orthographic = lens.orthographicSize.has_value()};
}

Mat4 toFloats(const Mat4d& matrix) {
    Mat4 rows;
    for (int i = 0; i < 16; ++i) rows[i / 4][i % 4] = toShaderFloat(matrix[i / 4][i % 4]);
    return rows;
}

Mat4d toDoubles(const Mat4& matrix) {
    Mat4d wide;
    for (int i = 0; i < 16; ++i) wide[i / 4][i % 4] = matrix[i / 4][i % 4];
    return wide;
}

Vec3 toFloats(const Vec3d& vector) {
    return {toShaderFloat(vector[0]), toShaderFloat(vector[1]), toShaderFloat(vector[2])};
}

float toShaderFloat(double value) {
    return std::abs(value) < std::numeric_limits<float>::min() ? 0.0f : static_cast<float>(value);
}

}  // namespace plumbline
