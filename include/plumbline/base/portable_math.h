// Double-precision functions built from + - * / alone, so that no pixel depends on the C library.
#pragma once

namespace plumbline::portable {

/// Exact at multiples of 90 degrees.
double sinDegrees(double degrees);
double cosDegrees(double degrees);

/// In radians, from -pi to pi.
double atan2(double y, double x);

/// The sRGB transfer functions of IEC 61966-2-1, continued above 1.
double srgbToLinear(double encoded);
double linearToSrgb(double linear);

}  // namespace plumbline::portable
