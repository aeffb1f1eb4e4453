// A mountain valley: its heights, ground layers, splat map, crags, water and sky.
#include "noise.h"
#include "paint.h"

namespace textures {
namespace {

/// Sharp crests. Each octave is strongest on the crests of the last (after F. Kenton Musgrave).
double ridges(double u, double v) {
    double sum = 0;
    double weight = 0.55;
    for (int octave = 0; octave < 6; ++octave) {
        const int cells = 3 << octave;
        const double crest =
            square(1 - saturate(std::abs(noise(u + 0.13 * octave, v + 0.29 * octave, cells, cells,
                                               85 + octave))));
        sum += crest * weight;
        weight *= 0.5 * saturate(0.45 + crest);
    }
    return sum;
}

/// A lake in the near middle, with mountains around and behind it.
double valleyHeight(double u, double v) {
    const double warpedU = u + 0.04 * fractal(u, v, 4, 3, 82);
    const double warpedV = v + 0.04 * fractal(u, v, 4, 3, 83);
    const double fromLake =
        length((warpedU - 0.5) * 1.1, (warpedV - 0.33) * (warpedV < 0.33 ? 0.9 : 1));
    const double shore = 0.11 * smoothstep(0.04, 0.2, fromLake) + 0.018 * fractal(u, v, 10, 4, 84);
    const double mountains =
        smoothstep(0.13, 0.58, fromLake) * smoothstep(0, 0.6, v) * smoothstep(1.05, 0.85, v);
    return 0.02 + shore +
           0.85 * mountains * (0.2 + 0.8 * ridges(mix(u, warpedU, 0.5), mix(v, warpedV, 0.5)));
}

/// The weights of grass, dirt, rock and snow, which sum to 1.
Color valleySplat(double u, double v) {
    constexpr double kStep = 1.0 / 256;
    const double height = valleyHeight(u, v);
    const double slope =
        length(valleyHeight(u + kStep, v) - height, valleyHeight(u, v + kStep) - height) / kStep;
    const double patch = fractal(u, v, 24, 3, 90, 0.6);
    const double snow = smoothstep(0.46, 0.5, height + 0.08 * patch - 0.04 * (slope - 2.5));
    const double rock = smoothstep(2.9, 3.5, slope + 4 * height + patch) * (1 - snow);
    const double beach = smoothstep(0.1, 0.085, height + 0.01 * patch);
    const double scree = 0.45 * smoothstep(2.3, 3.2, slope + 4 * height + patch);
    const double dirt = std::max(beach, scree) * (1 - snow - rock);
    return {1 - snow - rock - dirt, dirt, rock, snow};
}

/// A block cut by planes, falling to nothing at the map's border.
double cragHeight(double u, double v) {
    const double x = 2 * u - 1;
    const double y = 2 * v - 1;
    double height = 0.95 + 0.2 * x - 0.1 * y;
    for (int i = 0; i < 18; ++i) {
        const double dx = random(i, 0, 92) - 0.5;
        const double dy = random(i, 1, 92) - 0.5;
        const double steepness = i < 8 ? 0.9 : 3.5;
        const double reach = (x * dx + y * dy) / length(dx, dy);
        height = std::min(height, (i < 8 ? 1.1 : 0.62) + 0.15 * random(i, 2, 92) -
                                      steepness * (reach - (i < 8 ? 0.05 : 0.52)));
    }
    return (height + 0.035 * fractal(u, v, 6, 3, 93)) * smoothstep(1, 0.88, length(x, y));
}

Color sky(double u, double v) {
    const Color clear = gradient({0xf3e2c7, 0xc2d6e4, 0x7fabd8, 0x4f84c4}, v);
    // Clouds lie on a ceiling, so they crowd together towards the horizon.
    const double distance = 1 / (v + 0.35);
    const double cloud = fractal((u - 0.5) * distance * 0.6, distance * 0.45, 5, 5, 95, 0.55);
    return mix(clear, mix(rgb(0xfff8ee), rgb(0xd9d9e2), smoothstep(0.3, 0.7, cloud)),
               0.85 * smoothstep(0.02, 0.45, cloud));
}

Image groundLayer(std::initializer_list<int> colors, double roughness, int seed) {
    return paint(256, 256, 3, [&](double u, double v) {
        return gradient(colors, 0.5 + 0.45 * fractal(u, v, 4, 4, seed, 0.7)) *
               (1 + roughness * fractal(u, v, 48, 2, seed + 1, 0.8));
    });
}

}  // namespace

void addLandscape(Album& album) {
    album["valley_height"] = paint(
        193, 193, 1, [](double u, double v) { return grey(valleyHeight(u, v)); },
        SampleType::Unorm16);
    album["valley_splat"] = paint(384, 384, 4, valleySplat);
    album["crag_height"] = paint(
        49, 49, 1, [](double u, double v) { return grey(cragHeight(u, v)); }, SampleType::Unorm16);
    album["grass"] = groundLayer({0x35562c, 0x587a3a, 0x8c9850}, 0.22, 101);
    album["scree"] = groundLayer({0x5c6478, 0x80848f, 0xa39e98}, 0.25, 109);
    album["dirt"] = groundLayer({0x86704f, 0xa8916b, 0xbfab86}, 0.12, 103);
    album["snow"] = groundLayer({0xcfdcf6, 0xe4edfd, 0xf2f7ff}, 0.01, 105);
    album["sky"] = paint(512, 192, 3, sky);

    const Surface lake(128, 0.03, [](double u, double v) {
        return SurfacePoint{gradient({0x123f5c, 0x2b7f8e}, 0.5 + 0.3 * fractal(u, v, 3, 3, 107)),
                            0.5 + 0.4 * fractal(u, v, 8, 3, 108)};
    });
    album["water"] = lake.colorMap();
    album["water_normal"] = lake.normalMap();
}

}  // namespace textures
