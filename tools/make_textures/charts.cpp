// Small maps that show one thing each.
#include "noise.h"
#include "paint.h"

namespace textures {
namespace {

/// Coloured squares under an arrow, so that every repeat, mirror and stretch shows.
Color uvChart(double u, double v) {
    const int column = static_cast<int>(u * 4);
    const int row = static_cast<int>(v * 4);
    const Color low = mix(rgb(0x1f6f8b), rgb(0xd1495b), column / 3.0);
    const Color high = mix(rgb(0x4fbf9f), rgb(0xf2b544), column / 3.0);
    const Color tile = mix(low, high, row / 3.0) * ((column + row) % 2 == 0 ? 1 : 0.82);
    const double along = (u + v - 1) * 0.7;
    const double across = std::abs(u - v) * 0.7;
    const double shaft = boxDistance(along + 0.1, across, 0.22, 0.05, 0.01);
    const double head = std::max(0.08 - along, (across + along - 0.33) * 0.7);
    return mix(tile, rgb(0xf7f3e8), smoothstep(0.008, -0.008, std::min(shaft, head)));
}

/// Evening sun through a window of six panes.
Color windowLight(double u, double v) {
    const double y = v - 0.5 + 0.25 * (u - 0.5);
    const double x = u - 0.5 + 0.15 * y;
    const double pane =
        boxDistance(std::abs(std::abs(x) - 0.105) - 0.105, std::abs(y) - 0.15, 0.092, 0.135, 0.01);
    const Color shade = gradient({0xb4b2c4, 0x7480a4}, length(x, y) / 0.65);
    return mix(shade, rgb(0xfffbe8), smoothstep(0.014, -0.014, pane));
}

/// Three flat tones, from cool to warm.
Color toonRamp(double u, double) {
    return gradient({0x8c90d8, 0xd8c4d0, 0xfffaf0},
                    0.5 * smoothstep(0.5, 0.56, u) + 0.5 * smoothstep(0.74, 0.8, u));
}

}  // namespace

void addCharts(Album& album) {
    album["uv_chart"] = paint(32, 32, 3, uvChart);
    album["toon_ramp"] = paint(128, 1, 3, toonRamp);
    album["window_light"] = paint(128, 128, 3, windowLight);
    album["damp_mask"] = paint(128, 128, 1, [](double u, double v) {
        return grey(smoothstep(0.42, 0.12, v + 0.22 * fractal(u, v, 5, 4, 151)));
    });
    album["vignette"] = paint(128, 128, 3, [](double u, double v) {
        return gradient({0x394260, 0x1d2236, 0x0e101a}, length(u - 0.5, v - 0.5) / 0.6);
    });
}

}  // namespace textures
