// One lane: plain C++ types. Include lanes.h instead.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>

#include "plumbline/hlsl/invocation.h"

namespace plumbline::hlsl::inline scalar {

using Float = float;
using Int = std::int32_t;
using Bool = bool;

inline constexpr int kLanes = 1;

PL_INLINE bool any(Bool b) { return b; }
PL_INLINE bool all(Bool b) { return b; }

/// HLSL's `condition ? a : b`, which evaluates both sides.
PL_INLINE Float select(Bool condition, Float a, Float b) { return condition ? a : b; }
PL_INLINE Int select(Bool condition, Int a, Int b) { return condition ? a : b; }

PL_INLINE Bool isnan(Float x) { return std::isnan(x); }
PL_INLINE Float abs(Float x) { return std::fabs(x); }
PL_INLINE Float sqrt(Float x) { return std::sqrt(x); }
PL_INLINE Float floor(Float x) { return std::floor(x); }
PL_INLINE Float ceil(Float x) { return std::ceil(x); }
PL_INLINE Float trunc(Float x) { return std::trunc(x); }
/// Ties go to even.
PL_INLINE Float round(Float x) { return std::nearbyint(x); }

PL_INLINE Int asint(Float x) { return std::bit_cast<Int>(x); }
PL_INLINE Float asfloat(Int x) { return std::bit_cast<Float>(x); }
PL_INLINE Float toFloat(Int x) { return static_cast<Float>(x); }

/// What the library is built from. Shaders have no need of these.
namespace lanes {

/// These give `b` unless `a` wins, and so for any NaN. Neither may be asked to return a denormal.
PL_INLINE Float lesserOrSecond(Float a, Float b) { return a < b ? a : b; }
PL_INLINE Float greaterOrSecond(Float a, Float b) { return a > b ? a : b; }

/// NaN and -0 give +0.
PL_INLINE Float clampToUnit(Float x) { return x > 0.0f ? (x < 1.0f ? x : 1.0f) : 0.0f; }

/// Called where a NaN is about to vanish, as in saturate(NaN).
PL_INLINE void noteIfNan(Float x) {
    if (isnan(x)) [[unlikely]] {
        reportHazard(Hazard::NotFinite);
    }
}

}  // namespace lanes
}  // namespace plumbline::hlsl::inline scalar
