#include "hlsl/transcendental.h"

#include "plumbline/hlsl/more_intrinsics.h"
#include "plumbline/hlsl/probe.h"

namespace plumbline::hlsl::inline PL_LANES {
namespace {

#if defined(PL_SIMD)

PL_INLINE void hazardWhere(const Bool&, Hazard) {}
PL_INLINE Float deviated(Transcendental, const Float&, const Float& result) { return result; }

#else

PL_INLINE void hazardWhere(bool condition, Hazard hazard) {
    if (condition) reportHazard(hazard);
}

PL_INLINE float deviated(Transcendental function, float x, float result) {
    const Deviation* deviation = invocation().deviation;
    return deviation == nullptr ? result : deviation->adjustResult(function, x, result);
}

#endif

/// D3D11.3 section 22.10.20.
constexpr float kGuaranteedSineRange = 314.159265f;

/// e^|x| / 2, which is finite for a little longer than e^|x| is.
PL_INLINE Float halfExponential(const Float& x) { return exp2(abs(x) * 1.44269504f - 1.0f); }

/// sqrt(1 - x^2), without its cancellation near 1.
PL_INLINE Float otherLeg(const Float& x) { return sqrt((1.0f - x) * (1.0f + x)); }

}  // namespace

Float exp2(const Float& x) { return deviated(Transcendental::Exp2, x, series::exp2(x)); }
Float log2(const Float& x) { return deviated(Transcendental::Log2, x, series::log2(x)); }

[[gnu::flatten]] Float pow(const Float& x, const Float& y) {
    hazardWhere(x < 0.0f || (x == 0.0f && y == 0.0f), Hazard::PowOfNegative);
    return exp2(y * log2(x));
}

Float sin(const Float& x) {
    hazardWhere(abs(x) > kGuaranteedSineRange, Hazard::SineOutOfRange);
    return deviated(Transcendental::Sin, x, series::sine(x, 0.0f));
}

Float cos(const Float& x) {
    hazardWhere(abs(x) > kGuaranteedSineRange, Hazard::SineOutOfRange);
    return deviated(Transcendental::Cos, x, series::sine(x, 1.0f));
}

namespace more {

Float atan2(const Float& y, const Float& x) { return series::angleOf(y, x); }
Float asin(const Float& x) { return atan2(x, otherLeg(x)); }
Float acos(const Float& x) { return atan2(otherLeg(x), x); }

Float sinh(const Float& x) {
    const Float half = halfExponential(x);
    const Float large = half - 0.25f / half;
    return select(abs(x) < 1.0f, series::smallSinh(x), select(x < 0.0f, -large, large));
}

Float cosh(const Float& x) {
    const Float half = halfExponential(x);
    return half + 0.25f / half;
}

Float tanh(const Float& x) {
    const Float small = series::smallSinh(x);
    const Float large = 1.0f - 2.0f / (exp2(abs(x) * 2.88539008f) + 1.0f);
    return select(abs(x) < 1.0f, small / sqrt(1.0f + small * small),
                  select(x < 0.0f, -large, large));
}

}  // namespace more

}  // namespace plumbline::hlsl::inline PL_LANES
