// What a captured pixel says about the floats that the GPU computed.
#pragma once

#include "plumbline/validate/verify.h"
#include "verify/value_range.h"

namespace plumbline::verification {

class Observation {
public:
    /// Both captures have the same formats, and must outlive this. So must `judged`, which is as
    /// Verification::judged.
    Observation(const Capture& expected, const Capture& actual, const Frame& reference,
                const Image& judged);

    bool isJudged(Pixel pixel) const {
        return judged_.width() == 0 || judged_.row<std::uint8_t>(pixel.y)[pixel.x] != 0;
    }
    /// In any bit that is checked. Any two NaNs are equal.
    bool differs(Pixel pixel) const;

    /// The values that may have been stored as the actual pixel, allowing for the last roundings.
    /// What is not checked may be anything.
    ValueRange rangeAt(Pixel pixel) const;

    /// The same with any depth.
    ValueRange colorRangeAt(Pixel pixel) const;

    bool hasColor() const { return colorChannels_ > 0; }
    bool hasDepth() const { return actual_.depth.width() > 0; }
    /// In 8-bit steps: how far `rangeAt` reaches to each side of a stored colour.
    float colorSlack() const;
    /// The actual pixel's red, green and blue, as the shader would have returned them.
    Vec4 colorAt(Pixel pixel) const;
    /// How many 8-bit steps a colour channel rises, as far as the capture's format could show it.
    /// 0 for NaN.
    float stepsBetween(float from, float to) const;

    /// The capture has an alpha channel, but has lost what the shaders wrote to it.
    bool lostAlpha() const { return lostAlpha_; }

private:
    void readColor(Pixel pixel, ValueRange& range) const;
    void readDepth(Pixel pixel, ValueRange& range) const;

    const Capture& expected_;
    const Capture& actual_;
    const Image& judged_;
    bool linear_;
    DepthRange depthRange_;
    int colorChannels_ = 0;  ///< How many of RGBA are checked.
    bool lostAlpha_ = false;
};

/// Checks `capture` against the frame's size, and turns depth bits into floats. Throws InputError.
void prepareCapture(Capture& capture, int width, int height);

/// `frame` in the formats of a prepared capture.
Capture captureLike(const Capture& model, const Frame& frame, int threads);

}  // namespace plumbline::verification
