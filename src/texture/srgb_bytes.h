// Decodes the four 8-bit sRGB values of a footprint at once. Most of a colour sample's time goes
// here.
#pragma once

#include "texture/lane_loads.h"

namespace plumbline::hlsl::inline PL_LANES::pieces {

/// The four values of a footprint, lower row first.
struct Corners {
    Piece t00, t10, t01, t11;
};

#if defined(PL_WIDE_X86) && HWY_TARGET == HWY_AVX3

/// The table as the low and the high halves of its floats. Each half fits in eight registers, and
/// a permute then looks up 32 values.
class SrgbDecoder {
public:
    explicit SrgbDecoder(const float* table) {
        for (int value = 0; value < 256; ++value) {
            const auto bits = valueAt<std::uint32_t>(table + value);
            low_[value] = static_cast<std::uint16_t>(bits);
            high_[value] = static_cast<std::uint16_t>(bits >> 16);
        }
    }

    PL_INLINE Corners decode(IntPiece bytes) const {
        Corners corners;
        decodeEvenBytes(as<__m512i>(bytes), corners.t00, corners.t01);
        decodeEvenBytes(as<__m512i>(bytes >> 8), corners.t10, corners.t11);
        return corners;
    }

private:
    PL_INLINE void decodeEvenBytes(__m512i bytes, Piece& first, Piece& second) const {
        const __m512i low = lookUpIn(low_, bytes);
        const __m512i high = lookUpIn(high_, bytes);
        first = joinHalves(low, _mm512_slli_epi32(high, 16));
        second = joinHalves(_mm512_srli_epi32(low, 16), high);
    }

    PL_INLINE static Piece joinHalves(__m512i low, __m512i high) {
        return as<Piece>(_mm512_mask_blend_epi16(0xaaaaaaaa, low, high));
    }

    PL_INLINE static __m512i lookUpIn(const std::uint16_t* halves, __m512i bytes) {
        const auto among64 = [&](int first) __attribute__((always_inline)) {
            return _mm512_permutex2var_epi16(_mm512_load_si512(halves + first), bytes,
                                             _mm512_load_si512(halves + first + 32));
        };
        const __mmask32 has64 = _mm512_test_epi16_mask(bytes, _mm512_set1_epi16(64));
        const __mmask32 has128 = _mm512_test_epi16_mask(bytes, _mm512_set1_epi16(128));
        return _mm512_mask_blend_epi16(has128,
                                       _mm512_mask_blend_epi16(has64, among64(0), among64(64)),
                                       _mm512_mask_blend_epi16(has64, among64(128), among64(192)));
    }

    alignas(64) std::uint16_t low_[256];
    alignas(64) std::uint16_t high_[256];
};

#elif defined(PL_WIDE_X86)

/// A table of every two values, which halves the loads. Neighbouring texels are alike, so little of
/// it but its diagonal comes into the cache.
class SrgbDecoder {
public:
    explicit SrgbDecoder(const float* table) {
        for (int two = 0; two < 1 << 16; ++two) {
            pairs_[two][0] = table[two & 0xff];
            pairs_[two][1] = table[two >> 8];
        }
    }

    PL_INLINE Corners decode(const IntPiece& bytes) const {
        Corners corners;
        decodeRow(reinterpret_cast<const std::uint16_t*>(&bytes), corners.t00, corners.t10);
        decodeRow(reinterpret_cast<const std::uint16_t*>(&bytes) + 1, corners.t01, corners.t11);
        return corners;
    }

private:
    PL_INLINE void decodeRow(const std::uint16_t* row, Piece& left, Piece& right) const {
        const auto pairOf = [&](std::ptrdiff_t lane) {
            return pairs_[valueAt<std::uint16_t>(row + 2 * lane)];
        };
        const Piece low = loadTwoPairs(0, pairOf);
        const Piece high = loadTwoPairs(2, pairOf);
        left = _mm256_shuffle_ps(low, high, 0x88);
        right = _mm256_shuffle_ps(low, high, 0xdd);
    }

    alignas(64) float pairs_[1 << 16][2];
};

#else

class SrgbDecoder {
public:
    explicit SrgbDecoder(const float* table) : table_(table) {}

    PL_INLINE Corners decode(IntPiece bytes) const {
        return {decodeOne(byteOf<0>(bytes)), decodeOne(byteOf<1>(bytes)),
                decodeOne(byteOf<2>(bytes)), decodeOne(byteOf<3>(bytes))};
    }

private:
    PL_INLINE Piece decodeOne(IntPiece value) const { return fromBits(loadWords(table_, value)); }

    const float* table_;
};

#endif

}  // namespace plumbline::hlsl::inline PL_LANES::pieces
