#pragma once

#include <cmath>
#include <functional>
#include <numbers>

#include "plumbline/image/image.h"

namespace plumbline::test {

using HeightFunction = std::function<double(double u, double v)>;

/// Smooth, tiling, and without symmetry.
inline double hills(double u, double v) {
    constexpr double kTurn = 2 * std::numbers::pi;
    return 0.5 + 0.3 * std::sin(2 * kTurn * u) * std::cos(kTurn * v) +
           0.15 * std::sin(kTurn * (u + 3 * v) + 1);
}

inline Image heightMap(int width, int height, SampleType type, const HeightFunction& heightAt) {
    Image image(width, height, 1, type);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            image.setRgba(x, y, {float(heightAt((x + 0.5) / width, (y + 0.5) / height)), 0, 0, 1});
        }
    }
    return image;
}

}  // namespace plumbline::test
