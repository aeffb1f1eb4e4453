// Unity's transforms and projections, in double. They are rounded to float once, at the end.
#pragma once

#include "plumbline/scene/scene.h"
#include "scene/linear_algebra.h"

namespace plumbline {

/// Position, rotation and scale, kept apart so that the inverse needs no elimination.
struct Placement {
    Vec3d position = {0, 0, 0};
    Mat3d rotation = diagonalMatrix<3>({1, 1, 1});
    Vec3d scale = {1, 1, 1};

    Mat4d toWorld() const;
    Mat4d fromWorld() const;
    /// The view matrix of a camera placed here. View space looks down -z.
    Mat4d view() const;
    Vec3d forward() const { return transposed(rotation)[2]; }
};

/// An object's own transform, and then its matrix.
struct WorldTransform {
    Mat4d toWorld;
    Mat4d fromWorld;
    bool mirrors = false;
};

WorldTransform worldTransformOf(const Object& object, double time);
Placement placementOf(const Camera& camera);
Placement placementOf(const DirectionalLight& light);
Placement placementOf(const AdditionalLight& light);

/// With reversed depth: 1 at the near plane and 0 at the far one.
Mat4d projectionOf(const Camera& camera, double aspect);

ViewUniforms viewUniformsOf(const Placement& placement, const Camera& lens, int width, int height);

Mat4 toFloats(const Mat4d& matrix);
Mat4d toDoubles(const Mat4& matrix);
Vec3 toFloats(const Vec3d& vector);
/// Rounds to nearest and flushes a denormal, as a shader's arithmetic would.
float toShaderFloat(double value);

}  // namespace plumbline
