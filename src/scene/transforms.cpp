#include "scene/transforms.h"

#include <cmath>
#include <limits>

#include "plumbline/base/portable_math.h"

namespace plumbline {
namespace {

Eigen::Vector3d toEigen(const Vec3d& v) { return {v[0], v[1], v[2]}; }

Eigen::Matrix3d rotationAbout(int axis, double degrees) {
    const int from = (axis + 1) % 3;
    const int to = (axis + 2) % 3;
    Eigen::Matrix3d rotation = Eigen::Matrix3d::Identity();
    if (degrees != 0) {  // Most angles are 0, and the series are slow.
        rotation(from, from) = rotation(to, to) = portable::cosDegrees(degrees);
        rotation(to, from) = portable::sinDegrees(degrees);
    }
    rotation(from, to) = -rotation(to, from);
    return rotation;
}

/// Z, then X, then Y.
Eigen::Matrix3d eulerRotation(const Eigen::Vector3d& degrees) {
    return rotationAbout(1, degrees.y()) * rotationAbout(0, degrees.x()) *
           rotationAbout(2, degrees.z());
}

/// Scaled first, so that the squares of a tiny or huge vector stay in range.
Eigen::Vector3d unitVector(const Eigen::Vector3d& v) {
    return (v / v.cwiseAbs().maxCoeff()).normalized();
}

/// Turns +Z to `direction` without rolling.
Eigen::Matrix3d lookRotation(const Eigen::Vector3d& direction) {
    const Eigen::Vector3d forward = unitVector(direction);
    const bool vertical = forward.x() == 0 && forward.z() == 0;
    const Eigen::Vector3d right =
        vertical ? Eigen::Vector3d(1, 0, 0) : unitVector({forward.z(), 0, -forward.x()});
    Eigen::Matrix3d rotation;
    rotation.col(0) = right;
    rotation.col(1) =
        Eigen::Vector3d(forward.y() * right.z(), forward.z() * right.x() - forward.x() * right.z(),
                        -forward.y() * right.x());
    rotation.col(2) = forward;
    return rotation;
}

Eigen::Vector3d cross(const Eigen::Vector3d& a, const Eigen::Vector3d& b) {
    return {a.y() * b.z() - a.z() * b.y(), a.z() * b.x() - a.x() * b.z(),
            a.x() * b.y() - a.y() * b.x()};
}

Eigen::Matrix3d lookRotation(const Eigen::Vector3d& direction, const Eigen::Vector3d& up) {
    const Eigen::Vector3d forward = unitVector(direction);
    const Eigen::Vector3d right = unitVector(cross(unitVector(up), forward));
    Eigen::Matrix3d rotation;
    rotation << right, cross(forward, right), forward;
    return rotation;
}

Eigen::Matrix4d affine(const Eigen::Matrix3d& linear, const Eigen::Vector3d& translation) {
    Eigen::Matrix4d matrix = Eigen::Matrix4d::Identity();
    matrix.topLeftCorner<3, 3>() = linear;
    matrix.topRightCorner<3, 1>() = translation;
    return matrix;
}

}  // namespace

Eigen::Matrix4d Placement::toWorld() const {
    return affine(rotation * scale.asDiagonal(), position);
}

Eigen::Matrix4d Placement::fromWorld() const {
    const Eigen::Matrix3d linear = scale.cwiseInverse().asDiagonal() * rotation.transpose();
    return affine(linear, -(linear * position));
}

Eigen::Matrix4d Placement::view() const {
    Eigen::Matrix4d matrix = fromWorld();
    matrix.row(2) *= -1;
    return matrix;
}

WorldTransform worldTransformOf(const Object& object, double time) {
    const Placement own = {toEigen(object.position),
                           eulerRotation(toEigen(object.rotation) + toEigen(object.spin) * time),
                           toEigen(object.scale)};
    const bool mirrors = (own.scale.array() < 0).count() % 2 == 1;
    if (!object.matrix) return {own.toWorld(), own.fromWorld(), mirrors};

    const auto column = [&rows = *object.matrix](int i) {
        return Eigen::Vector3d(rows[0][i], rows[1][i], rows[2][i]);
    };
    Eigen::Matrix3d linear;
    Eigen::Matrix3d inverse;
    for (int i = 0; i < 3; ++i) {
        linear.col(i) = column(i);
        inverse.row(i) = cross(column((i + 1) % 3), column((i + 2) % 3));
    }
    const double determinant = inverse.row(0).dot(column(0));
    inverse /= determinant;
    return {affine(linear, column(3)) * own.toWorld(),
            own.fromWorld() * affine(inverse, -(inverse * column(3))),
            mirrors != (determinant < 0)};
}

Placement placementOf(const Camera& camera) {
    const Eigen::Vector3d position = toEigen(camera.position);
    if (!camera.lookAt) return {position, eulerRotation(toEigen(camera.rotation))};
    const Eigen::Vector3d direction = toEigen(*camera.lookAt) - position;
    return {position,
            camera.up ? lookRotation(direction, toEigen(*camera.up)) : lookRotation(direction)};
}

Placement placementOf(const DirectionalLight& light) {
    return {.rotation = light.direction ? lookRotation(toEigen(*light.direction))
                                        : eulerRotation(toEigen(light.rotation))};
}

Placement placementOf(const AdditionalLight& light) {
    Placement placement = placementOf(DirectionalLight{light.rotation, light.direction});
    placement.position = toEigen(light.position);
    return placement;
}

Eigen::Matrix4d projectionOf(const Camera& camera, double aspect) {
    const double n = camera.nearPlane;
    const double f = camera.farPlane;
    Eigen::Matrix4d projection = Eigen::Matrix4d::Zero();
    if (camera.orthographicSize) {
        projection(1, 1) = 1 / *camera.orthographicSize;
        projection(2, 2) = 1 / (f - n);
        projection(2, 3) = f / (f - n);
        projection(3, 3) = 1;
    } else {
        projection(1, 1) =
            portable::cosDegrees(camera.fov / 2) / portable::sinDegrees(camera.fov / 2);
        projection(2, 2) = n / (f - n);
        projection(2, 3) = f * n / (f - n);
        projection(3, 2) = -1;
    }
    projection(0, 0) = projection(1, 1) / aspect;
    return projection;
}

ViewUniforms viewUniformsOf(const Placement& placement, const Camera& lens, int width, int height) {
    const Eigen::Matrix4d view = placement.view();
    const Eigen::Matrix4d projection = projectionOf(lens, static_cast<double>(width) / height);
    return {.view = toFloats(view),
            .projection = toFloats(projection),
            .viewProjection = toFloats(Eigen::Matrix4d(projection * view)),
            .position = toFloats(placement.position),
            .nearPlane = toShaderFloat(lens.nearPlane),
            .farPlane = toShaderFloat(lens.farPlane),
            .width = width,
            .height = height,
            .orthographic = lens.orthographicSize.has_value()};
}

Mat4 toFloats(const Eigen::Matrix4d& matrix) {
    Mat4 rows;
    for (int i = 0; i < 16; ++i) rows[i / 4][i % 4] = toShaderFloat(matrix(i / 4, i % 4));
    return rows;
}

Eigen::Matrix4d toDoubles(const Mat4& matrix) {
    Eigen::Matrix4d wide;
    for (int i = 0; i < 16; ++i) wide(i / 4, i % 4) = matrix[i / 4][i % 4];
    return wide;
}

Vec3 toFloats(const Eigen::Vector3d& vector) {
    return {toShaderFloat(vector.x()), toShaderFloat(vector.y()), toShaderFloat(vector.z())};
}

float toShaderFloat(double value) {
    return std::abs(value) < std::numeric_limits<float>::min() ? 0.0f : static_cast<float>(value);
}

}  // namespace plumbline
