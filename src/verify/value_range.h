// Ranges of a pixel's five values: linear red, green and blue, alpha, and depth.
#pragma once

#include <array>

#include "plumbline/base/types.h"

namespace plumbline::verification {

inline constexpr int kDepthChannel = 4;
using PixelValue = std::array<float, 5>;

/// About how much one step of 8-bit sRGB is worth near `linear`. Never too little below 1.
float srgbStep(float linear);

struct ValueRange {
    PixelValue low = {};
    PixelValue high = {};

    static ValueRange of(const PixelValue& value) { return {value, value}; }

    /// Ignores NaN.
    void include(const PixelValue& value);
    /// With `share` of its width added at each end.
    ValueRange widened(float share) const;

    /// The widest gap to `other` in any channel: 0 if they overlap, and infinite for NaN. It is in
    /// 8-bit steps of the colour PNG, or for depth in 2000ths of the distance.
    float gapTo(const ValueRange& other, ColorSpace colorSpace) const;
    /// Of the widest channel, in the same units.
    float width(ColorSpace colorSpace) const { return of(low).gapTo(of(high), colorSpace); }
};

}  // namespace plumbline::verification
