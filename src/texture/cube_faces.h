// The geometry of a cube map. Its faces are Direct3D's, with y counted from the bottom of each
// image.
#pragma once

#include <array>

namespace plumbline {

inline constexpr int kCubeFaces = 6;

/// From (right, up, outwards) on a face that is seen from the centre, to the world's axes.
template <class T>
std::array<T, 3> fromFace(int face, const std::array<T, 3>& onFace) {
    const auto [right, up, out] = onFace;
    switch (face) {
        case 0: return {out, up, -right};
        case 1: return {-out, up, right};
        case 2: return {right, out, -up};
        case 3: return {right, -out, up};
        case 4: return {right, up, out};
        default: return {-right, up, -out};
    }
}

template <class T>
std::array<T, 3> toFace(int face, const std::array<T, 3>& direction) {
    // Each is a rotation, which a face about x or y shares in reverse with its opposite.
    constexpr int kInverses[] = {1, 0, 3, 2, 4, 5};
    return fromFace(kInverses[face], direction);
}

template <class T>
int faceOf(const std::array<T, 3>& direction) {
    const auto reach = [&](int axis) {
        return direction[axis] < 0 ? -direction[axis] : direction[axis];
    };
    const int axis = reach(2) >= reach(0) && reach(2) >= reach(1) ? 2
                     : reach(1) >= reach(0)                       ? 1
                                                                  : 0;
    return 2 * axis + (direction[axis] < 0 ? 1 : 0);
}

struct CubeTexel {
    int face;
    int x;
    int y;
};

/// Towards a texel's centre, in half texels.
inline std::array<int, 3> directionOf(const CubeTexel& texel, int size) {
    return fromFace<int>(texel.face, {2 * texel.x + 1 - size, 2 * texel.y + 1 - size, size});
}

/// For a texel just past one edge of its face, the neighbouring face's texel that lies there.
inline CubeTexel overTheEdge(const CubeTexel& texel, int size) {
    const std::array<int, 3> direction = directionOf(texel, size);
    const int face = faceOf(direction);
    const auto [right, up, out] = toFace(face, direction);
    const auto index = [&](int half) { return half >= size ? size - 1 : (half + size) / 2; };
    return {face, index(right), index(up)};
}

}  // namespace plumbline
