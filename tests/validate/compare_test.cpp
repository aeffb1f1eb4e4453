#include "plumbline/validate/compare.h"

#include <cmath>
#include <limits>

#include "support/catch.h"
#include "support/helpers.h"
#include "validate/pictures.h"

namespace plumbline::test {

TEST_CASE("a comparison counts differing pixels and finds the worst channel") {
    const Image expected = flatImage(4, SampleType::Unorm8, fromBytes(10, 20, 30));
    Image actual = expected;
    CHECK(compareImages(expected, actual).passed());

    actual.setRgba(1, 0, fromBytes(11, 21, 30));
    actual.setRgba(5, 2, fromBytes(10, 20, 30, 248));
    const Comparison result = compareImages(expected, actual);
    CHECK_FALSE(result.passed());
    CHECK(result.pixels == 32);
    CHECK(result.differing == 2);
    CHECK(result.maxDiff == 7);
    CHECK(result.worst == Pixel{5, 2});
    CHECK(result.summary ==
          "2 of 32 pixels differ (6.25%); the worst, at 5,2, by 7: "
          "expected (10, 20, 30, 255), got (10, 20, 30, 248)");

    CHECK(compareImages(expected, actual, {.maxDiff = 7}).passed());
    CHECK_FALSE(compareImages(expected, actual, {.maxDiff = 6}).passed());
    CHECK(compareImages(expected, actual, {.maxPixels = 2}).passed());
    CHECK_FALSE(compareImages(expected, actual, {.maxPixels = 1}).passed());
    CHECK(compareImages(expected, actual, {.maxDiff = 1, .maxPixels = 1}).passed());
}

TEST_CASE("colour under zero alpha is still compared") {
    CHECK(compareImages(flatImage(4, SampleType::Unorm8, fromBytes(1, 2, 3, 0)),
                        flatImage(4, SampleType::Unorm8, fromBytes(1, 2, 9, 0)))
              .maxDiff == 6);
}

TEST_CASE("every 16-bit value differs from the next by exactly one") {
    const auto ramp = [](int offset) {
        return paintedImage(255, 257, 1, SampleType::Unorm16, [&](int x, int y) {
            return Vec4{static_cast<float>(y * 255 + x + offset) / 65535};
        });
    };
    const Comparison result = compareImages(ramp(0), ramp(1));
    CHECK(result.differing == 65535);
    CHECK(result.maxDiff == 1);
}

TEST_CASE("images of different layouts are compared in the finer one's numbers") {
    const Image grey8 = flatImage(1, SampleType::Unorm8, fromBytes(100, 0, 0));
    CHECK(
        compareImages(grey8, flatImage(4, SampleType::Unorm16, fromBytes(100, 100, 100))).passed());
    CHECK(
        compareImages(grey8, flatImage(3, SampleType::Unorm16, fromBytes(100, 101, 100))).maxDiff ==
        257);
    CHECK(compareImages(flatImage(3, SampleType::Unorm8, {1, 1, 1, 1}),
                        flatImage(3, SampleType::Float32, {1, 3.5f, 1, 1}))
              .maxDiff == 2.5);
}

TEST_CASE("floats are compared by their bits, except that NaN equals NaN") {
    const auto differenceOf = [](float a, float b) {
        return compareImages(flatImage(1, SampleType::Float32, {a}),
                             flatImage(1, SampleType::Float32, {b}))
            .maxDiff;
    };
    const float nan = std::numeric_limits<float>::quiet_NaN();
    const float infinity = std::numeric_limits<float>::infinity();
    CHECK(differenceOf(nan, -nan) == 0);
    CHECK(differenceOf(infinity, infinity) == 0);
    CHECK(std::isinf(differenceOf(nan, 1)));
    CHECK(differenceOf(1, std::nextafter(1.0f, 2.0f)) == 0x1p-23);
    CHECK(differenceOf(0.0f, -0.0f) > 0);
    CHECK(toleranceAdvice(differenceOf(nan, 1), 32) == "would pass with --max-pixels 32");
}

TEST_CASE("no tolerance passes another size") {
    const Image tall = paintedImage(4, 8, 1, SampleType::Unorm8, [](int, int) { return Vec4{}; });
    const Comparison result =
        compareImages(flatImage(1, SampleType::Unorm8, {}), tall, {255, 1000});
    CHECK_FALSE(result.passed());
    CHECK(contains(result.summary, "expected 8x4, got 4x8"));
}

TEST_CASE("the difference image tells equal, tolerated and failing pixels apart") {
    const Image expected = flatImage(4, SampleType::Unorm8, fromBytes(100, 100, 100));
    Image actual = expected;
    actual.setRgba(1, 0, fromBytes(101, 100, 100));
    actual.setRgba(2, 0, fromBytes(150, 100, 100));
    const Image picture = differenceImage(expected, actual, 1);
    CHECK(picture.rgba(0, 0) == fromBytes(40, 40, 40));
    CHECK(picture.sample(1, 0, 2) == 255);
    CHECK(picture.sample(2, 0, 0) == 255);
}

}  // namespace plumbline::test
