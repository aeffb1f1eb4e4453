// Integer operations and table look-ups that the library needs and shaders do not.
#pragma once

#include <cstring>

#include "plumbline/hlsl/lanes.h"

namespace plumbline::hlsl::inline PL_LANES::lanes {

/// Two consecutive 32-bit words.
struct WordPair {
    Int first;
    Int second;
};

#if !defined(PL_SIMD)

/// Truncates a value that is known to fit.
PL_INLINE Int toInt(Float x) { return static_cast<Int>(x); }
PL_INLINE Int lesser(Int a, Int b) { return a < b ? a : b; }
/// For factors that fit 16 bits, `b` not negative.
PL_INLINE Int shortProduct(Int a, Int b) { return a * b; }

/// The unsigned field of `Bits` bits that is `Index` fields from the low end.
template <int Bits, int Index>
PL_INLINE Int field(Int word) {
    return (word >> (Bits * Index)) & ((1 << Bits) - 1);
}

PL_INLINE Int lookUp(const Int (&table)[16], Int index) { return table[index]; }
PL_INLINE Float gather(const float* table, Int index) { return table[index]; }

PL_INLINE Int gatherWord(const void* words, Int index) {
    Int word = 0;
    std::memcpy(&word, static_cast<const Int*>(words) + index, sizeof word);
    return word;
}

PL_INLINE WordPair gatherPair(const void* words, Int index) {
    return {gatherWord(words, index), gatherWord(words, index + 1)};
}

#else

// Where x86 has one instruction for what takes Highway 1.0 several, it is named directly.
#if HWY_TARGET == HWY_AVX3

PL_INLINE Int toInt(const Float& x) { return PL_EACH(IntVector{_mm512_cvttps_epi32(x.v[i].raw)}); }
PL_INLINE Int shortProduct(const Int& a, const Int& b) {
    return PL_EACH(IntVector{_mm512_madd_epi16(a.v[i].raw, b.v[i].raw)});
}

#elif HWY_TARGET == HWY_AVX2

PL_INLINE Int toInt(const Float& x) { return PL_EACH(IntVector{_mm256_cvttps_epi32(x.v[i].raw)}); }
PL_INLINE Int shortProduct(const Int& a, const Int& b) {
    return PL_EACH(IntVector{_mm256_madd_epi16(a.v[i].raw, b.v[i].raw)});
}

#else

PL_INLINE Int toInt(const Float& x) { return PL_EACH(hn::ConvertTo(kInts, x.v[i])); }
PL_INLINE Int shortProduct(const Int& a, const Int& b) { return a * b; }

#endif

PL_INLINE Int lesser(const Int& a, const Int& b) { return PL_EACH(hn::Min(a.v[i], b.v[i])); }

template <int Bits, int Index>
PL_INLINE Int field(const Int& word) {
    if constexpr (Index == 0) return word & ((1 << Bits) - 1);
    // One byte shuffle. An index with its top bit set gives zero.
    constexpr std::uint32_t kFirst = Bits == 8 ? 0x80808000U + Index : 0x80800100U + 0x202 * Index;
    constexpr std::uint32_t kNext = Bits == 8 ? 0x4 : 0x404;
    alignas(16) static constexpr std::uint32_t kBytes[4] = {kFirst, kFirst + kNext,
                                                            kFirst + 2 * kNext, kFirst + 3 * kNext};
    const IntVector bytes = hn::BitCast(kInts, hn::LoadDup128(hn::ScalableTag<uint32_t>(), kBytes));
    return PL_EACH(hn::TableLookupBytesOr0(word.v[i], bytes));
}

PL_INLINE IntVector gatherVector(const std::int32_t* table, IntVector index) {
    if constexpr (kVectorLanes > 4) return hn::GatherIndex(kInts, table, index);
    // Lane by lane in registers. Highway would go through memory, and stall there.
    const auto word = [&](std::size_t lane) {
        std::int32_t value = 0;
        std::memcpy(&value, table + hn::ExtractLane(index, lane), sizeof value);
        return value;
    };
    const IntVector two = hn::InsertLane(hn::Set(kInts, word(0)), 1, word(1));
    return hn::InsertLane(hn::InsertLane(two, 2, word(2)), 3, word(3));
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
        return gatherVector(table, index);
    }
}

PL_INLINE Int lookUp(const std::int32_t (&table)[16], const Int& index) {
    return PL_EACH(lookUp(table, index.v[i]));
}

PL_INLINE Int gatherWord(const void* words, const Int& index) {
    return PL_EACH(gatherVector(static_cast<const std::int32_t*>(words), index.v[i]));
}

PL_INLINE Float gather(const float* table, const Int& index) {
    return asfloat(gatherWord(table, index));
}

/// A gather costs by the lane, so one of 64 bits does the work of two.
PL_INLINE WordPair gatherPair(const void* words, const Int& index) {
#if HWY_TARGET == HWY_AVX3
    const auto pairs = [&](auto half) {
        return IntVector{_mm512_i32gather_epi64(half.raw, words, 4)};
    };
    const hn::Half<hn::ScalableTag<std::int32_t>> half;
    const Int low = PL_EACH(pairs(hn::LowerHalf(half, index.v[i])));
    const Int high = PL_EACH(pairs(hn::UpperHalf(half, index.v[i])));
    return {PL_EACH(hn::ConcatEven(kInts, high.v[i], low.v[i])),
            PL_EACH(hn::ConcatOdd(kInts, high.v[i], low.v[i]))};
#elif HWY_TARGET == HWY_AVX2
    // The shuffles at the end stay within 128 bits, so the indices cross over first.
    const auto* table = static_cast<const long long*>(words);
    const auto pairs = [&](__m128i half) {
        return FloatVector{_mm256_castsi256_ps(_mm256_i32gather_epi64(table, half, 4))};
    };
    const Int crossed = PL_EACH(IntVector{_mm256_permute4x64_epi64(index.v[i].raw, 0xd8)});
    const Float low = PL_EACH(pairs(_mm256_castsi256_si128(crossed.v[i].raw)));
    const Float high = PL_EACH(pairs(_mm256_extracti128_si256(crossed.v[i].raw, 1)));
    return {asint(PL_EACH(FloatVector{_mm256_shuffle_ps(low.v[i].raw, high.v[i].raw, 0x88)})),
            asint(PL_EACH(FloatVector{_mm256_shuffle_ps(low.v[i].raw, high.v[i].raw, 0xdd)}))};
#else
    return {gatherWord(words, index),
            gatherWord(static_cast<const std::int32_t*>(words) + 1, index)};
#endif
}

#endif

}  // namespace plumbline::hlsl::inline PL_LANES::lanes
