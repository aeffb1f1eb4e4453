// HLSL's intrinsics, with Direct3D's meaning. The order of operations here is part of the result:
// docs/numerics.md states it, and the GPU's exact mode repeats it.
#pragma once

#include <type_traits>

#include "plumbline/hlsl/vector.h"

#if defined(PL_SIMD)
#define PL_PURE [[gnu::pure]]
#else
#define PL_PURE  // A probe may be watching.
#endif

namespace plumbline::hlsl::inline PL_LANES {

template <class T>
concept Vector =
    std::is_same_v<T, float2> || std::is_same_v<T, float3> || std::is_same_v<T, float4>;

/// NaN gives 0 (D3D11.3 section 22.19.1).
PL_INLINE Float saturate(const Float& x) {
    lanes::noteIfNan(x);
    return lanes::clampToUnit(x);
}

/// If one operand is NaN, the other (section 3.1.3.1). Of two equal ones, such as -0 and +0, `a`.
PL_INLINE Float min(const Float& a, const Float& b) {
    lanes::noteIfNan(a);
    lanes::noteIfNan(b);
    return select(b < a || isnan(a), b, a);
}

PL_INLINE Float max(const Float& a, const Float& b) {
    lanes::noteIfNan(a);
    lanes::noteIfNan(b);
    return select(b > a || isnan(a), b, a);
}

/// Below 1 even for a tiny negative x, where x - floor(x) rounds to 1 (section 22.10.7).
PL_INLINE Float frac(const Float& x) { return lanes::lesserOrSecond(0x1.fffffep-1f, x - floor(x)); }

PL_INLINE Float sign(const Float& x) {
    return select(x > 0.0f, Float(1.0f), select(x < 0.0f, Float(-1.0f), Float(0.0f)));
}

PL_INLINE Float step(const Float& edge, const Float& x) {
    return select(x >= edge, Float(1.0f), Float(0.0f));
}

PL_INLINE Float rcp(const Float& x) { return 1.0f / x; }
PL_INLINE Float rsqrt(const Float& x) { return 1.0f / sqrt(x); }
PL_INLINE Float fmod(const Float& x, const Float& y) { return x - y * trunc(x / y); }
PL_INLINE Bool isfinite(const Float& x) { return abs(x) <= 0x1.fffffep127f; }

// Our own, so that no pixel depends on the C library. docs/measurements.md gives their errors.
PL_PURE Float exp2(const Float& x);
PL_PURE Float log2(const Float& x);
/// exp2(y * log2(x)), so NaN for x < 0 and for 0 to the power 0.
PL_PURE Float pow(const Float& x, const Float& y);
PL_PURE Float sin(const Float& x);
PL_PURE Float cos(const Float& x);

PL_INLINE Float exp(const Float& x) { return exp2(x * 1.44269504f); }
PL_INLINE Float log(const Float& x) { return log2(x) * 0.693147181f; }
PL_INLINE Float tan(const Float& x) { return sin(x) / cos(x); }

PL_PER_COMPONENT_1(abs)
PL_PER_COMPONENT_1(sqrt)
PL_PER_COMPONENT_1(floor)
PL_PER_COMPONENT_1(ceil)
PL_PER_COMPONENT_1(trunc)
PL_PER_COMPONENT_1(round)
PL_PER_COMPONENT_1(saturate)
PL_PER_COMPONENT_1(frac)
PL_PER_COMPONENT_1(sign)
PL_PER_COMPONENT_1(rcp)
PL_PER_COMPONENT_1(rsqrt)
PL_PER_COMPONENT_1(exp2)
PL_PER_COMPONENT_1(log2)
PL_PER_COMPONENT_1(exp)
PL_PER_COMPONENT_1(log)
PL_PER_COMPONENT_1(sin)
PL_PER_COMPONENT_1(cos)
PL_PER_COMPONENT_1(tan)
PL_PER_COMPONENT_2(min)
PL_PER_COMPONENT_2(max)
PL_PER_COMPONENT_2(step)
PL_PER_COMPONENT_2(fmod)
PL_PER_COMPONENT_2(pow)

PL_INLINE Float clamp(const Float& x, const Float& low, const Float& high) {
    return min(max(x, low), high);
}
template <Vector V, class Bound>
PL_INLINE V clamp(const V& x, const Bound& low, const Bound& high) {
    return min(max(x, low), high);
}

PL_INLINE Float lerp(const Float& a, const Float& b, const Float& t) { return a + t * (b - a); }
template <Vector V, class Weight>
PL_INLINE V lerp(const V& a, const V& b, const Weight& t) {
    return a + t * (b - a);
}

PL_INLINE Float smoothstep(const Float& from, const Float& to, const Float& x) {
    const Float t = saturate((x - from) / (to - from));
    return t * t * (3.0f - 2.0f * t);
}
template <class Edge, Vector V>
PL_INLINE V smoothstep(const Edge& from, const Edge& to, const V& x) {
    const V t = saturate((x - from) / (to - from));
    return t * t * (3.0f - 2.0f * t);
}

PL_INLINE Float dot(const float2& a, const float2& b) { return a.x * b.x + a.y * b.y; }
PL_INLINE Float dot(const float3& a, const float3& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
PL_INLINE Float dot(const float4& a, const float4& b) {
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

PL_INLINE float3 cross(const float3& a, const float3& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

template <Vector V>
PL_INLINE Float length(const V& v) {
    return sqrt(dot(v, v));
}

template <Vector V>
PL_INLINE Float distance(const V& a, const V& b) {
    return length(a - b);
}

/// NaN for the zero vector.
template <Vector V>
PL_INLINE V normalize(const V& v) {
    return v * rsqrt(dot(v, v));
}

template <Vector V>
PL_INLINE V reflect(const V& incident, const V& normal) {
    return incident - 2.0f * dot(normal, incident) * normal;
}

}  // namespace plumbline::hlsl::inline PL_LANES
