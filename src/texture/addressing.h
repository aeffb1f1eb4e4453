// From UV, level of detail and layer to texels and weights (D3D11.3 sections 7.18.5 to 7.18.10).
// Every index that comes out is inside the texture, whatever goes in.
#pragma once

#include "plumbline/texture/texel_layout.h"
#include "texture/piece.h"

namespace plumbline::hlsl::inline PL_LANES::addressing {

using namespace pieces;

/// 0 to `last`, with NaN as 0.
PL_INLINE Piece withinCount(Piece x, int last) {
    return atMost(atLeast(x, 0), static_cast<float>(last));
}

/// Where a coordinate falls in one period of the wrap mode: 0 to 1, or 0 to 2 for Mirror.
PL_INLINE Piece inPeriod(Piece u, Wrap wrap) {
    if (wrap == Wrap::Repeat) return atLeast(u - floorOf(u), 0);
    if (wrap == Wrap::Clamp) return withinCount(u, 1);
    return withinCount(u - 2.0f * floorOf(u * 0.5f), 2);
}

/// 0 to 1. The border texels do the rest of the wrapping.
PL_INLINE Piece wrapped(Piece u, Wrap wrap) {
    const Piece reduced = inPeriod(u, wrap);
    if (wrap != Wrap::Mirror) return reduced;
    return reduced > 1.0f ? 2.0f - reduced : reduced;
}

/// The texel that holds `u`.
PL_INLINE IntPiece nearestTexel(Piece u, IntPiece size, Wrap wrap) {
    const IntPiece texel = truncated(inPeriod(u, wrap) * converted(size));
    if (wrap != Wrap::Mirror) return lesser(texel, size - 1);
    const IntPiece last = size + size - 1;
    return lesser(texel, last - lesser(texel, last));
}

/// Two neighbours, `first` and `first + 1`, and the weight of the second.
struct Pair {
    IntPiece first;
    Piece weight;
};

PL_INLINE Pair pairAt(Piece position) {
    const Piece first = floorOf(position);
    return {truncated(first), position - first};
}

/// `first` is from -1 to size - 1, for a wrapped `u`.
PL_INLINE Pair texelPair(Piece u, IntPiece size) { return pairAt(u * converted(size) - 0.5f); }

/// The weight is 0 unless the filter is trilinear.
PL_INLINE Pair levelPair(const TexelLayout& texture, Piece lod) {
    const Piece level = withinCount(lod, texture.levels - 1);
    if (texture.filter == Filter::Trilinear) return pairAt(level);
    return {truncated(level + 0.5f), Piece{}};
}

PL_INLINE IntPiece nearestLayer(const TexelLayout& texture, Piece layer) {
    return truncated(rounded(withinCount(layer, texture.layers - 1)));
}

/// An 8- or 16-bit value over 255 or 65535. For a whole number the two terms give the correctly
/// rounded quotient, which one multiplication does not.
template <int Bits>
PL_INLINE Piece unormToFloat(Piece value) {
    constexpr double kValues = 1 << Bits;
    return value * static_cast<float>(1 / kValues) +
           value * static_cast<float>(1 / (kValues * (kValues - 1)));
}

}  // namespace plumbline::hlsl::inline PL_LANES::addressing
