// The transcendental functions from float arithmetic and integer bit operations alone, so that a
// GPU can repeat them. The polynomials are Taylor series.
#pragma once

#include <limits>

#include "hlsl/indexing.h"
#include "plumbline/hlsl/intrinsics.h"

namespace plumbline::hlsl::inline PL_LANES::series {

inline constexpr float kInfinity = std::numeric_limits<float>::infinity();
inline constexpr float kNan = std::numeric_limits<float>::quiet_NaN();

/// NaN gives `low`.
PL_INLINE Float bounded(const Float& x, float low, float high) {
    return select(x > low, select(x < high, x, Float(high)), Float(low));
}

PL_INLINE Float powerOfTwo(const Int& exponent) { return asfloat((exponent + 127) << 23); }

PL_INLINE Float exp2(const Float& x) {
    const Float inRange = bounded(x, -126.0f, 128.0f);
    const Float whole = round(inRange);
    const Float f = inRange - whole;
    const Float tail =
        0.00961812911f + f * (0.00133335581f + f * (1.54035304e-4f + f * 1.52527338e-5f));
    const Float fraction =
        1.0f + f * (0.693147181f + f * (0.240226507f + f * (0.0555041087f + f * tail)));
    // In two steps, since 2^128 is no float.
    const Int exponent = lanes::toInt(whole);
    const Int half = exponent >> 1;
    const Float result = fraction * powerOfTwo(half) * powerOfTwo(exponent - half);
    return select(x >= -126.0f, result, select(isnan(x), Float(kNan), Float(0.0f)));
}

/// For positive, normal x. It maps 0 to -127 and infinity to 128.
PL_INLINE Float log2OfPositive(const Float& x) {
    // x = 2^exponent * (1 + f), with 1 + f between sqrt(1/2) and sqrt(2).
    constexpr std::int32_t kRootHalf = 0x3f3504f3;
    const Int offset = (asint(x) & 0x7fffffff) - kRootHalf;
    const Float f = asfloat((offset & 0x7fffff) + kRootHalf) - 1.0f;
    // ln(1 + f) = 2 atanh(s) = f - s (f - r), which keeps the leading term exact.
    const Float s = f / (2.0f + f);
    const Float z = s * s;
    const Float r = z * (0.666666667f + z * (0.4f + z * (0.285714286f + z * 0.222222222f)));
    return toFloat(offset >> 23) + (f - s * (f - r)) * 1.44269504f;
}

PL_INLINE Float log2(const Float& x) {
    return select(x > 0.0f, select(x < kInfinity, log2OfPositive(x), x),
                  select(x == 0.0f, Float(-kInfinity), Float(kNan)));
}

/// A number held to twice a float's precision.
struct Split {
    Float high;
    Float low;
};

/// Knuth's two-sum keeps the subtraction's rounding error.
PL_INLINE Split minus(const Split& a, const Float& b) {
    const Float difference = a.high - b;
    const Float taken = a.high - difference;
    return {difference, a.low + ((a.high - (difference + taken)) + (taken - b))};
}

/// x - n pi/2, after Cody and Waite. pi/2 comes in pieces of 8 bits, whose products with an n of up
/// to 16 bits are exact. So are the first three differences.
PL_INLINE Split reduce(const Float& x, const Float& n) {
    const Float coarse = x - n * 0xc9p-7f - n * 0x0fp-15f - n * 0xdap-23f;
    const Split fine =
        minus(minus(minus({coarse, 0.0f}, n * 0xa2p-31f), n * 0x21p-39f), n * 0x68p-47f);
    return minus({fine.high, 0.0f}, n * 5.39030286e-15f - fine.low);
}

/// sin(x + quarterTurns pi/2).
PL_INLINE Float sine(const Float& x, float quarterTurns) {
    const Float n = round(x * 0.636619772f);
    const Split angle = reduce(x, n);
    const Float a = angle.high;
    const Float z = a * a;
    const Float halfZ = 0.5f * z;
    const Float nearOne = 1.0f - halfZ;

    const Float odd =
        -0.166666667f + z * (8.33333333e-3f + z * (-1.98412698e-4f + z * 2.75573192e-6f));
    const Float even =
        0.0416666667f + z * (-1.38888889e-3f + z * (2.48015873e-5f + z * -2.75573192e-7f));
    const Float sinAngle = a + (a * z * odd + angle.low * nearOne);
    const Float cosAngle = nearOne + (((1.0f - nearOne) - halfZ) + (z * z * even - a * angle.low));

    const Float turned = n + quarterTurns;
    const Float quadrant = turned - 4.0f * floor(turned * 0.25f);
    const Float magnitude = select(quadrant == 1.0f || quadrant == 3.0f, cosAngle, sinAngle);
    // Beyond 10^5 the reduction loses its accuracy, but the result stays a sine's.
    const Float result = bounded(select(quadrant >= 2.0f, -magnitude, magnitude), -1.0f, 1.0f);
    return select(isfinite(x), result, Float(kNan));
}

/// atan(t), for t from 0 to 1.
PL_INLINE Float arctangent(const Float& t) {
    // Above tan(pi/8), the series is taken about pi/4.
    const Bool isHigh = t > 0.414213562f;
    const Float a = select(isHigh, (t - 1.0f) / (t + 1.0f), t);
    const Float z = a * a;
    const Float tail =
        -0.0909090909f + z * (0.0769230769f + z * (-0.0666666667f + z * 0.0588235294f));
    const Float odd =
        -0.333333333f + z * (0.2f + z * (-0.142857143f + z * (0.111111111f + z * tail)));
    const Float rest = a * z * odd;
    return select(isHigh, 0.785398185f + (a + (rest - 2.18556941e-8f)), a + rest);
}

PL_INLINE Float angleOf(const Float& y, const Float& x) {
    const Bool isSteep = abs(y) > abs(x);
    const Float low = select(isSteep, abs(x), abs(y));
    const Float high = select(isSteep, abs(y), abs(x));
    // Two zeros, or two infinities, have no quotient.
    const Float whenEqual = select(low == 0.0f, Float(0.0f), Float(1.0f));
    const Float inOctant = arctangent(select(low == high, whenEqual, low / high));
    const Float inQuadrant = select(isSteep, 1.57079637f - (inOctant + 4.37113883e-8f), inOctant);
    const Float inHalf = select(x < 0.0f, 3.14159274f - (inQuadrant + 8.74227766e-8f), inQuadrant);
    return select(y < 0.0f, -inHalf, inHalf);
}

/// sinh(x), for x from -1 to 1, where the exponentials would cancel.
PL_INLINE Float smallSinh(const Float& x) {
    const Float z = x * x;
    const Float tail = 1.98412698e-4f + z * (2.75573192e-6f + z * 2.50521084e-8f);
    return x + x * z * (0.166666667f + z * (8.33333333e-3f + z * tail));
}

}  // namespace plumbline::hlsl::inline PL_LANES::series
