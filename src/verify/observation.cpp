#include "verify/observation.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "base/wording.h"
#include "plumbline/base/error.h"
#include "plumbline/base/portable_math.h"
#include "plumbline/validate/outputs.h"

namespace plumbline::verification {
namespace {

constexpr float kInfinity = std::numeric_limits<float>::infinity();

/// In 8-bit steps: for a shader's last few operations, and for a half-float target.
constexpr float kColorSlack = 0.25f;
/// In an integer image's own steps. Vulkan may store either neighbour, not only the nearest.
constexpr double kIntegerSlack = 1.5;
/// 16 to 32 float steps, and one step of a 24-bit depth buffer.
constexpr float kRelativeDepthSlack = 0x1p-19f;
constexpr float kAbsoluteDepthSlack = 0x1p-24f;

bool isEmpty(const Image& image) { return image.width() == 0; }
bool isFloat(const Image& image) { return image.type() == SampleType::Float32; }
bool hasAlpha(const Image& image) { return image.channels() % 2 == 0; }

bool isOpaque(const Image& image) {
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            if (image.rgba(x, y)[3] != 1) return false;
        }
    }
    return true;
}

bool sameBits(float a, float b) {
    return std::bit_cast<std::uint32_t>(a) == std::bit_cast<std::uint32_t>(b) ||
           (std::isnan(a) && std::isnan(b));
}

void requireSize(const Image& image, const std::string& what, int width, int height) {
    if (isEmpty(image) || (image.width() == width && image.height() == height)) return;
    const std::string size = sizeText(image.width(), image.height());
    throw InputError("the captured " + what + " is " + size + ", but the scene is " +
                     sizeText(width, height) + "; capture it at that size, or pass --size " + size);
}

Image color16Image(const Frame& frame) {
    Image image(frame.width, frame.height, 4, SampleType::Unorm16);
    for (int y = 0; y < frame.height; ++y) {
        for (int x = 0; x < frame.width; ++x) {
            Vec4 color = frame.colorAt(x, y);
            for (int c = 0; c < 3 && frame.colorSpace == ColorSpace::Linear; ++c) {
                if (color[c] > 0 && color[c] < 1) {
                    color[c] = static_cast<float>(portable::linearToSrgb(color[c]));
                }
            }
            image.setRgba(x, y, color);
        }
    }
    return image;
}

/// Undoes the 16-bit depth image's (eye depth - near) / (far - near).
float depthOfShare(double share, const DepthRange& range) {
    if (share <= 0) return kInfinity;
    if (range.orthographic) return static_cast<float>(1 - share);
    const double eyeDepth = range.nearPlane + share * (range.farPlane - range.nearPlane);
    return static_cast<float>(range.nearPlane * (1 - share) / eyeDepth);
}

}  // namespace

Observation::Observation(const Capture& expected, const Capture& actual, const Frame& reference,
                         const Image& judged)
    : expected_(expected),
      actual_(actual),
      judged_(judged),
      linear_(reference.colorSpace == ColorSpace::Linear),
      depthRange_(reference.depthRange) {
    const Image& color = actual.color;
    if (isEmpty(color)) return;
    // A screenshot is opaque, whatever the shaders wrote.
    lostAlpha_ = hasAlpha(color) && !isFloat(color) && isOpaque(color) && !isOpaque(expected.color);
    colorChannels_ = hasAlpha(color) && !lostAlpha_ ? 4 : 3;
}

bool Observation::differs(Pixel pixel) const {
    if (!isJudged(pixel)) return false;
    const auto [x, y] = pixel;
    if (colorChannels_ > 0) {
        const Vec4 expected = expected_.color.rgba(x, y);
        const Vec4 actual = actual_.color.rgba(x, y);
        for (int c = 0; c < colorChannels_; ++c) {
            if (!sameBits(expected[c], actual[c])) return true;
        }
    }
    return !isEmpty(actual_.depth) &&
           !sameBits(expected_.depth.sample(x, y, 0), actual_.depth.sample(x, y, 0));
}

ValueRange Observation::rangeAt(Pixel pixel) const {
    ValueRange range = colorRangeAt(pixel);
    if (hasDepth()) readDepth(pixel, range);
    return range;
}

ValueRange Observation::colorRangeAt(Pixel pixel) const {
    ValueRange range;
    range.low.fill(-kInfinity);
    range.high.fill(kInfinity);
    if (colorChannels_ > 0) readColor(pixel, range);
    return range;
}

float Observation::colorSlack() const {
    return actual_.color.type() == SampleType::Unorm8 ? float{kIntegerSlack} : kColorSlack;
}

Vec4 Observation::colorAt(Pixel pixel) const {
    Vec4 color = actual_.color.rgba(pixel.x, pixel.y);
    for (int c = 0; c < 3 && linear_ && !isFloat(actual_.color); ++c) {
        color[c] = static_cast<float>(portable::srgbToLinear(color[c]));
    }
    return color;
}

float Observation::stepsBetween(float from, float to) const {
    if (!isFloat(actual_.color)) {
        from = std::clamp(from, 0.0f, 1.0f);
        to = std::clamp(to, 0.0f, 1.0f);
    }
    const float steps = (to - from) / (linear_ ? srgbStep((from + to) / 2) : 1.0f / 255);
    return std::isnan(steps) ? 0 : steps;
}

void Observation::readColor(Pixel pixel, ValueRange& range) const {
    const Vec4 stored = actual_.color.rgba(pixel.x, pixel.y);
    const SampleType type = actual_.color.type();
    for (int c = 0; c < colorChannels_; ++c) {
        const bool isSrgb = linear_ && c < 3;
        if (type == SampleType::Float32) {
            const float step = isSrgb ? srgbStep(stored[c]) : 1.0f / 255;
            const float slack = std::isfinite(step) ? kColorSlack * step : 0;
            range.low[c] = stored[c] - slack;
            range.high[c] = stored[c] + slack;
            continue;
        }
        // The lowest and highest values also stand for all that was clamped to them.
        const double slack = colorSlack() / 255.0;
        const auto decode = [&](double value) {
            return static_cast<float>(isSrgb ? portable::srgbToLinear(value) : value);
        };
        if (stored[c] - slack > 0) range.low[c] = decode(stored[c] - slack);
        if (stored[c] + slack < 1) range.high[c] = decode(stored[c] + slack);
    }
}

void Observation::readDepth(Pixel pixel, ValueRange& range) const {
    float& low = range.low[kDepthChannel];
    float& high = range.high[kDepthChannel];
    const float stored = actual_.depth.sample(pixel.x, pixel.y, 0);
    low = high = stored;
    if (!isFloat(actual_.depth)) {
        low = depthOfShare((stored + kIntegerSlack) / 65535, depthRange_);
        high = depthOfShare((stored - kIntegerSlack) / 65535, depthRange_);
    }
    low -= std::abs(low) * kRelativeDepthSlack + kAbsoluteDepthSlack;
    high += std::abs(high) * kRelativeDepthSlack + kAbsoluteDepthSlack;
}

void prepareCapture(Capture& capture, int width, int height) {
    Image& depth = capture.depth;
    if (isEmpty(capture.color) && isEmpty(depth)) {
        throw InputError("a capture needs a colour image, a depth image or both");
    }
    requireSize(capture.color, "colour", width, height);
    requireSize(depth, "depth", width, height);
    if (isEmpty(depth) || depth.type() != SampleType::Unorm8) return;
    if (depth.channels() != 4) {
        throw InputError(
            "8 bits are too few for a captured depth; use EXR, a 16-bit PNG like NAME.depth.png, "
            "or an RGBA one like NAME.depth-bits.png");
    }
    depth = depthFromBits(depth);
}

Capture captureLike(const Capture& model, const Frame& frame, int threads) {
    Capture capture;
    if (!isEmpty(model.color)) {
        capture.color = isFloat(model.color)                       ? floatColorImage(frame)
                        : model.color.type() == SampleType::Unorm8 ? colorImage(frame, threads)
                                                                   : color16Image(frame);
    }
    if (!isEmpty(model.depth)) {
        capture.depth = isFloat(model.depth) ? floatDepthImage(frame) : depthImage(frame, threads);
    }
    return capture;
}

}  // namespace plumbline::verification
