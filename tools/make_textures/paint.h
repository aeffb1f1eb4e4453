// Painting an image from a function of UV. Only exact arithmetic is used, so every machine paints
// the same bytes.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <string>

#include "plumbline/image/image.h"

namespace textures {

using plumbline::Image;
using plumbline::SampleType;

/// Images by file name, without the extension.
using Album = std::map<std::string, Image>;

void addSurfaces(Album& album);
void addLandscape(Album& album);
void addCard(Album& album);
void addCharts(Album& album);
void addSunset(Album& album);

/// As the file will hold it, so colours are sRGB.
struct Color {
    double r = 0, g = 0, b = 0, a = 1;

    /// Leaves alpha as it is.
    Color operator*(double gain) const { return {r * gain, g * gain, b * gain, a}; }
    Color withAlpha(double alpha) const { return {r, g, b, alpha}; }
};

constexpr Color rgb(int hex) {
    return {(hex >> 16) / 255.0, (hex >> 8 & 255) / 255.0, (hex & 255) / 255.0};
}
constexpr Color grey(double value) { return {value, value, value}; }

inline double saturate(double x) { return std::clamp(x, 0.0, 1.0); }
inline double square(double x) { return x * x; }
inline double length(double x, double y) { return std::sqrt(x * x + y * y); }
inline double fraction(double x) { return x - std::floor(x); }
inline double mix(double a, double b, double t) { return a + (b - a) * t; }
inline Color mix(const Color& a, const Color& b, double t) {
    return {mix(a.r, b.r, t), mix(a.g, b.g, t), mix(a.b, b.b, t), mix(a.a, b.a, t)};
}

/// 0 at `from` and 1 at `to`, which may be in either order.
inline double smoothstep(double from, double to, double x) {
    const double t = saturate((x - from) / (to - from));
    return t * t * (3 - 2 * t);
}

/// A quarter circle from (0, 0) to (1, 1): the profile of a rounded edge.
inline double shoulder(double t) { return std::sqrt(1 - square(1 - saturate(t))); }

/// The distance outside a rounded box about the origin. Negative inside.
inline double boxDistance(double x, double y, double halfWidth, double halfHeight, double radius) {
    const double dx = std::abs(x) - halfWidth + radius;
    const double dy = std::abs(y) - halfHeight + radius;
    return length(std::max(dx, 0.0), std::max(dy, 0.0)) + std::min(std::max(dx, dy), 0.0) - radius;
}

/// Evenly spaced colours from t = 0 to 1.
Color gradient(std::initializer_list<int> stops, double t);

/// (0, 0) is the bottom left.
using Painter = std::function<Color(double u, double v)>;
Image paint(int width, int height, int channels, const Painter& painter,
            SampleType type = SampleType::Unorm8);

struct SurfacePoint {
    Color color;
    double height = 0;  ///< 1 at the top.
};

/// A tiling material, from which its maps are made.
class Surface {
public:
    /// `depth` is the whole range of heights, in UV units.
    Surface(int side, double depth, const std::function<SurfacePoint(double u, double v)>& pointAt);

    /// Darkened in hollows, since most of the shaders have no occlusion of their own.
    Image colorMap() const;
    Image normalMap() const;
    Image heightMap(SampleType type = SampleType::Unorm8) const;
    /// 0 at the top.
    Image depthMap() const;

private:
    double heightAt(double u, double v, int dx = 0, int dy = 0) const;

    int side_;
    double depth_;
    Image points_;  ///< Colour, with the height as alpha.
};

}  // namespace textures
