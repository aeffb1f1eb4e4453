#include "plumbline/validate/compare.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>

#include "base/wording.h"

namespace plumbline {
namespace {

constexpr double kLeastDifference = std::numeric_limits<float>::denorm_min();

double sampleDifference(float a, float b) {
    if (std::bit_cast<std::uint32_t>(a) == std::bit_cast<std::uint32_t>(b)) return 0;
    if (std::isnan(a) && std::isnan(b)) return 0;
    if (std::isnan(a) || std::isnan(b)) return std::numeric_limits<double>::infinity();
    return std::max(std::abs(double{a} - double{b}), kLeastDifference);
}

/// Two images, read in the numbers of the finer one.
class ImagePair {
public:
    ImagePair(const Image& expected, const Image& actual)
        : expected_(expected), actual_(actual), type_(std::max(expected.type(), actual.type())) {}

    int width() const { return std::min(expected_.width(), actual_.width()); }
    int height() const { return std::min(expected_.height(), actual_.height()); }

    bool rowHasSameBytes(int y) const {
        return expected_.type() == actual_.type() && expected_.channels() == actual_.channels() &&
               std::memcmp(expected_.row<std::uint8_t>(y), actual_.row<std::uint8_t>(y),
                           std::min(expected_.rowBytes(), actual_.rowBytes())) == 0;
    }

    double difference(int x, int y) const {
        const Vec4 a = read(expected_, x, y);
        const Vec4 b = read(actual_, x, y);
        double worst = 0;
        for (int c = 0; c < 4; ++c) worst = std::max(worst, sampleDifference(a[c], b[c]));
        return worst;
    }

    std::string valuesText(Pixel pixel) const {
        return "expected " + valueText(expected_, pixel) + ", got " + valueText(actual_, pixel);
    }

private:
    Vec4 read(const Image& image, int x, int y) const {
        Vec4 value = image.rgba(x, y);
        if (type_ == SampleType::Float32) return value;
        const float largest = type_ == SampleType::Unorm8 ? 255 : 65535;
        for (float& channel : value) channel = std::rint(channel * largest);
        return value;
    }

    std::string valueText(const Image& image, Pixel pixel) const {
        const Vec4 value = read(image, pixel.x, pixel.y);
        if (expected_.channels() == 1 && actual_.channels() == 1) return shortestText(value[0]);
        return "(" + shortestText(value[0]) + ", " + shortestText(value[1]) + ", " +
               shortestText(value[2]) + ", " + shortestText(value[3]) + ")";
    }

    const Image& expected_;
    const Image& actual_;
    SampleType type_;
};

std::string summaryOf(const Comparison& result, const ImagePair& pair, std::string_view unit) {
    if (result.differing == 0) return "identical, in " + countText(result.pixels, "pixel");
    std::string text = std::to_string(result.differing) + " of " +
                       countText(result.pixels, "pixel") +
                       (result.differing == 1 ? " differs (" : " differ (") +
                       percentText(result.differing, result.pixels) + ")";
    if (result.tolerance.maxDiff > 0) {
        text += ", " + std::to_string(result.overTolerance) + " by more than " +
                shortestText(result.tolerance.maxDiff);
    }
    return text + "; the worst, at " + pixelText(result.worst) + ", by " +
           shortestText(static_cast<float>(result.maxDiff)) + std::string(unit) + ": " +
           pair.valuesText(result.worst);
}

/// `measure(x, y, difference)` gives the size of a difference that is not zero.
template <class Measure>
Comparison compareWith(const Image& expected, const Image& actual, const Tolerance& tolerance,
                       std::string_view unit, Measure measure) {
    Comparison result;
    result.tolerance = tolerance;
    result.pixels = std::int64_t{actual.width()} * actual.height();
    if (expected.width() != actual.width() || expected.height() != actual.height()) {
        result.sameSize = false;
        result.differing = result.overTolerance = result.pixels;
        result.summary = "the sizes differ: expected " +
                         sizeText(expected.width(), expected.height()) + ", got " +
                         sizeText(actual.width(), actual.height());
        return result;
    }
    const ImagePair pair(expected, actual);
    for (int y = 0; y < pair.height(); ++y) {
        if (pair.rowHasSameBytes(y)) continue;
        for (int x = 0; x < pair.width(); ++x) {
            const double raw = pair.difference(x, y);
            if (raw == 0) continue;
            const double difference = measure(x, y, raw);
            ++result.differing;
            if (difference > tolerance.maxDiff) ++result.overTolerance;
            if (difference > result.maxDiff) {
                result.maxDiff = difference;
                result.worst = {x, y};
            }
        }
    }
    result.summary = summaryOf(result, pair, unit);
    return result;
}

Vec4 dimGrey(const Vec4& color) {
    const float brightness = (color[0] + color[1] + color[2]) / 3;
    const float grey = 0.4f * (brightness > 0 ? std::min(brightness, 1.0f) : 0);
    return {grey, grey, grey, 1};
}

/// Most differences are a small share of the worst, so the root spreads them out.
Vec4 heatColor(double share) {
    const auto heat = static_cast<float>(std::sqrt(std::min(share, 1.0)));
    return {0.55f + heat, 0.05f + 0.9f * heat * heat, 0.15f, 1};
}

}  // namespace

Comparison compareImages(const Image& expected, const Image& actual, const Tolerance& tolerance) {
    return compareWith(expected, actual, tolerance, "",
                       [](int, int, double difference) { return difference; });
}

Comparison compareDepths(const Image& expected, const Image& actual, const DepthRange& range,
                         const Tolerance& tolerance) {
    const double step = (range.farPlane - range.nearPlane) / 65535;
    const auto inSteps = [&](int x, int y, double) {
        const double distance = std::abs(range.eyeDepth(expected.sample(x, y, 0)) -
                                         range.eyeDepth(actual.sample(x, y, 0)));
        if (std::isnan(distance)) return std::numeric_limits<double>::infinity();
        return std::max(distance / step, kLeastDifference);
    };
    return compareWith(expected, actual, tolerance, " depth steps", inSteps);
}

std::string toleranceAdvice(double maxDiff, std::int64_t overTolerance) {
    const std::string byDiff =
        std::isfinite(maxDiff) ? "--max-diff " + shortestText(maxDiff) + ", or with " : "";
    return "would pass with " + byDiff + "--max-pixels " + std::to_string(overTolerance);
}

Image differenceImage(const Image& expected, const Image& actual, double maxDiff) {
    const ImagePair pair(expected, actual);
    double worst = kLeastDifference;
    for (int y = 0; y < pair.height(); ++y) {
        if (pair.rowHasSameBytes(y)) continue;
        for (int x = 0; x < pair.width(); ++x) {
            const double difference = pair.difference(x, y);
            if (std::isfinite(difference)) worst = std::max(worst, difference);
        }
    }
    Image picture(pair.width(), pair.height(), 4, SampleType::Unorm8);
    for (int y = 0; y < pair.height(); ++y) {
        for (int x = 0; x < pair.width(); ++x) {
            const double difference = pair.difference(x, y);
            picture.setRgba(x, y,
                            difference == 0         ? dimGrey(expected.rgba(x, y))
                            : difference <= maxDiff ? Vec4{0.2f, 0.45f, 1, 1}
                                                    : heatColor(difference / worst));
        }
    }
    return picture;
}

}  // namespace plumbline
