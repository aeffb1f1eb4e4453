// Between records, which lie one after another, and lanes, where a Float holds one member of many.
#pragma once

#include <cstddef>
#include <new>

#include "plumbline/hlsl/vector.h"

namespace plumbline::hlsl::inline PL_LANES::lanes {

#if defined(PL_SIMD)

/// Fills the 128 bits of quad number n with the four floats at `address(n)`, from `firstQuad` on.
template <class Tag, class Address>
PL_INLINE auto loadBlocks(Tag tag, int firstQuad, const Address& address) {
    constexpr int kQuads = static_cast<int>(hn::MaxLanes(Tag())) / 4;
    if constexpr (kQuads == 1) {
        return hn::LoadU(tag, address(firstQuad));
    } else {
        const hn::Half<Tag> half;
        return hn::Combine(tag, loadBlocks(half, firstQuad + kQuads / 2, address),
                           loadBlocks(half, firstQuad, address));
    }
}

template <class Tag, class Address>
PL_INLINE void storeBlocks(hn::Vec<Tag> blocks, Tag tag, int firstQuad, const Address& address) {
    constexpr int kQuads = static_cast<int>(hn::MaxLanes(Tag())) / 4;
    if constexpr (kQuads == 1) {
        hn::StoreU(blocks, tag, address(firstQuad));
    } else {
        const hn::Half<Tag> half;
        storeBlocks(hn::LowerHalf(half, blocks), half, firstQuad, address);
        storeBlocks(hn::UpperHalf(half, blocks), half, firstQuad + kQuads / 2, address);
    }
}

/// Each 128 bits of the four vectors is a 4x4 matrix.
PL_INLINE void transposeBlocks(FloatVector (&rows)[4]) {
    constexpr hn::ScalableTag<std::uint64_t> kPairs;
    const auto low01 = hn::BitCast(kPairs, hn::InterleaveLower(rows[0], rows[1]));
    const auto low23 = hn::BitCast(kPairs, hn::InterleaveLower(rows[2], rows[3]));
    const auto high01 = hn::BitCast(kPairs, hn::InterleaveUpper(kFloats, rows[0], rows[1]));
    const auto high23 = hn::BitCast(kPairs, hn::InterleaveUpper(kFloats, rows[2], rows[3]));
    rows[0] = hn::BitCast(kFloats, hn::InterleaveLower(low01, low23));
    rows[1] = hn::BitCast(kFloats, hn::InterleaveUpper(kPairs, low01, low23));
    rows[2] = hn::BitCast(kFloats, hn::InterleaveLower(high01, high23));
    rows[3] = hn::BitCast(kFloats, hn::InterleaveUpper(kPairs, high01, high23));
}

/// Constructs four Floats at `out`, whose lane n has the four floats at `address(n)`.
template <class Address>
PL_INLINE void loadToLanes(const Address& address, void* out) {
#pragma GCC unroll 1
    for (int i = 0; i < kVectors; ++i) {
        FloatVector rows[4];
#pragma GCC unroll 4
        for (int row = 0; row < 4; ++row) {
            rows[row] = loadBlocks(
                kFloats, 0, [&](int quad) { return address(i * kVectorLanes + 4 * quad + row); });
        }
        transposeBlocks(rows);
#pragma GCC unroll 4
        for (int row = 0; row < 4; ++row) static_cast<Float*>(out)[row].v[i] = rows[row];
    }
}

/// The reverse, for the four Floats at `in`.
template <class Address>
PL_INLINE void storeFromLanes(const void* in, const Address& address) {
    const auto* floats = static_cast<const Float*>(in);
#pragma GCC unroll 1
    for (int i = 0; i < kVectors; ++i) {
        FloatVector rows[4] = {floats[0].v[i], floats[1].v[i], floats[2].v[i], floats[3].v[i]};
        transposeBlocks(rows);
#pragma GCC unroll 4
        for (int row = 0; row < 4; ++row) {
            storeBlocks(rows[row], kFloats, 0,
                        [&](int quad) { return address(i * kVectorLanes + 4 * quad + row); });
        }
    }
}

#endif

// These move `floats` floats, at least four, for each of `count` records that lie `stride` apart.
// Lanes past `count` get the last record, so that they loop no longer than it does, and must still
// hold its values when they are stored.

void recordsToLanes(const float* records, std::ptrdiff_t stride, int count, int floats, void* out);
void lanesToRecords(const void* in, int floats, int count, float* records, std::ptrdiff_t stride);

}  // namespace plumbline::hlsl::inline PL_LANES::lanes
