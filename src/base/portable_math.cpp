#include "plumbline/base/portable_math.h"

#include <cmath>
#include <numbers>

// fmod, round, frexp and ldexp are exact, so every C library gives the same result for them.

namespace plumbline::portable {
namespace {

/// sin(degrees + 90 * quarterTurns), by Taylor series within 45 degrees of an axis.
double sineOfTurned(double degrees, int quarterTurns) {
    if (!std::isfinite(degrees)) return degrees - degrees;
    const double reduced = std::fmod(degrees, 360.0);
    const double axis = std::round(reduced / 90);
    const double x = (reduced - axis * 90) * (std::numbers::pi / 180);
    const int quadrant = (static_cast<int>(axis) + quarterTurns) & 3;
    const bool cosine = (quadrant & 1) != 0;

    double series = 1;
    for (int n = cosine ? 20 : 21; n > 1; n -= 2) series = 1 - series * (x * x) / (n * (n - 1));
    const double magnitude = cosine ? series : series * x;
    return quadrant < 2 ? magnitude : 0 - magnitude;
}

/// For positive, finite `x`.
double naturalLog(double x) {
    int exponent = 0;
    double mantissa = std::frexp(x, &exponent);
    if (mantissa < std::numbers::sqrt2 / 2) {
        mantissa *= 2;
        --exponent;
    }
    const double s = (mantissa - 1) / (mantissa + 1);
    double series = 0;
    for (int n = 23; n >= 1; n -= 2) series = series * (s * s) + 1.0 / n;
    return exponent * std::numbers::ln2 + 2 * s * series;
}

double power(double base, double exponent) {
    if (!std::isfinite(base)) return base;
    const double logarithm = exponent * naturalLog(base);
    const double twos = std::round(logarithm / std::numbers::ln2);
    const double x = logarithm - twos * std::numbers::ln2;
    double series = 1;
    for (int n = 14; n >= 1; --n) series = 1 + series * x / n;
    return std::ldexp(series, static_cast<int>(twos));
}

}  // namespace

double sinDegrees(double degrees) { return sineOfTurned(degrees, 0); }
double cosDegrees(double degrees) { return sineOfTurned(degrees, 1); }

double atan2(double y, double x) {
    if (x == 0 && y == 0) return 0;
    if (x < 0) return (y < 0 ? -std::numbers::pi : std::numbers::pi) - atan2(y, -x);
    // Three halvings bring the angle under 12 degrees, where the series converges quickly.
    for (int i = 0; i < 3; ++i) x += std::sqrt(x * x + y * y);
    const double tangent = y / x;
    double sum = 0;
    for (int odd = 25; odd > 0; odd -= 2) sum = 1.0 / odd - tangent * tangent * sum;
    return 8 * tangent * sum;
}

double srgbToLinear(double encoded) {
    if (encoded == 1) return 1;
    return encoded <= 0.04045 ? encoded / 12.92 : power((encoded + 0.055) / 1.055, 2.4);
}

double linearToSrgb(double linear) {
    if (linear == 1) return 1;
    return linear <= 0.0031308 ? linear * 12.92 : 1.055 * power(linear, 1 / 2.4) - 0.055;
}

}  // namespace plumbline::portable
