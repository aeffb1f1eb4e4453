// From UV, level of detail and layer to texels and weights (D3D11.3 sections 7.18.5 to 7.18.10).
// Every index that comes out is inside the texture, whatever goes in.
#pragma once

#include "hlsl/indexing.h"
#include "plumbline/hlsl/intrinsics.h"
#include "plumbline/texture/texel_layout.h"

namespace plumbline::hlsl::inline PL_LANES::addressing {

/// 0 to `last`, with NaN as 0.
PL_INLINE Float withinCount(const Float& x, int last) {
    const Float top = static_cast<float>(last);
    return select(x > 0.0f, select(x < top, x, top), Float(0.0f));
}

/// Where a coordinate falls in one period of the wrap mode: 0 to 1, or 0 to 2 for Mirror.
PL_INLINE Float inPeriod(const Float& u, Wrap wrap) {
    if (wrap == Wrap::Repeat) return lanes::clampToUnit(u - floor(u));
    if (wrap == Wrap::Clamp) return lanes::clampToUnit(u);
    return withinCount(u - 2.0f * floor(u * 0.5f), 2);
}

/// 0 to 1. The border texels do the rest of the wrapping.
PL_INLINE Float wrapped(const Float& u, Wrap wrap) {
    const Float reduced = inPeriod(u, wrap);
    return wrap == Wrap::Mirror ? select(reduced > 1.0f, 2.0f - reduced, reduced) : reduced;
}

/// The texel that holds `u`.
PL_INLINE Int nearestTexel(const Float& u, const Int& size, Wrap wrap) {
    const Int texel = lanes::toInt(inPeriod(u, wrap) * toFloat(size));
    if (wrap != Wrap::Mirror) return lanes::lesser(texel, size - 1);
    const Int last = size + size - 1;
    return lanes::lesser(texel, last - lanes::lesser(texel, last));
}

/// Two neighbours, `first` and `first + 1`, and the weight of the second.
struct Pair {
    Int first;
    Float weight;
};

PL_INLINE Pair pairAt(const Float& position) {
    const Float first = floor(position);
    return {lanes::toInt(first), position - first};
}

/// `first` is from -1 to size - 1, for a wrapped `u`.
PL_INLINE Pair texelPair(const Float& u, const Int& size) {
    return pairAt(u * toFloat(size) - 0.5f);
}

/// The weight is 0 unless the filter is trilinear.
PL_INLINE Pair levelPair(const TexelLayout& texture, const Float& lod) {
    const Float level = withinCount(lod, texture.levels - 1);
    if (texture.filter == Filter::Trilinear) return pairAt(level);
    return {lanes::toInt(level + 0.5f), 0.0f};
}

PL_INLINE Int nearestLayer(const TexelLayout& texture, const Float& layer) {
    return lanes::toInt(round(withinCount(layer, texture.layers - 1)));
}

/// An 8- or 16-bit code over 255 or 65535. For a whole code the two terms give the correctly
/// rounded quotient, which one multiplication does not.
template <int Bits>
PL_INLINE Float unormToFloat(const Float& code) {
    constexpr double kCodes = 1 << Bits;
    return code * static_cast<float>(1 / kCodes) +
           code * static_cast<float>(1 / (kCodes * (kCodes - 1)));
}

}  // namespace plumbline::hlsl::inline PL_LANES::addressing
