#include "noise.h"

#include <array>
#include <cstdint>

#include "paint.h"

namespace textures {
namespace {

int wrap(int i, int period) { return (i % period + period) % period; }

/// The lesser of the two, rounded off where they are within `width` of each other.
double smoothMin(double a, double b, double width) {
    return std::min(a, b) - square(std::max(width - std::abs(a - b), 0.0)) / (4 * width);
}

}  // namespace

double random(int x, int y, int seed) {
    std::uint64_t bits = 0;
    for (const int part : {seed, x, y, 0}) {
        bits = (bits + static_cast<std::uint32_t>(part) + 1) * 0x9e3779b97f4a7c15;
        bits ^= bits >> 29;
    }
    return double(bits >> 32) / 0x1p32;
}

double noise(double u, double v, int columns, int rows, int seed) {
    const int left = static_cast<int>(std::floor(u * columns));
    const int bottom = static_cast<int>(std::floor(v * rows));
    const double x = u * columns - left;
    const double y = v * rows - bottom;
    const auto corner = [&](int i, int j) {
        const double bits = random(wrap(left + i, columns), wrap(bottom + j, rows), seed);
        return (4 * bits - 2) * (x - i) + (4 * fraction(bits * 65536) - 2) * (y - j);
    };
    const auto ease = [](double t) { return t * t * t * (t * (6 * t - 15) + 10); };
    return mix(mix(corner(0, 0), corner(1, 0), ease(x)), mix(corner(0, 1), corner(1, 1), ease(x)),
               ease(y));
}

double fractal(double u, double v, int cells, int octaves, int seed, double gain) {
    double sum = 0;
    double strength = 0.7;
    for (int i = 0; i < octaves; ++i, cells *= 2, strength *= gain) {
        sum += strength * noise(u + 0.37 * i, v + 0.61 * i, cells, cells, seed + 100 * i);
    }
    return sum;
}

Cell cellAt(double u, double v, int cells, int seed, double rounding) {
    const int column = static_cast<int>(std::floor(u * cells));
    const int row = static_cast<int>(std::floor(v * cells));
    const auto distanceSquared = [](const Cell& c) { return square(c.dx) + square(c.dy); };
    std::array<Cell, 25> around{};
    int nearest = 0;
    for (int i = 0; i < 25; ++i) {
        const int x = column + i % 5 - 2;
        const int y = row + i / 5 - 2;
        Cell& cell = around[i];
        cell.x = wrap(x, cells);
        cell.y = wrap(y, cells);
        const double bits = cell.pick(seed);
        cell.dx = u * cells - (x + 0.1 + 0.8 * bits);
        cell.dy = v * cells - (y + 0.1 + 0.8 * fraction(bits * 65536));
        if (distanceSquared(cell) < distanceSquared(around[nearest])) nearest = i;
    }
    Cell cell = around[nearest];
    cell.edge = 9;
    for (int i = 0; i < 25; ++i) {
        if (i == nearest) continue;
        const double apart = length(around[i].dx - cell.dx, around[i].dy - cell.dy);
        const double toBorder = (distanceSquared(around[i]) - distanceSquared(cell)) / (2 * apart);
        cell.edge = smoothMin(cell.edge, toBorder, rounding);
    }
    return cell;
}

}  // namespace textures
