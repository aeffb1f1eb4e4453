// Plain data that every layer shares. Its arithmetic is in hlsl/ and scene/linear_algebra.h.
#pragma once

#include <array>

namespace plumbline {

using Vec2 = std::array<float, 2>;
using Vec3 = std::array<float, 3>;
using Vec4 = std::array<float, 4>;
using Mat4 = std::array<Vec4, 4>;  ///< Rows. Multiplies column vectors, as in Unity.
using Vec3d = std::array<double, 3>;

/// Unity's project setting of the same name.
enum class ColorSpace { Linear, Gamma };

/// (0, 0) is the top-left pixel.
struct Pixel {
    int x = 0;
    int y = 0;

    friend bool operator==(const Pixel&, const Pixel&) = default;
};

}  // namespace plumbline
