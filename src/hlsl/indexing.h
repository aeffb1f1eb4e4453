// The conversion that the library needs and shaders do not.
#pragma once

#include "plumbline/hlsl/lanes.h"

namespace plumbline::hlsl::inline PL_LANES::lanes {

/// Truncates a value that is known to fit.
#if !defined(PL_SIMD)
PL_INLINE Int toInt(Float x) { return static_cast<Int>(x); }
#elif HWY_TARGET == HWY_AVX3
// Highway's own also saturates, which takes x86 several instructions.
PL_INLINE Int toInt(const Float& x) { return PL_EACH(IntVector{_mm512_cvttps_epi32(x.v[i].raw)}); }
#elif HWY_TARGET == HWY_AVX2
PL_INLINE Int toInt(const Float& x) { return PL_EACH(IntVector{_mm256_cvttps_epi32(x.v[i].raw)}); }
#else
PL_INLINE Int toInt(const Float& x) { return PL_EACH(hn::ConvertTo(kInts, x.v[i])); }
#endif

}  // namespace plumbline::hlsl::inline PL_LANES::lanes
