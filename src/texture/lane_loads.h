// A load from its own place for each lane. None uses a gather instruction: at best those are a
// little faster than plain loads, and on Skylake they are much slower.
//
// An index is read lane by lane, which is quickest if an earlier loop has left it in memory.
#pragma once

#include <cstring>

#include "texture/piece.h"

namespace plumbline::hlsl::inline PL_LANES::pieces {

template <class T>
PL_INLINE T valueAt(const void* address) {
    T value;
    std::memcpy(&value, address, sizeof value);
    return value;
}

PL_INLINE const std::int32_t* wordAt(const void* words, const IntPiece& index, int lane) {
    return static_cast<const std::int32_t*>(words) +
           valueAt<std::uint32_t>(reinterpret_cast<const std::uint32_t*>(&index) + lane);
}

#if !defined(PL_SIMD)

PL_INLINE IntPiece loadWords(const void* words, IntPiece index) {
    return valueAt<IntPiece>(wordAt(words, index, 0));
}
PL_INLINE IntPiece lookUp(const std::int32_t (&table)[16], IntPiece index) { return table[index]; }

#elif !defined(PL_WIDE_X86)

PL_INLINE IntPiece loadWords(const void* words, const IntPiece& index) {
    const auto word = [&](int lane) { return valueAt<std::int32_t>(wordAt(words, index, lane)); };
    return IntPiece{word(0), word(1), word(2), word(3)};
}
PL_INLINE IntPiece lookUp(const std::int32_t (&table)[16], IntPiece index) {
    return loadWords(table, index);
}

#elif HWY_TARGET == HWY_AVX2

PL_INLINE IntPiece loadWords(const void* words, const IntPiece& index) {
    const auto four = [&](int first) __attribute__((always_inline)) {
        const auto word = [&](int lane) {
            return valueAt<int>(wordAt(words, index, first + lane));
        };
        const __m128i two = _mm_insert_epi32(_mm_cvtsi32_si128(word(0)), word(1), 1);
        return _mm_insert_epi32(_mm_insert_epi32(two, word(2), 2), word(3), 3);
    };
    return as<IntPiece>(_mm256_setr_m128i(four(0), four(4)));
}

/// In each 128 bits, the 64 at `address(lane)` for its lanes `first` and `first + 1`.
template <class Address>
PL_INLINE Piece loadTwoPairs(int first, const Address& address) {
    const auto two = [&](int lane) __attribute__((always_inline)) {
        return _mm_setr_pd(valueAt<double>(address(lane)), valueAt<double>(address(lane + 1)));
    };
    return as<Piece>(_mm256_setr_m128d(two(first), two(first + 4)));
}

PL_INLINE IntPiece lookUp(const std::int32_t (&table)[16], IntPiece index) {
    const auto among8 = [&](int first) __attribute__((always_inline)) {
        return _mm256_permutevar8x32_ps(valueAt<__m256>(table + first), as<__m256i>(index));
    };
    return as<IntPiece>(_mm256_blendv_ps(among8(0), among8(8), as<__m256>(index << 28)));
}

#else

// A masked broadcast loads a value and merges it in one instruction.

PL_INLINE IntPiece loadWords(const void* words, const IntPiece& index) {
    const auto eight = [&](int first) __attribute__((always_inline)) {
        __m256i loaded = _mm256_set1_epi32(valueAt<int>(wordAt(words, index, first)));
#pragma GCC unroll 8
        for (int lane = 1; lane < 8; ++lane) {
            loaded = _mm256_mask_set1_epi32(loaded, static_cast<__mmask8>(1 << lane),
                                            valueAt<int>(wordAt(words, index, first + lane)));
        }
        return loaded;
    };
    return as<IntPiece>(_mm512_inserti32x8(_mm512_castsi256_si512(eight(0)), eight(8), 1));
}

template <class Address>
PL_INLINE Piece loadTwoPairs(int first, const Address& address) {
    __m512i loaded = _mm512_set1_epi64(valueAt<long long>(address(first)));
#pragma GCC unroll 8
    for (int pair = 1; pair < 8; ++pair) {
        loaded =
            _mm512_mask_set1_epi64(loaded, static_cast<__mmask8>(1 << pair),
                                   valueAt<long long>(address(first + pair / 2 * 4 + pair % 2)));
    }
    return as<Piece>(loaded);
}

PL_INLINE IntPiece lookUp(const std::int32_t (&table)[16], IntPiece index) {
    return as<IntPiece>(hn::TableLookupLanes(
        hn::LoadU(kInts, table), hn::IndicesFromVec(kInts, as<lanes::IntVector>(index))));
}

#endif

/// For the formats that are seldom used, where small code matters more.
[[gnu::noinline]] inline IntPiece loadWordsSlowly(const void* words, const IntPiece& index) {
    return loadWords(words, index);
}

}  // namespace plumbline::hlsl::inline PL_LANES::pieces
