// Tiling materials.
#include "noise.h"
#include "paint.h"
#include "plumbline/texture/cone_map.h"

namespace textures {
namespace {

SurfacePoint cobbles(double u, double v) {
    const Cell stone =
        cellAt(u + 0.012 * noise(u, v, 9, 9, 1), v + 0.012 * noise(u, v, 9, 9, 2), 7, 3, 0.2);
    const double grain = fractal(u, v, 48, 3, 4, 0.6);
    const double wear = fractal(u, v, 14, 3, 5);
    const double top = 0.62 + 0.2 * stone.pick(6) + 0.3 * stone.dx * (stone.pick(7) - 0.5) +
                       0.3 * stone.dy * (stone.pick(8) - 0.5) + 0.25 * stone.edge;
    const double stoneHeight =
        shoulder((stone.edge - 0.015) / 0.24) *
        (top + 0.07 * wear + 0.022 * grain - 0.014 * smoothstep(0.12, 0, std::abs(wear + 0.2)));
    const double moss = smoothstep(-0.25, 0.25, fractal(u, v, 4, 3, 9));
    const double soilHeight = 0.12 + 0.16 * moss + 0.035 * grain;

    Color color =
        gradient({0x74818f, 0x8f9499, 0xaaa392, 0xbdb6a8, 0xa88c76, 0x85817f}, stone.pick(10));
    color = color * (1 + 0.16 * wear + 0.15 * grain);
    color = mix(color, rgb(0x6b6247),
                0.6 * smoothstep(0.35, 0, stoneHeight - soilHeight + 0.15 * wear));
    const Color soil = mix(rgb(0x6e5b43), rgb(0x6f8f2f), moss) * (1.1 + 0.4 * grain);
    return {mix(soil, color, smoothstep(0, 0.05, stoneHeight - soilHeight)),
            std::max(stoneHeight, soilHeight)};
}

SurfacePoint bricks(double u, double v) {
    const int row = static_cast<int>(v * 8);
    const double along = u * 4 + 0.5 * (row % 2);
    const int column = static_cast<int>(along) % 4;
    const double grain = fractal(u, v, 32, 3, 11, 0.6);
    const double stain = fractal(u, v, 8, 3, 12);
    const double inside =
        -boxDistance(2 * fraction(along) - 1, fraction(v * 8) - 0.5, 0.93, 0.43, 0.08) +
        0.025 * fractal(u, v, 20, 2, 13);
    const double face = smoothstep(-0.03, 0.1, inside);
    const Color clay = gradient({0x6b2f24, 0x8f412b, 0xa35a36, 0x7d4535}, random(column, row, 14));
    return {mix(rgb(0x8c8373), clay * (1 + 0.2 * stain), smoothstep(-0.02, 0.02, inside)) *
                (1 + 0.14 * grain),
            0.15 + face * (0.6 + 0.18 * random(column, row, 15) + 0.06 * stain) + 0.035 * grain};
}

/// A coffered panel. Its sheer walls, steps and dome tell the parallax methods apart.
SurfacePoint coffer(double u, double v) {
    const double x = std::abs(u - 0.5);
    const double y = std::abs(v - 0.5);
    const double ring = std::max(x, y);
    const double radius = length(x, y);
    const double grain = fractal(u, v, 12, 4, 21, 0.6);
    const Color stone = rgb(0x9c927f) * (1 + 0.07 * grain);
    const Color brass = rgb(0xa8782c) * (1 + 0.1 * grain);

    const bool darkTile = (int(std::floor(10 * (u + v))) + int(std::floor(10 * (u - v)))) % 2 != 0;
    SurfacePoint point = {rgb(darkTile ? 0x1f5560 : 0x2b6f75) * (1 + 0.1 * grain), 0.05};
    const auto raise = [&](const Color& color, double height) {
        point.color = mix(point.color, color, smoothstep(0, 0.06, height - point.height));
        point.height = std::max(point.height, height);
    };
    raise(stone, 0.5 * smoothstep(0.385, 0.395, ring) + 0.5 * smoothstep(0.43, 0.44, ring));
    raise(stone, 0.7 * smoothstep(0.032, 0.022, std::abs(radius - 0.215)));
    raise(brass, 0.95 * std::sqrt(saturate(1 - square(radius / 0.115))));
    raise(rgb(0x9a4630), 0.85 * (1 - std::max(std::abs(x - 0.28), std::abs(y - 0.28)) / 0.07));
    raise(brass, 0.6 * smoothstep(0.03, 0.022, length(ring - 0.315, std::min(x, y))));
    return point;
}

/// Tilted plates, broken at two scales.
SurfacePoint rock(double u, double v) {
    const double warpedU = u + 0.03 * fractal(u, v, 5, 3, 31);
    const double warpedV = v + 0.03 * fractal(u, v, 5, 3, 32);
    const Cell plate = cellAt(warpedU, warpedV, 4, 33);
    const Cell chip = cellAt(warpedU, warpedV, 11, 34);
    const auto facet = [](const Cell& cell) {
        const double tilt = cell.dx * (cell.pick(35) - 0.5) + cell.dy * (cell.pick(36) - 0.5);
        return smoothstep(0, 0.14, cell.edge) * (0.7 + 0.5 * tilt);
    };
    const double grain = fractal(u, v, 16, 4, 37, 0.6);
    const double strata = noise(warpedU, warpedV, 2, 22, 38);
    const double height =
        0.2 + 0.6 * facet(plate) + 0.12 * facet(chip) + 0.05 * grain + 0.04 * strata;
    const Color color = gradient({0x77736f, 0x948a7d, 0xab9b85},
                                 0.2 + 0.4 * plate.pick(39) + 0.25 * chip.pick(40) + 0.25 * strata);
    const double lichen = smoothstep(0.3, 0.5, fractal(u, v, 6, 5, 41, 0.7));
    return {mix(color, rgb(0x9c9f5c), 0.5 * lichen) * (1 + 0.16 * grain), height};
}

/// Moss and pebbles, with one bare patch that makes plain tiling easy to see.
SurfacePoint heath(double u, double v) {
    const double grain = fractal(u, v, 40, 3, 51, 0.7);
    const double fromPatch = length(u - 0.5, v - 0.5) + 0.22 * fractal(u, v, 4, 4, 58, 0.6);
    const double moss = smoothstep(0.18, 0.36, fromPatch);
    const Cell pebble = cellAt(u, v, 14, 53, 0.25);
    const double bulge = shoulder((pebble.edge - 0.25 * pebble.pick(54) - 0.4 * moss) / 0.25);
    const Color green =
        gradient({0x35552a, 0x5f7f35, 0x9ca24e}, 0.5 + 0.6 * fractal(u, v, 6, 3, 55));
    const Color ground = mix(rgb(0x86694a), green, moss) * (1 + 0.25 * grain);
    const Color stone = gradient({0x8a8782, 0xb8ab96, 0xd2cabb}, pebble.pick(56));
    return {mix(ground, stone, smoothstep(0, 0.4, bulge)),
            0.2 + 0.3 * moss + 0.06 * grain + 0.45 * bulge};
}

Color marble(double u, double v) {
    const double vein = std::abs(fractal(u + 0.15 * fractal(u, v, 2, 3, 61), v, 2, 5, 62));
    const Color body = mix(rgb(0xd6d4d0), rgb(0xb0b6bc), saturate(0.4 + fractal(u, v, 3, 3, 63)));
    return mix(body, rgb(0x4f5866), 0.65 * square(smoothstep(0.14, 0, vein)));
}

Color glaze(double u, double v, int dark, int light) {
    return gradient({dark, light},
                    0.5 + 0.6 * fractal(u + 0.2 * noise(u, v, 2, 2, 71), v, 2, 4, 72));
}

void addColorAndNormals(Album& album, const std::string& name, const Surface& surface) {
    album[name] = surface.colorMap();
    album[name + "_normal"] = surface.normalMap();
}

}  // namespace

void addSurfaces(Album& album) {
    const Surface street(512, 0.05, cobbles);
    addColorAndNormals(album, "cobbles", street);
    album["cobbles_height"] = street.heightMap(SampleType::Unorm16);
    album["cobbles_cones"] = plumbline::bakeConeMap(street.heightMap());

    const Surface wall(256, 0.02, bricks);
    addColorAndNormals(album, "bricks", wall);
    album["bricks_depth"] = wall.depthMap();

    const Surface panel(384, 0.1, coffer);
    addColorAndNormals(album, "coffer", panel);
    album["coffer_depth"] = panel.depthMap();

    const Surface cliff(256, 0.05, rock);
    addColorAndNormals(album, "rock", cliff);
    album["rock_height"] = cliff.heightMap();

    addColorAndNormals(album, "heath", Surface(256, 0.025, heath));
    album["marble"] = paint(256, 256, 3, marble);
    album["red_glaze"] =
        paint(64, 64, 3, [](double u, double v) { return glaze(u, v, 0xa5261c, 0xdc5230); });
    album["blue_glaze"] =
        paint(64, 64, 3, [](double u, double v) { return glaze(u, v, 0x14607e, 0x2a9fb0); });
}

}  // namespace textures
