// The layers of a trading card: a frame, a plumb bob, a night landscape, and the reverse.
#include "noise.h"
#include "paint.h"
#include "plumbline/base/portable_math.h"

namespace textures {
namespace {

// Painters here take x from -0.5 to 0.5 and y from -0.7 to 0.7.
constexpr int kCardWidth = 320;
constexpr int kCardHeight = 448;
constexpr double kCardAspect = double(kCardHeight) / kCardWidth;

/// How much of a texel lies inside a shape, given the distance outside it.
double coverage(double distance) { return saturate(0.5 - distance * kCardWidth); }
double stroke(double distance, double width) { return coverage(std::abs(distance) - width / 2); }
double wave(double turns) { return plumbline::portable::sinDegrees(360 * turns); }

Color gold(double x, double y) {
    return gradient({0x8f6420, 0xd0a548, 0xf0d890}, 0.5 + 0.4 * wave(0.9 * y + 0.6 * x));
}

Color cardFrame(double x, double y) {
    const double window = boxDistance(x, y - 0.06, 0.42, 0.56, 0.07);
    const double border = boxDistance(x, y, 0.485, 0.685, 0.01);
    Color color = rgb(0x171c33) * (1 + 0.2 * wave(30 * (x + y)) * wave(30 * (x - y)));
    color = mix(color, gold(x, y),
                std::max({stroke(window - 0.008, 0.02), stroke(border, 0.03),
                          stroke(window - 0.034, 0.004)}));

    // A rule along the foot, with a gem at its middle.
    const double foot = y + 0.6;
    const double tick =
        stroke((fraction(x * 25 + 0.5) - 0.5) / 25, 0.004) * coverage(std::abs(foot) - 0.014);
    color =
        mix(color, gold(x, y), std::max(tick, stroke(foot, 0.004)) * coverage(std::abs(x) - 0.365));
    const double gem = (std::abs(x) + std::abs(foot)) * 0.7 - 0.034;
    color = mix(color, gold(x, y), coverage(gem - 0.009));
    color = mix(color, rgb(0x2fb5b0) * (0.8 + (x < 0 ? 0.15 : 0) + (foot > 0 ? 0.25 : -0.1)),
                coverage(gem));
    return color.withAlpha(coverage(-window));
}

/// The radius of the plumb bob at each height.
double bobRadius(double y) {
    const double point = 0.165 * (y + 0.38) / 0.42;
    const double crown = 0.165 * std::sqrt(saturate(1 - square((y - 0.04) / 0.12)));
    const double neck = y > 0.1 && y < 0.22 ? 0.032 : 0;
    const double knob = 0.055 * std::sqrt(saturate(1 - square((y - 0.235) / 0.035)));
    return y < 0.04 ? point : std::max({crown, neck, knob});
}

Color cardFigure(double x, double y) {
    const double radius = bobRadius(y);
    const double across = std::clamp(x / std::max(radius, 0.001), -1.0, 1.0);
    // Turned metal shows its surroundings as upright bands.
    const double shine = 0.42 - 0.25 * across +
                         0.6 * square(smoothstep(0.45, 0, std::abs(across + 0.42))) +
                         0.35 * smoothstep(0.65, 1, across) + (y > 0.04 ? 0.12 : 0);
    Color metal = y < -0.27 ? gradient({0x272c38, 0x8b97a8, 0xffffff}, shine)
                            : gradient({0x3a2008, 0x9c6a1e, 0xe6b84e, 0xfff6d0}, shine);
    const double sag = y + 0.018 * std::sqrt(1 - square(across));
    metal = metal * (1 - 0.5 * std::max(stroke(sag - 0.035, 0.007), stroke(sag - 0.005, 0.007)));

    const double body = radius > 0 ? coverage(std::abs(x) - radius) : 0;
    const double cord = y > 0.25 ? stroke(x, 0.008) : 0;
    const Color twine = rgb(0xf0e6d0) * (0.85 + 0.15 * wave(50 * (y + 2 * x)));
    return mix(metal, twine, cord * (1 - body)).withAlpha(std::max(body, cord));
}

Color cardScenery(double x, double y) {
    Color color = gradient({0xe8935a, 0xb0567a, 0x4a3a86, 0x1c2258, 0x0c1236}, (y + 0.25) / 0.9);
    const Cell star = cellAt(x, y, 17, 121);
    color = mix(color, grey(1),
                smoothstep(0.04 + 0.07 * star.pick(122), 0, length(star.dx, star.dy)) *
                    smoothstep(-0.05, 0.3, y));
    const double moon = length(x + 0.17, y - 0.33) - 0.085;
    color = mix(color, rgb(0xc9c4ee), 0.35 * square(smoothstep(0.2, -0.02, moon)));
    color = mix(color, rgb(0xece6d4) * (0.95 + 0.1 * fractal(x, y, 14, 3, 123)), coverage(moon));
    for (int range = 0; range < 4; ++range) {
        const double crest = -0.02 - 0.11 * range -
                             0.2 * std::abs(noise(x, 0.13, 3, 3, 124 + range)) +
                             0.025 * fractal(x, 0.4, 12, 3, 130 + range);
        const Color slope = gradient({0x7a4a84, 0x463270, 0x252050, 0x10122e}, range / 3.0);
        color = mix(color, mix(slope, rgb(0xc4708a), 0.3 * smoothstep(0, 0.25, crest - y)),
                    coverage(y - crest));
    }
    return color;
}

/// A rosette of rings, like the engraving on a banknote.
Color cardReverse(double x, double y) {
    const double radius = length(x, y);
    double lines = std::max(stroke(radius - 0.385, 0.012), stroke(radius - 0.41, 0.004));
    for (int ring = 0; ring < 18; ++ring) {
        const double distance =
            length(x - 0.22 * wave(ring / 18.0), y - 0.22 * wave(ring / 18.0 + 0.25));
        lines = std::max(lines, 0.85 * stroke(distance - 0.16, 0.004));
    }
    const double border = boxDistance(x, y, 0.485, 0.685, 0.01);
    const double lattice =
        stroke((std::abs(fraction(8 * x) - 0.5) - std::abs(fraction(6 * y) - 0.5)) / 10, 0.003);
    lines = std::max({lines, stroke(border, 0.03), stroke(border + 0.04, 0.005),
                      coverage(radius - 0.035),
                      0.4 * lattice * coverage(0.41 - radius) * coverage(border + 0.04)});
    return mix(gradient({0x2f3f86, 0x161c44}, radius / 0.8), gold(x, y), lines);
}

Image paintCard(int channels, Color (*painter)(double x, double y)) {
    return paint(kCardWidth, kCardHeight, channels,
                 [&](double u, double v) { return painter(u - 0.5, (v - 0.5) * kCardAspect); });
}

}  // namespace

void addCard(Album& album) {
    album["card_frame"] = paintCard(4, cardFrame);
    album["card_figure"] = paintCard(4, cardFigure);
    album["card_scenery"] = paintCard(3, cardScenery);
    album["card_reverse"] = paintCard(3, cardReverse);
    album["card_noise"] = paint(
        128, 128, 1, [](double u, double v) { return grey(0.5 + 0.4 * fractal(u, v, 4, 3, 140)); });
}

}  // namespace textures
