// Many lanes, on the Highway target that this file's compiler flags select. Include lanes.h
// instead.
#pragma once

#include <hwy/highway.h>

#include <concepts>
#include <cstdint>

#if defined(_WIN32)
#define PL_MODULE_LOCAL
#else
#define PL_MODULE_LOCAL [[gnu::visibility("hidden")]]
#endif

namespace plumbline::hlsl::inline PL_LANES {

namespace lanes {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr hn::ScalableTag<float> kFloats;
inline constexpr hn::ScalableTag<std::int32_t> kInts;
inline constexpr int kVectorLanes = static_cast<int>(hn::MaxLanes(kFloats));
static_assert(kVectorLanes >= 4, "the compiler flags select no SIMD target");

using FloatVector = hn::Vec<hn::ScalableTag<float>>;
using IntVector = hn::Vec<hn::ScalableTag<std::int32_t>>;
using MaskVector = hn::Mask<hn::ScalableTag<float>>;

struct Mask {
    MaskVector lo;
    MaskVector hi;
};

/// The lanes that PL_IF and the loops have switched off. An assignment leaves them as they were.
PL_MODULE_LOCAL inline constinit thread_local Mask idle{};

PL_INLINE auto forInts(MaskVector mask) { return hn::RebindMask(kInts, mask); }

}  // namespace lanes

/// Two vectors a value: their independent instructions hide each other's latency.
inline constexpr int kLanes = 2 * lanes::kVectorLanes;

// NOLINTBEGIN(bugprone-unhandled-self-assignment): a blend of a value with itself is harmless.

struct Bool : lanes::Mask {
    Bool(const Bool&) = default;
    PL_INLINE Bool(const Mask& mask) : Mask(mask) {}
    PL_INLINE Bool(lanes::MaskVector low, lanes::MaskVector high) : Mask{low, high} {}
    PL_INLINE Bool(std::same_as<bool> auto b) : Bool(uniform(b), uniform(b)) {}

    PL_INLINE Bool& operator=(const Bool& b) {
        using namespace lanes;
        lo = hn::Or(hn::And(idle.lo, lo), hn::AndNot(idle.lo, b.lo));
        hi = hn::Or(hn::And(idle.hi, hi), hn::AndNot(idle.hi, b.hi));
        return *this;
    }

private:
    PL_INLINE static lanes::MaskVector uniform(bool b) {
        return lanes::hn::FirstN(lanes::kFloats, b ? lanes::kVectorLanes : 0);
    }
};

struct Float {
    lanes::FloatVector lo;
    lanes::FloatVector hi;

    Float(const Float&) = default;
    PL_INLINE Float(lanes::FloatVector low, lanes::FloatVector high) : lo(low), hi(high) {}
    PL_INLINE Float(float x = 0.0f) : lo(lanes::hn::Set(lanes::kFloats, x)), hi(lo) {}
    PL_INLINE Float(int x) : Float(static_cast<float>(x)) {}
    /// Write 0.5f, not 0.5: the scalar build would compute in double and get other bits.
    Float(double) = delete;

    PL_INLINE Float& operator=(const Float& x) {
        lo = lanes::hn::IfThenElse(lanes::idle.lo, lo, x.lo);
        hi = lanes::hn::IfThenElse(lanes::idle.hi, hi, x.hi);
        return *this;
    }
};

struct Int {
    lanes::IntVector lo;
    lanes::IntVector hi;

    Int(const Int&) = default;
    PL_INLINE Int(lanes::IntVector low, lanes::IntVector high) : lo(low), hi(high) {}
    PL_INLINE Int(std::same_as<int> auto x) : lo(lanes::hn::Set(lanes::kInts, x)), hi(lo) {}

    PL_INLINE Int& operator=(const Int& x) {
        lo = lanes::hn::IfThenElse(lanes::forInts(lanes::idle.lo), lo, x.lo);
        hi = lanes::hn::IfThenElse(lanes::forInts(lanes::idle.hi), hi, x.hi);
        return *this;
    }
};

// NOLINTEND(bugprone-unhandled-self-assignment)

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and operators.

#define PL_UNARY(Type, name, Op) \
    PL_INLINE Type name(const Type& a) { return {lanes::hn::Op(a.lo), lanes::hn::Op(a.hi)}; }
#define PL_BINARY(Result, Type, name, Op)                              \
    PL_INLINE Result name(const Type& a, const Type& b) {              \
        return {lanes::hn::Op(a.lo, b.lo), lanes::hn::Op(a.hi, b.hi)}; \
    }
#define PL_ARITHMETIC(Type, op, Op)        \
    PL_BINARY(Type, Type, operator op, Op) \
    PL_INLINE Type& operator op##=(Type& a, const Type& b) { return a = a op b; }

PL_UNARY(Bool, operator!, Not)
PL_BINARY(Bool, Bool, operator&&, And)
PL_BINARY(Bool, Bool, operator||, Or)

PL_UNARY(Float, operator-, Neg)
PL_ARITHMETIC(Float, +, Add)
PL_ARITHMETIC(Float, -, Sub)
PL_ARITHMETIC(Float, *, Mul)
PL_ARITHMETIC(Float, /, Div)
PL_BINARY(Bool, Float, operator==, Eq)
PL_BINARY(Bool, Float, operator<, Lt)
PL_BINARY(Bool, Float, operator<=, Le)
PL_BINARY(Bool, Float, operator>, Gt)
PL_BINARY(Bool, Float, operator>=, Ge)
// Highway's Ne differs between targets for NaN.
PL_INLINE Bool operator!=(const Float& a, const Float& b) { return !(a == b); }

PL_UNARY(Float, abs, Abs)
PL_UNARY(Float, sqrt, Sqrt)
PL_UNARY(Float, floor, Floor)
PL_UNARY(Float, ceil, Ceil)
PL_UNARY(Float, trunc, Trunc)
PL_UNARY(Float, round, Round)

PL_ARITHMETIC(Int, +, Add)
PL_ARITHMETIC(Int, -, Sub)
PL_ARITHMETIC(Int, *, Mul)
PL_ARITHMETIC(Int, &, And)
PL_ARITHMETIC(Int, |, Or)
PL_ARITHMETIC(Int, ^, Xor)

namespace lanes {
PL_BINARY(Int, Int, lesser, Min)
}

#undef PL_UNARY
#undef PL_BINARY
#undef PL_ARITHMETIC

// NOLINTEND(bugprone-macro-parentheses)

PL_INLINE Int operator<<(const Int& a, int bits) {
    return {lanes::hn::ShiftLeftSame(a.lo, bits), lanes::hn::ShiftLeftSame(a.hi, bits)};
}
PL_INLINE Int operator>>(const Int& a, int bits) {
    return {lanes::hn::ShiftRightSame(a.lo, bits), lanes::hn::ShiftRightSame(a.hi, bits)};
}

PL_INLINE bool any(const Bool& b) {
    return !lanes::hn::AllFalse(lanes::kFloats, lanes::hn::Or(b.lo, b.hi));
}
PL_INLINE bool all(const Bool& b) {
    return lanes::hn::AllTrue(lanes::kFloats, lanes::hn::And(b.lo, b.hi));
}

PL_INLINE Float select(const Bool& condition, const Float& a, const Float& b) {
    using namespace lanes;
    return {hn::IfThenElse(condition.lo, a.lo, b.lo), hn::IfThenElse(condition.hi, a.hi, b.hi)};
}
PL_INLINE Int select(const Bool& condition, const Int& a, const Int& b) {
    using namespace lanes;
    return {hn::IfThenElse(forInts(condition.lo), a.lo, b.lo),
            hn::IfThenElse(forInts(condition.hi), a.hi, b.hi)};
}

PL_INLINE Bool isnan(const Float& x) { return {lanes::hn::IsNaN(x.lo), lanes::hn::IsNaN(x.hi)}; }

PL_INLINE Int asint(const Float& x) {
    return {lanes::hn::BitCast(lanes::kInts, x.lo), lanes::hn::BitCast(lanes::kInts, x.hi)};
}
PL_INLINE Float asfloat(const Int& x) {
    return {lanes::hn::BitCast(lanes::kFloats, x.lo), lanes::hn::BitCast(lanes::kFloats, x.hi)};
}
PL_INLINE Float toFloat(const Int& x) {
    return {lanes::hn::ConvertTo(lanes::kFloats, x.lo), lanes::hn::ConvertTo(lanes::kFloats, x.hi)};
}

// lanes_scalar.h says what these do.
namespace lanes {

PL_INLINE Int toInt(const Float& x) {
    // On x86 ConvertTo adds four instructions that saturate.
#if HWY_TARGET == HWY_AVX3
    return {IntVector{_mm512_cvttps_epi32(x.lo.raw)}, IntVector{_mm512_cvttps_epi32(x.hi.raw)}};
#elif HWY_TARGET == HWY_AVX2
    return {IntVector{_mm256_cvttps_epi32(x.lo.raw)}, IntVector{_mm256_cvttps_epi32(x.hi.raw)}};
#else
    return {hn::ConvertTo(kInts, x.lo), hn::ConvertTo(kInts, x.hi)};
#endif
}

PL_INLINE Float clampToUnit(const Float& x) {
    // Min differs between targets only for NaN, which the comparison removes.
    const Bool positive = x > 0.0f;
    const FloatVector one = hn::Set(kFloats, 1.0f);
    return {hn::IfThenElseZero(positive.lo, hn::Min(x.lo, one)),
            hn::IfThenElseZero(positive.hi, hn::Min(x.hi, one))};
}

template <int Bits, int Index>
PL_INLINE Int field(const Int& word) {
    // One byte shuffle. An index with its top bit set gives zero.
    constexpr std::uint32_t kPattern =
        Bits == 8 ? 0x80808000U + Index : 0x80800100U + 0x202 * Index;
    constexpr std::uint32_t kNext = Bits == 8 ? 0x4 : 0x404;
    alignas(16) static constexpr std::uint32_t kBytes[4] = {
        kPattern, kPattern + kNext, kPattern + 2 * kNext, kPattern + 3 * kNext};
    const IntVector bytes = hn::BitCast(kInts, hn::LoadDup128(hn::ScalableTag<uint32_t>(), kBytes));
    return {hn::TableLookupBytesOr0(word.lo, bytes), hn::TableLookupBytesOr0(word.hi, bytes)};
}

PL_INLINE Float gather(const float* table, const Int& index) {
    return {hn::GatherIndex(kFloats, table, index.lo), hn::GatherIndex(kFloats, table, index.hi)};
}

PL_INLINE Int gatherWord(const void* words, const Int& index) {
    const auto* table = static_cast<const std::int32_t*>(words);
    return {hn::GatherIndex(kInts, table, index.lo), hn::GatherIndex(kInts, table, index.hi)};
}

PL_INLINE IntVector lookUp(const std::int32_t (&table)[16], IntVector index) {
    if constexpr (kVectorLanes == 16) {
        return hn::TableLookupLanes(hn::LoadU(kInts, table), hn::IndicesFromVec(kInts, index));
    } else if constexpr (kVectorLanes == 8) {
        const IntVector seven = hn::Set(kInts, 7);
        const auto within = hn::IndicesFromVec(kInts, hn::And(index, seven));
        return hn::IfThenElse(hn::Gt(index, seven),
                              hn::TableLookupLanes(hn::LoadU(kInts, table + 8), within),
                              hn::TableLookupLanes(hn::LoadU(kInts, table), within));
    } else {
        return hn::GatherIndex(kInts, table, index);
    }
}

PL_INLINE Int lookUp(const std::int32_t (&table)[16], const Int& index) {
    return {lookUp(table, index.lo), lookUp(table, index.hi)};
}

PL_INLINE void noteIfNan(const Float&) {}

}  // namespace lanes
}  // namespace plumbline::hlsl::inline PL_LANES
