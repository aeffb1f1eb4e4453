// The intrinsics that fewer shaders need. docs/numerics.md defines each.
#pragma once

#include "plumbline/hlsl/matrix.h"

namespace plumbline::hlsl::inline PL_LANES {

// Argument-dependent lookup does not see into this namespace, so a shader's own function of one of
// these names hides ours, and does not clash with it.
namespace more {

/// From -pi to pi. It is 0 if both are 0, and a zero of either sign counts as positive.
PL_PURE Float atan2(const Float& y, const Float& x);
/// NaN outside -1 to 1.
PL_PURE Float asin(const Float& x);
PL_PURE Float acos(const Float& x);
PL_PURE Float sinh(const Float& x);
PL_PURE Float cosh(const Float& x);
PL_PURE Float tanh(const Float& x);

PL_INLINE Float atan(const Float& x) { return atan2(x, Float(1.0f)); }
PL_INLINE Float log10(const Float& x) { return log2(x) * 0.301029996f; }
PL_INLINE Float ldexp(const Float& x, const Float& exponent) { return x * exp2(exponent); }
PL_INLINE Float radians(const Float& angle) { return angle * 0.0174532925f; }
PL_INLINE Float degrees(const Float& angle) { return angle * 57.2957795f; }
PL_INLINE Bool isinf(const Float& x) { return abs(x) > 0x1.fffffep127f; }

PL_PER_COMPONENT_1(asin)
PL_PER_COMPONENT_1(acos)
PL_PER_COMPONENT_1(atan)
PL_PER_COMPONENT_1(sinh)
PL_PER_COMPONENT_1(cosh)
PL_PER_COMPONENT_1(tanh)
PL_PER_COMPONENT_1(log10)
PL_PER_COMPONENT_1(radians)
PL_PER_COMPONENT_1(degrees)
PL_PER_COMPONENT_2(atan2)
PL_PER_COMPONENT_2(ldexp)

/// With two roundings.
template <class A, class B, class C>
PL_INLINE auto mad(const A& a, const B& b, const C& c) {
    return a * b + c;
}

template <class T>
PL_INLINE void sincos(const T& angle, T& sine, T& cosine) {
    const T both[] = {sin(angle), cos(angle)};
    sine = both[0];
    cosine = both[1];
}

template <class T>
PL_INLINE T modf(const T& x, T& whole) {
    const T parts[] = {trunc(x), x - trunc(x)};
    whole = parts[0];
    return parts[1];
}

/// As under FXC, the mantissa has no sign.
PL_INLINE Float frexp(const Float& x, Float& exponent) {
    const Int bits = asint(x);
    const Bool isZero = x == 0.0f;
    exponent = select(isZero, Float(0.0f), toFloat(((bits >> 23) & 0xff) - 126));
    return select(isZero, Float(0.0f), asfloat((bits & 0x7fffff) | 0x3f000000));
}

/// Zero where the ray is totally reflected.
template <Vector V>
PL_INLINE V refract(const V& incident, const V& normal, const Float& eta) {
    const Float along = dot(normal, incident);
    const Float k = 1.0f - eta * eta * (1.0f - along * along);
    return select(k < 0.0f, V(Float(0.0f)), eta * incident - (eta * along + sqrt(k)) * normal);
}

template <Vector V>
PL_INLINE V faceforward(const V& normal, const V& incident, const V& reference) {
    return select(dot(incident, reference) < 0.0f, normal, -normal);
}

PL_INLINE float4 lit(const Float& nDotL, const Float& nDotH, const Float& power) {
    const Bool isDark = nDotL < 0.0f || nDotH < 0.0f;
    const Float specular = pow(select(isDark, Float(1.0f), nDotH), power);
    return {1.0f, max(nDotL, 0.0f), select(isDark, Float(0.0f), specular), 1.0f};
}

PL_INLINE float4 dst(const float4& a, const float4& b) { return {1.0f, a.y * b.y, a.z, b.w}; }

PL_INLINE Float determinant(const float3x3& m) { return dot(m[0], cross(m[1], m[2])); }

PL_INLINE Float determinant(const float4x4& m) {
    const auto below = [&](Float float4::*a, Float float4::*b, Float float4::*c) {
        const auto row = [&](int i) { return float3(m[i].*a, m[i].*b, m[i].*c); };
        return determinant(float3x3(row(1), row(2), row(3)));
    };
    return m[0].x * below(&float4::y, &float4::z, &float4::w) -
           m[0].y * below(&float4::x, &float4::z, &float4::w) +
           m[0].z * below(&float4::x, &float4::y, &float4::w) -
           m[0].w * below(&float4::x, &float4::y, &float4::z);
}

/// Rounds towards zero, so a finite number stays finite (D3D11.3 section 3.2.2).
PL_INLINE Int f32tof16(const Float& x) {
    const Float size = abs(x);
    const Int small = asint(floor(size * 0x1p24f) + 0x1p23f) & 0x3ff;
    const Int finite = select(size < 0x1p-14f, small, (asint(size) - 0x38000000) >> 13);
    const Int bits = select(size < 65504.0f, finite, select(isinf(x), Int(0x7c00), Int(0x7bff)));
    return select(isnan(x), Int(0x7e00), bits | ((asint(x) >> 16) & 0x8000));
}

PL_INLINE Float f16tof32(const Int& half) {
    const Int size = half & 0x7fff;
    const Float code = toFloat(size);
    const Int large = select(code < 31744.0f, (size << 13) + 0x38000000, (size << 13) | 0x7f800000);
    return asfloat(select(code < 1024.0f, asint(code * 0x1p-24f), large) | ((half & 0x8000) << 16));
}

PL_INLINE Int countbits(const Int& x) {
    const auto inLowHalf = [](const Int& bits) {
        const Int twos = (bits & 0x5555) + ((bits >> 1) & 0x5555);
        const Int fours = (twos & 0x3333) + ((twos >> 2) & 0x3333);
        const Int eights = (fours + (fours >> 4)) & 0x0f0f;
        return (eights + (eights >> 8)) & 0x1f;
    };
    return inLowHalf(x) + inLowHalf(x >> 16);
}

PL_INLINE Int reversebits(const Int& x) {
    const auto swapped = [](const Int& bits, int width, int low) {
        return ((bits >> width) & low) | ((bits & low) << width);
    };
    const Int nibbles = swapped(swapped(swapped(x, 1, 0x55555555), 2, 0x33333333), 4, 0x0f0f0f0f);
    return swapped(swapped(nibbles, 8, 0x00ff00ff), 16, 0xffff);
}

/// The highest bit that differs from the sign, or -1.
PL_INLINE Int firstbithigh(const Int& x) {
    const auto spread = [](const Int& bits, int by) { return bits | (bits >> by); };
    return countbits(spread(spread(spread(spread(spread(x ^ (x >> 31), 1), 2), 4), 8), 16)) - 1;
}

/// The lowest bit that is set, or -1.
PL_INLINE Int firstbitlow(const Int& x) {
    const auto spread = [](const Int& bits, int by) { return bits | (bits << by); };
    const Int zeros = 32 - countbits(spread(spread(spread(spread(spread(x, 1), 2), 4), 8), 16));
    return zeros | (0 - (zeros >> 5));
}

}  // namespace more

using namespace more;

}  // namespace plumbline::hlsl::inline PL_LANES
