// Noise that repeats when u or v grows by 1.
#pragma once

namespace textures {

/// From 0 to 1.
double random(int x, int y, int seed);

/// Gradient noise (Ken Perlin) with `columns` x `rows` cells, from about -1 to 1.
double noise(double u, double v, int columns, int rows, int seed);
/// Octaves of noise, each twice as fine as the last and `gain` times as strong.
double fractal(double u, double v, int cells, int octaves, int seed, double gain = 0.5);

/// The cell of a Voronoi pattern (Steven Worley) that holds a point. Lengths are in cell widths.
struct Cell {
    int x, y;
    double dx, dy;  ///< From the cell's site to the point.
    double edge;    ///< To the cell's border, with its corners rounded.

    double pick(int seed) const { return random(x, y, seed); }
};

Cell cellAt(double u, double v, int cells, int seed, double rounding = 0.01);

}  // namespace textures
