#include "verify/value_range.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace plumbline::verification {
namespace {

/// About 1/2000 of the distance from the near plane, for either kind of camera.
float depthStep(float depth) { return std::max(depth * (1 - depth), 0x1p-16f) / 2000; }

}  // namespace

float srgbStep(float linear) {
    // The curve's slope is 2.275 x^(7/12). Square roots reach the power 9/16 without the C library.
    const float root = std::sqrt(std::abs(linear));
    const float slope = 2.275f * root * std::sqrt(std::sqrt(std::sqrt(root)));
    return std::max(slope, 1 / 12.92f) / 255;
}

void ValueRange::include(const PixelValue& value) {
    for (std::size_t c = 0; c < value.size(); ++c) {
        low[c] = std::fmin(low[c], value[c]);
        high[c] = std::fmax(high[c], value[c]);
    }
}

ValueRange ValueRange::widened(float share) const {
    ValueRange wide = *this;
    for (std::size_t c = 0; c < low.size(); ++c) {
        const float margin = (high[c] - low[c]) * share;
        if (!std::isfinite(margin)) continue;
        wide.low[c] -= margin;
        wide.high[c] += margin;
    }
    return wide;
}

float ValueRange::gapTo(const ValueRange& other, ColorSpace colorSpace) const {
    float widest = 0;
    for (int c = 0; c <= kDepthChannel; ++c) {
        if (low[c] <= other.high[c] && other.low[c] <= high[c]) continue;
        const float below = std::min(high[c], other.high[c]);
        const float above = std::max(low[c], other.low[c]);
        const bool isSrgb = c < 3 && colorSpace == ColorSpace::Linear;
        const float step = c == kDepthChannel ? depthStep((below + above) / 2)
                           : isSrgb           ? srgbStep((below + above) / 2)
                                              : 1.0f / 255;
        const float gap = (above - below) / step;
        if (!(gap > 0)) return std::numeric_limits<float>::infinity();
        widest = std::max(widest, gap);
    }
    return widest;
}

}  // namespace plumbline::verification
