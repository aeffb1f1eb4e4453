// The cube map of examples/unity_shaders: an evening sky over far hills.
#include <array>

#include "noise.h"
#include "paint.h"

namespace textures {
namespace {

using Direction = std::array<double, 3>;

/// The faces lie side by side, in the order +X, -X, +Y, -Y, +Z, -Z.
Direction directionInStrip(double u, double v) {
    const double x = 2 * fraction(6 * u) - 1;
    const double y = 2 * v - 1;
    const std::array<Direction, 6> faces = {
        {{1, y, -x}, {-1, y, x}, {x, 1, -y}, {x, -1, y}, {x, y, 1}, {-x, y, -1}}};
    const Direction& face = faces[static_cast<std::size_t>(6 * u)];
    const double size = std::sqrt(1 + x * x + y * y);
    return {face[0] / size, face[1] / size, face[2] / size};
}

Color sunset(double u, double v) {
    const auto [x, y, z] = directionInStrip(u, v);
    const double height = std::abs(y);
    const double fromSun = length(length(x - 0.28, height - 0.16), z - 0.947);
    const double glow = 1 / (1 + 9 * square(fromSun));
    const Color clear =
        mix(gradient({0xf2b48c, 0xc9a6b4, 0x7f9fcb, 0x4f7cba, 0x33599a}, std::sqrt(height)),
            rgb(0xffe9b8), glow);

    // Clouds lie on a ceiling, so they crowd together towards the horizon.
    const double distance = 0.11 / (height + 0.16);
    const double cloud = fractal(0.5 + 0.6 * x * distance, 0.5 + z * distance, 6, 4, 120, 0.55);
    const Color cloudy =
        mix(clear, mix(rgb(0xffcdb0), rgb(0x8d7f9f), smoothstep(0.15, 0.6, cloud - 0.3 * glow)),
            0.85 * smoothstep(0, 0.3, cloud) * smoothstep(0.02, 0.12, height));

    const double ridge = 0.028 + 0.05 * fractal(0.5 + 0.4 * x, 0.5 + 0.4 * z, 9, 3, 121);
    const Color hills = mix(rgb(0x5f6590), rgb(0xc99a94), 0.8 * glow);
    const Color above = mix(cloudy, hills, smoothstep(0.009, -0.009, height - ridge));

    // Below the horizon is a sea that mirrors the sky, less so the steeper one looks.
    const Color sea = gradient({0x35688a, 0x1f6f7e, 0x3a9690, 0xa9c4a0}, height);
    return mix(above, sea, smoothstep(0.02, -0.3, y));
}

}  // namespace

void addSunset(Album& album) { album["sunset"] = paint(6 * 256, 256, 3, sunset); }

}  // namespace textures
