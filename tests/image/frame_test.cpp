#include "plumbline/image/frame.h"

#include <bit>
#include <cmath>
#include <limits>

#include "image/image_helpers.h"
#include "image/image_rows.h"

namespace plumbline::test {
namespace {

/// One row, with each value as a pixel's four channels and as its depth.
Frame frameOf(const Samples& values, ColorSpace colorSpace = ColorSpace::Linear) {
    Frame frame;
    frame.width = static_cast<int>(values.size());
    frame.height = 1;
    frame.colorSpace = colorSpace;
    for (const float value : values) {
        frame.color.push_back({value, value, value, value});
        frame.depth.push_back(value);
    }
    return frame;
}

int nearestSrgbByte(float linear) {
    const long double c = linear;
    const long double encoded =
        c <= 0.0031308L ? 12.92L * c : 1.055L * std::pow(c, 1 / 2.4L) - 0.055L;
    return static_cast<int>(std::floor(encoded * 255 + 0.5L));
}

}  // namespace

TEST_CASE("colour is the nearest 8-bit value on the true sRGB curve") {
    // Both ends of every table entry, and the floats on both sides of every change of value.
    Samples values;
    for (std::uint32_t bits = 0x10000; bits <= 0x3f800000; bits += 0x10000) {
        values.insert(values.end(), {std::bit_cast<float>(bits - 1), std::bit_cast<float>(bits)});
    }
    for (int byte = 1; byte <= 255; ++byte) {
        std::uint32_t below = 0;
        for (std::uint32_t step = 1u << 29; step > 0; step /= 2) {
            if (nearestSrgbByte(std::bit_cast<float>(below + step)) < byte) below += step;
        }
        values.insert(values.end(), {std::bit_cast<float>(below), std::bit_cast<float>(below + 1)});
    }
    const Image image = colorImage(frameOf(values));
    int wrong = 0;
    for (int x = 0; x < image.width(); ++x) {
        for (int c = 0; c < 3; ++c) {
            wrong += int(image.sample(x, 0, c)) != nearestSrgbByte(values[x]);
        }
        wrong += image.sample(x, 0, 3) != std::floor(double{values[x]} * 255 + 0.5);
    }
    CHECK(wrong == 0);
}

TEST_CASE("colour is clamped, NaN is black, and a gamma frame is not encoded") {
    constexpr float kInfinity = std::numeric_limits<float>::infinity();
    const Samples values = {std::nanf(""), -kInfinity, -1, -0.0f, 0.5f, 1, 2, kInfinity};
    for (const ColorSpace space : {ColorSpace::Linear, ColorSpace::Gamma}) {
        const Image image = colorImage(frameOf(values, space));
        const Samples alphas = {0, 0, 0, 0, 128, 255, 255, 255};
        for (int x = 0; x < image.width(); ++x) {
            CHECK(image.sample(x, 0, 0) ==
                  (x == 4 && space == ColorSpace::Linear ? 188 : alphas[x]));
            CHECK(image.sample(x, 0, 3) == alphas[x]);
        }
    }
}

TEST_CASE("the depth image is linear from the near plane to the far one") {
    // With planes at 1 and 5, eye depth z is stored as (5 / z - 1) / 4, or as (5 - z) / 4.
    Frame frame = frameOf({1, 0.375f, 0.0625f, 0});
    frame.depthRange = {1, 5, false};
    CHECK(frame.eyeDepthAt(1, 0) == 2);
    CHECK(samplesOf(depthImage(frame)) == Samples{0, 16384, 49151, 65535});

    frame = frameOf({1, 0.75f, 0.25f, 0});
    frame.depthRange = {1, 5, true};
    CHECK(frame.eyeDepthAt(1, 0) == 2);
    CHECK(samplesOf(depthImage(frame)) == Samples{0, 16384, 49151, 65535});
}

TEST_CASE("the depth bits have the most significant byte in red") {
    const Frame frame = frameOf({std::bit_cast<float>(0x3e123456)});
    CHECK(samplesOf(depthBitsImage(frame)) == Samples{0x3e, 0x12, 0x34, 0x56});
}

TEST_CASE("the float images are the buffers") {
    const Frame frame = frameOf({-3, 7});
    CHECK(samplesOf(floatColorImage(frame)) == Samples{-3, -3, -3, -3, 7, 7, 7, 7});
    CHECK(samplesOf(floatDepthImage(frame)) == Samples{-3, 7});
    CHECK(encodeColorExr(frame) == encodeExr(floatColorImage(frame)));
    CHECK(encodeDepthExr(frame) == encodeExr(floatDepthImage(frame)));
}

TEST_CASE("a frame's images keep its rows, on any number of threads") {
    Samples values(300000);
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = float(i) / 300000;
    Frame frame = frameOf(values);
    const Samples inOneRow = samplesOf(depthImage(frame));
    frame.width = 500;
    frame.height = 600;
    CHECK((samplesOf(depthImage(frame, 7)) == inOneRow));
    CHECK((colorImage(frame, 7) == colorImage(frame, 1)));
    CHECK((imageFrom(encodeColorPng(frame, 7)) == colorImage(frame)));
    CHECK((imageFrom(encodeDepthPng(frame, 7)) == depthImage(frame)));
    CHECK((imageFrom(encodeDepthBitsPng(frame, 7)) == depthBitsImage(frame)));
}

TEST_CASE("a pixel outside the frame is refused") {
    const Frame frame = frameOf({0, 0});
    CHECK(contains(errorOf([&] { frame.colorAt(2, 0); }), "outside the 2x1 frame"));
    CHECK(contains(errorOf([&] { frame.depthAt(0, -1); }), "outside the 2x1 frame"));
}

}  // namespace plumbline::test
