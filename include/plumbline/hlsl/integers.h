// The rest of Int, Uint, and the conversions between the four scalar types, with Direct3D's
// meaning. Integers wrap round. C++ leaves a division by zero and a long shift undefined, so for a
// right operand that may be one, write quotient, modulo, shiftLeft or shiftRight.
#pragma once

#include <concepts>

#include "plumbline/hlsl/more_intrinsics.h"

namespace plumbline::hlsl::inline PL_LANES {

#if defined(PL_SIMD)

struct Uint {
    Int bits;

    Uint() = default;
    PL_INLINE Uint(std::same_as<unsigned> auto x) : bits(static_cast<int>(x)) {}
    PL_INLINE explicit Uint(const Int& same) : bits(same) {}
};

PL_INLINE Int asint(const Uint& x) { return x.bits; }

PL_INLINE Bool operator<(const Int& a, const Int& b) {
    return PL_EACH(lanes::hn::RebindMask(lanes::kFloats, lanes::hn::Lt(a.v[i], b.v[i])));
}
PL_INLINE Bool operator==(const Int& a, const Int& b) {
    return PL_EACH(lanes::hn::RebindMask(lanes::kFloats, lanes::hn::Eq(a.v[i], b.v[i])));
}
PL_INLINE Bool operator<(const Uint& a, const Uint& b) {
    return (a.bits ^ INT32_MIN) < (b.bits ^ INT32_MIN);
}
PL_INLINE Bool operator==(const Uint& a, const Uint& b) { return a.bits == b.bits; }

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and operators.
#define PL_FROM_LESS_AND_EQUAL(T)                                           \
    PL_INLINE Bool operator>(const T& a, const T& b) { return b < a; }      \
    PL_INLINE Bool operator<=(const T& a, const T& b) { return !(b < a); }  \
    PL_INLINE Bool operator>=(const T& a, const T& b) { return !(a < b); }  \
    PL_INLINE Bool operator!=(const T& a, const T& b) { return !(a == b); } \
    PL_INLINE T operator-(const T& a) { return T(0 - lanes::bitsOf(a)); }   \
    PL_INLINE T operator~(const T& a) { return T(lanes::bitsOf(a) ^ -1); }
#define PL_AS_FOR_INT(op)                                                                       \
    PL_INLINE Uint operator op(const Uint& a, const Uint& b) { return Uint(a.bits op b.bits); } \
    PL_INLINE Uint& operator op##=(Uint& a, const Uint& b) { return a = a op b; }
// NOLINTEND(bugprone-macro-parentheses)

namespace lanes {

inline constexpr hn::ScalableTag<std::uint32_t> kUints;

PL_INLINE Int bitsOf(const Int& x) { return x; }
PL_INLINE Int bitsOf(const Uint& x) { return x.bits; }
PL_INLINE auto unsignedOf(const Int& x, int i) { return hn::BitCast(kUints, x.v[i]); }

PL_INLINE Int truncated(const Float& x) { return PL_EACH(hn::ConvertTo(kInts, x.v[i])); }
PL_INLINE Int shiftedLeft(const Int& a, const Int& b) {
    return PL_EACH(hn::BitCast(kInts, hn::Shl(unsignedOf(a, i), unsignedOf(b, i))));
}
PL_INLINE Int shiftedRight(const Int& a, const Int& b) {
    return PL_EACH(hn::BitCast(kInts, hn::Shr(unsignedOf(a, i), unsignedOf(b, i))));
}

/// No instruction set divides integers on lanes.
PL_INLINE Uint divided(const Uint& a, const Uint& b) {
    const auto divide = [&](int i) __attribute__((always_inline)) {
        alignas(Float) std::uint32_t top[kVectorLanes];
        alignas(Float) std::uint32_t bottom[kVectorLanes];
        hn::Store(unsignedOf(a.bits, i), kUints, top);
        hn::Store(unsignedOf(b.bits, i), kUints, bottom);
        for (int lane = 0; lane < kVectorLanes; ++lane) {
            top[lane] = bottom[lane] == 0 ? ~0U : top[lane] / bottom[lane];
        }
        return hn::BitCast(kInts, hn::Load(kUints, top));
    };
    return Uint(PL_EACH(divide(i)));
}

}  // namespace lanes

PL_FROM_LESS_AND_EQUAL(Int)
PL_FROM_LESS_AND_EQUAL(Uint)
PL_AS_FOR_INT(+)
PL_AS_FOR_INT(-)
PL_AS_FOR_INT(*)
PL_AS_FOR_INT(&)
PL_AS_FOR_INT(|)
PL_AS_FOR_INT(^)
#undef PL_FROM_LESS_AND_EQUAL
#undef PL_AS_FOR_INT

PL_INLINE Uint operator<<(const Uint& a, int count) { return Uint(a.bits << count); }
PL_INLINE Uint operator>>(const Uint& a, int count) {
    return Uint(lanes::shiftedRight(a.bits, count));
}

#else

using Uint = std::uint32_t;

PL_INLINE Int asint(Uint x) { return static_cast<Int>(x); }

namespace lanes {

PL_INLINE Int truncated(Float x) { return static_cast<Int>(x); }
PL_INLINE Int shiftedLeft(Int a, Int b) { return a << b; }
PL_INLINE Int shiftedRight(Int a, Int b) { return asint(static_cast<Uint>(a) >> b); }
PL_INLINE Uint divided(Uint a, Uint b) { return b == 0 ? ~0U : a / b; }

}  // namespace lanes

#endif

PL_INLINE Uint asuint(const Int& x) { return Uint(x); }
PL_INLINE Uint asuint(const Float& x) { return Uint(asint(x)); }
PL_INLINE Float asfloat(const Uint& x) { return asfloat(asint(x)); }

PL_INLINE Uint select(const Bool& c, const Uint& a, const Uint& b) {
    return Uint(select(c, asint(a), asint(b)));
}
PL_INLINE Bool select(const Bool& c, const Bool& a, const Bool& b) { return (c && a) || (!c && b); }

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define PL_ORDERED(T)                                                       \
    PL_INLINE T min(const T& a, const T& b) { return select(b < a, b, a); } \
    PL_INLINE T max(const T& a, const T& b) { return select(b > a, b, a); } \
    PL_INLINE T clamp(const T& x, const T& low, const T& high) { return min(max(x, low), high); }
// NOLINTEND(bugprone-macro-parentheses)
PL_ORDERED(Int)
PL_ORDERED(Uint)
#undef PL_ORDERED

PL_INLINE Int abs(const Int& x) { return select(x < 0, -x, x); }
PL_INLINE Uint abs(const Uint& x) { return x; }

// By zero, both results are all ones (D3D11.3 section 22.12.9). FXC divides the magnitudes, and
// gives the results their signs.
PL_INLINE Uint quotient(const Uint& a, const Uint& b) { return lanes::divided(a, b); }
PL_INLINE Uint modulo(const Uint& a, const Uint& b) {
    return select(b == 0U, Uint(~0U), a - quotient(a, b) * b);
}
PL_INLINE Int quotient(const Int& a, const Int& b) {
    const Int size = asint(quotient(asuint(abs(a)), asuint(abs(b))));
    return select((a ^ b) < 0, -size, size);
}
PL_INLINE Int modulo(const Int& a, const Int& b) {
    const Int size = asint(modulo(asuint(abs(a)), asuint(abs(b))));
    return select(a < 0, -size, size);
}
PL_INLINE Float quotient(const Float& a, const Float& b) { return a / b; }
PL_INLINE Float modulo(const Float& a, const Float& b) { return fmod(a, b); }

#if defined(PL_SIMD)
PL_INLINE Int operator/(const Int& a, const Int& b) { return quotient(a, b); }
PL_INLINE Int operator%(const Int& a, const Int& b) { return modulo(a, b); }
PL_INLINE Uint operator/(const Uint& a, const Uint& b) { return quotient(a, b); }
PL_INLINE Uint operator%(const Uint& a, const Uint& b) { return modulo(a, b); }
PL_INLINE Int& operator++(Int& x) { return x += 1; }
PL_INLINE Int& operator--(Int& x) { return x -= 1; }
PL_INLINE Uint& operator++(Uint& x) { return x += 1U; }
PL_INLINE Uint& operator--(Uint& x) { return x -= 1U; }
#endif

// Only the low five bits of a count matter.
PL_INLINE Int shiftLeft(const Int& a, const Int& count) {
    return lanes::shiftedLeft(a, count & 31);
}
PL_INLINE Int shiftRight(const Int& a, const Int& count) {
    return lanes::shiftedRight(a ^ (a >> 31), count & 31) ^ (a >> 31);
}
PL_INLINE Uint shiftLeft(const Uint& a, const Uint& count) {
    return asuint(shiftLeft(asint(a), asint(count)));
}
PL_INLINE Uint shiftRight(const Uint& a, const Uint& count) {
    return asuint(lanes::shiftedRight(asint(a), asint(count) & 31));
}

namespace more {

PL_INLINE Uint countbits(const Uint& x) { return asuint(countbits(asint(x))); }
PL_INLINE Uint reversebits(const Uint& x) { return asuint(reversebits(asint(x))); }
PL_INLINE Uint firstbitlow(const Uint& x) { return asuint(firstbitlow(asint(x))); }
PL_INLINE Uint firstbithigh(const Uint& x) {
    return asuint(select(asint(x) < 0, Int(31), firstbithigh(asint(x))));
}
PL_INLINE Float f16tof32(const Uint& half) { return f16tof32(asint(half)); }

}  // namespace more

// From a float, these saturate, and NaN gives 0 (D3D11.3 sections 22.13.3 and 22.13.4).
PL_INLINE Int toInt(const Float& x) {
    const Int inRange = lanes::truncated(select(abs(x) < 0x1p31f, x, Float(0.0f)));
    return select(x >= 0x1p31f, Int(INT32_MAX), select(x <= -0x1p31f, Int(INT32_MIN), inRange));
}
PL_INLINE Uint toUint(const Float& x) {
    return asuint(select(x >= 0x1p31f, toInt(x - 0x1p31f) ^ INT32_MIN,
                         toInt(select(x > 0.0f, x, Float(0.0f)))));
}
PL_INLINE Int toInt(const Uint& x) { return asint(x); }
PL_INLINE Int toInt(const Bool& x) { return select(x, Int(1), Int(0)); }
PL_INLINE Uint toUint(const Int& x) { return asuint(x); }
PL_INLINE Uint toUint(const Bool& x) { return asuint(toInt(x)); }
PL_INLINE Float toFloat(const Bool& x) { return select(x, Float(1.0f), Float(0.0f)); }
/// Each half converts exactly, so the sum is the one rounding.
PL_INLINE Float toFloat(const Uint& x) {
    return toFloat(asint(x >> 16)) * 65536.0f + toFloat(asint(x) & 0xffff);
}
PL_INLINE Bool toBool(const Float& x) { return x != 0.0f; }
PL_INLINE Bool toBool(const Int& x) { return x != 0; }
PL_INLINE Bool toBool(const Uint& x) { return x != 0U; }

/// For the bits of a result, since processors disagree on those of a NaN that arithmetic makes.
PL_INLINE Float withOneNan(const Float& x) { return select(isnan(x), asfloat(Int(0x7fc00000)), x); }

/// For arithmetic on what asfloat gave, which reads a denormal as zero.
PL_INLINE Float withoutDenormal(const Float& x) {
    return select((asint(x) & 0x7f800000) == 0, asfloat(asint(x) & INT32_MIN), x);
}

}  // namespace plumbline::hlsl::inline PL_LANES
