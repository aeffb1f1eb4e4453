// float2, float3 and float4, with their operators. Swizzles are calls: `v.xy()`, `c.rgb()`. To
// assign to one, write `components(v.x, v.y) = w`.
#pragma once

#include "plumbline/base/types.h"
#include "plumbline/hlsl/lanes.h"

namespace plumbline::hlsl::inline PL_LANES {

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
/// Without the last of these, `v.xy() = w` would compile and do nothing.
#define PL_ASSIGNABLE_IF_NAMED(V)                                                         \
    V(const V&) = default;                                                                \
    V& operator=(const V&)& = default;                                                    \
    template <bool kIsNamed = false>                                                      \
    void operator=(const V&)&& {                                                          \
        static_assert(                                                                    \
            kIsNamed,                                                                     \
            "a swizzle is a copy, so assigning to it does nothing; in place of v.xy() = " \
            "w, write components(v.x, v.y) = w");                                         \
    }
// NOLINTEND(bugprone-macro-parentheses)

struct float2 {
    Float x = 0.0f;
    Float y = 0.0f;

    PL_ASSIGNABLE_IF_NAMED(float2)
    float2() = default;
    PL_INLINE float2(const Float& a, const Float& b) : x(a), y(b) {}
    PL_INLINE explicit float2(const Float& each) : x(each), y(each) {}
    PL_INLINE explicit float2(const Vec2& v) : x(v[0]), y(v[1]) {}

    PL_INLINE float2 yx() const { return {y, x}; }
};

struct float3 {
    Float x = 0.0f;
    Float y = 0.0f;
    Float z = 0.0f;

    PL_ASSIGNABLE_IF_NAMED(float3)
    float3() = default;
    PL_INLINE float3(const Float& a, const Float& b, const Float& c) : x(a), y(b), z(c) {}
    PL_INLINE float3(const float2& ab, const Float& c) : x(ab.x), y(ab.y), z(c) {}
    PL_INLINE explicit float3(const Float& each) : x(each), y(each), z(each) {}
    PL_INLINE explicit float3(const Vec3& v) : x(v[0]), y(v[1]), z(v[2]) {}

    PL_INLINE Float& operator[](int i) { return i == 0 ? x : i == 1 ? y : z; }
    PL_INLINE const Float& operator[](int i) const { return i == 0 ? x : i == 1 ? y : z; }

    PL_INLINE float2 xy() const { return {x, y}; }
    PL_INLINE float2 xz() const { return {x, z}; }
    PL_INLINE float2 yz() const { return {y, z}; }
    PL_INLINE float2 zx() const { return {z, x}; }
    PL_INLINE float2 zy() const { return {z, y}; }
};

struct float4 {
    Float x = 0.0f;
    Float y = 0.0f;
    Float z = 0.0f;
    Float w = 0.0f;

    PL_ASSIGNABLE_IF_NAMED(float4)
    float4() = default;
    PL_INLINE float4(const Float& a, const Float& b, const Float& c, const Float& d)
        : x(a), y(b), z(c), w(d) {}
    PL_INLINE float4(const float3& abc, const Float& d) : x(abc.x), y(abc.y), z(abc.z), w(d) {}
    PL_INLINE float4(const float2& ab, const float2& cd) : x(ab.x), y(ab.y), z(cd.x), w(cd.y) {}
    PL_INLINE float4(const float2& ab, const Float& c, const Float& d)
        : x(ab.x), y(ab.y), z(c), w(d) {}
    PL_INLINE explicit float4(const Float& each) : x(each), y(each), z(each), w(each) {}
    PL_INLINE explicit float4(const Vec4& v) : x(v[0]), y(v[1]), z(v[2]), w(v[3]) {}

    PL_INLINE float2 xy() const { return {x, y}; }
    PL_INLINE float2 xz() const { return {x, z}; }
    PL_INLINE float2 zw() const { return {z, w}; }
    PL_INLINE float3 xyz() const { return {x, y, z}; }

    PL_INLINE Float r() const { return x; }
    PL_INLINE Float g() const { return y; }
    PL_INLINE Float b() const { return z; }
    PL_INLINE Float a() const { return w; }
    PL_INLINE float2 rg() const { return {x, y}; }
    PL_INLINE float3 rgb() const { return {x, y, z}; }
};

#undef PL_ASSIGNABLE_IF_NAMED

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types, operators and names.

/// Defines `signature` for each vector type V, with `component(x)`, `component(y)`... as its
/// result.
#define PL_FOR_EACH_VECTOR(signature, component, name)                                            \
    PL_INLINE float2 signature(float2, name) { return {component(x, name), component(y, name)}; } \
    PL_INLINE float3 signature(float3, name) {                                                    \
        return {component(x, name), component(y, name), component(z, name)};                      \
    }                                                                                             \
    PL_INLINE float4 signature(float4, name) {                                                    \
        return {component(x, name), component(y, name), component(z, name), component(w, name)};  \
    }

#define PL_TAKES_V(V, name) name(const V& a)
#define PL_TAKES_VV(V, name) name(const V& a, const V& b)
#define PL_TAKES_VS(V, name) name(const V& a, const Float& b)
#define PL_TAKES_SV(V, name) name(const Float& a, const V& b)
#define PL_CALL_V(c, name) name(a.c)
#define PL_CALL_VV(c, name) name(a.c, b.c)
#define PL_CALL_VS(c, name) name(a.c, b)
#define PL_CALL_SV(c, name) name(a, b.c)

/// Extends a function of one Float to vectors.
#define PL_PER_COMPONENT_1(name) PL_FOR_EACH_VECTOR(PL_TAKES_V, PL_CALL_V, name)
/// Extends a function of two Floats to vectors, and to a vector with a Float on either side.
#define PL_PER_COMPONENT_2(name)                      \
    PL_FOR_EACH_VECTOR(PL_TAKES_VV, PL_CALL_VV, name) \
    PL_FOR_EACH_VECTOR(PL_TAKES_VS, PL_CALL_VS, name) \
    PL_FOR_EACH_VECTOR(PL_TAKES_SV, PL_CALL_SV, name)

#define PL_VECTOR_OPERATOR(op)                                       \
    PL_INLINE float2 operator op(const float2& a, const float2& b) { \
        return {a.x op b.x, a.y op b.y};                             \
    }                                                                \
    PL_INLINE float3 operator op(const float3& a, const float3& b) { \
        return {a.x op b.x, a.y op b.y, a.z op b.z};                 \
    }                                                                \
    PL_INLINE float4 operator op(const float4& a, const float4& b) { \
        return {a.x op b.x, a.y op b.y, a.z op b.z, a.w op b.w};     \
    }                                                                \
    PL_MIXED_OPERATORS(float2, op)                                   \
    PL_MIXED_OPERATORS(float3, op)                                   \
    PL_MIXED_OPERATORS(float4, op)
#define PL_MIXED_OPERATORS(V, op)                                             \
    PL_INLINE V operator op(const V& a, const Float& b) { return a op V(b); } \
    PL_INLINE V operator op(const Float& a, const V& b) { return V(a) op b; } \
    PL_INLINE V& operator op##=(V& a, const V& b) { return a = a op b; }      \
    PL_INLINE V& operator op##=(V& a, const Float& b) { return a = a op b; }

PL_VECTOR_OPERATOR(+)
PL_VECTOR_OPERATOR(-)
PL_VECTOR_OPERATOR(*)
PL_VECTOR_OPERATOR(/)

#undef PL_VECTOR_OPERATOR
#undef PL_MIXED_OPERATORS

// NOLINTEND(bugprone-macro-parentheses)

PL_INLINE float2 operator-(const float2& a) { return {-a.x, -a.y}; }
PL_INLINE float3 operator-(const float3& a) { return {-a.x, -a.y, -a.z}; }
PL_INLINE float4 operator-(const float4& a) { return {-a.x, -a.y, -a.z, -a.w}; }

PL_INLINE float2 select(const Bool& c, const float2& a, const float2& b) {
    return {select(c, a.x, b.x), select(c, a.y, b.y)};
}
PL_INLINE float3 select(const Bool& c, const float3& a, const float3& b) {
    return {select(c, a.xy(), b.xy()), select(c, a.z, b.z)};
}
PL_INLINE float4 select(const Bool& c, const float4& a, const float4& b) {
    return {select(c, a.xyz(), b.xyz()), select(c, a.w, b.w)};
}

/// Two to four variables that are assigned to as one vector.
template <class Scalar, int kCount>
struct Components {
    Scalar* parts[kCount];

    /// By value, since it may be made of the parts.
    template <class V>
    PL_INLINE void operator=(V value) const {  // NOLINT(misc-unconventional-assign-operator)
        static_assert(sizeof value == kCount * sizeof(Scalar), "assign a vector of as many parts");
        *parts[0] = value.x;
        *parts[1] = value.y;
        if constexpr (kCount > 2) *parts[2] = value.z;
        if constexpr (kCount > 3) *parts[3] = value.w;
    }
    PL_INLINE void operator+=(const auto& x) const { *this = floats() + x; }
    PL_INLINE void operator-=(const auto& x) const { *this = floats() - x; }
    PL_INLINE void operator*=(const auto& x) const { *this = floats() * x; }
    PL_INLINE void operator/=(const auto& x) const { *this = floats() / x; }
    void operator=(const Components&) = delete;

    PL_INLINE auto floats() const {
        if constexpr (kCount == 2) return float2(*parts[0], *parts[1]);
        if constexpr (kCount == 3) return float3(*parts[0], *parts[1], *parts[2]);
        if constexpr (kCount == 4) return float4(*parts[0], *parts[1], *parts[2], *parts[3]);
    }
};

/// A swizzle to assign to: HLSL's `color.rgb *= 2` is `components(color.x, color.y, color.z) *= 2`.
template <class Scalar, class... More>
PL_INLINE Components<Scalar, 1 + sizeof...(More)> components(Scalar& first, More&... more) {
    return {{&first, &more...}};
}

}  // namespace plumbline::hlsl::inline PL_LANES
