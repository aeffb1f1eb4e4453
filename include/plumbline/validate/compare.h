// Compares two images, pixel by pixel.
#pragma once

#include <cstdint>
#include <string>

#include "plumbline/base/types.h"
#include "plumbline/image/frame.h"
#include "plumbline/image/image.h"

namespace plumbline {

/// Images match if no more than `maxPixels` pixels differ by more than `maxDiff`.
struct Tolerance {
    double maxDiff = 0;
    std::int64_t maxPixels = 0;
};

/// A pixel's difference is that of its worst channel. It is counted in the finer image's own
/// numbers: up to 255, up to 65535, or as floats.
struct Comparison {
    Tolerance tolerance;
    bool sameSize = true;  ///< If not, every pixel differs.
    std::int64_t pixels = 0;
    std::int64_t differing = 0;      ///< By any amount.
    std::int64_t overTolerance = 0;  ///< By more than `tolerance.maxDiff`.
    double maxDiff = 0;              ///< Infinite if a NaN meets a number.
    Pixel worst;                     ///< The first pixel that differs by `maxDiff`.
    std::string summary;             ///< The above in a sentence, with the worst pixel's values.

    bool passed() const { return sameSize && overTolerance <= tolerance.maxPixels; }
};

/// The images may differ in depth and channels: grey counts as RGB, and a missing alpha as opaque.
/// Any two NaNs are equal, and 0 differs from -0 by the least amount there is.
Comparison compareImages(const Image& expected, const Image& actual,
                         const Tolerance& tolerance = {});

/// The same for two depth buffers, as float images. Any changed bit is a difference, and its size
/// is counted in steps of the 16-bit depth image, so that one tolerance suits both.
Comparison compareDepths(const Image& expected, const Image& actual, const DepthRange& range,
                         const Tolerance& tolerance = {});

/// "would pass with --max-diff 3, or with --max-pixels 120".
std::string toleranceAdvice(double maxDiff, std::int64_t overTolerance);

/// RGBA8, over the area that both images cover. Equal pixels are a dim grey copy, those within
/// `maxDiff` are blue, and the rest run from red to yellow for the worst.
Image differenceImage(const Image& expected, const Image& actual, double maxDiff = 0);

}  // namespace plumbline
