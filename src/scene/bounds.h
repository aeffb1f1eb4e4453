// Axis-aligned boxes.
#pragma once

#include <Eigen/Core>
#include <limits>

namespace plumbline {

struct Box {
    Eigen::Vector3d low = Eigen::Vector3d::Constant(std::numeric_limits<double>::infinity());
    Eigen::Vector3d high = -low;

    void add(const Eigen::Vector3d& point) {
        low = low.cwiseMin(point);
        high = high.cwiseMax(point);
    }
    /// Adds the corners of `box`, moved by an affine `matrix`.
    void add(const Box& box, const Eigen::Matrix4d& matrix) {
        for (int i = 0; i < 8; ++i) {
            const Eigen::Vector4d corner((i & 1 ? box.high : box.low).x(),
                                         (i & 2 ? box.high : box.low).y(),
                                         (i & 4 ? box.high : box.low).z(), 1);
            add(Eigen::Vector4d(matrix * corner).head<3>());
        }
    }
};

}  // namespace plumbline
