#include "hlsl/transcendental.h"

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

}  // namespace plumbline::hlsl::inline PL_LANES
