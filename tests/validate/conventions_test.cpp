#include "plumbline/validate/conventions.h"

#include <algorithm>
#include <cmath>

#include "plumbline/image/image_file.h"
#include "plumbline/validate/outputs.h"
#include "support/catch.h"
#include "support/helpers.h"
#include "validate/pictures.h"

namespace plumbline::test {
namespace {

using Paint = std::function<Vec4(int x, int y)>;

Image referencePicture(const std::string& name) {
    return readImage(sourcePath("tests/references/" + name + ".png"));
}

Image repainted(const Image& like, const Paint& paint, int noise = 0) {
    Random random(1);
    return paintedImage(like.width(), like.height(), like.channels(), like.type(),
                        [&](int x, int y) {
                            Vec4 value = paint(x, y);
                            for (int c = 0; c < 3; ++c) {
                                value[c] += static_cast<float>(random.integer(-noise, noise)) / 255;
                            }
                            return value;
                        });
}

std::string mistakeNames(const Image& expected, const Image& actual) {
    std::string names;
    for (const ConventionMistake& mistake : findConventionMistakes(expected, actual)) {
        names += (names.empty() ? "" : " ") + mistake.name;
    }
    return names;
}

Vec4 withRgb(Vec4 value, const std::function<float(float)>& curve) {
    for (int c = 0; c < 3; ++c) value[c] = curve(value[c]);
    return value;
}

float srgbEncoded(float v) {
    return v <= 0.0031308f ? 12.92f * v : 1.055f * std::pow(v, 1 / 2.4f) - 0.055f;
}
float srgbDecoded(float v) {
    return v <= 0.04045f ? v / 12.92f : std::pow((v + 0.055f) / 1.055f, 2.4f);
}

}  // namespace

TEST_CASE("each colour convention mistake is named, through noise too") {
    const Image good = referencePicture(GENERATE("pom_depth.color", "card.color"));
    const int noise = GENERATE(0, 2);
    const int right = good.width() - 1;
    const int bottom = good.height() - 1;
    const auto names = [&](const Paint& paint) {
        return mistakeNames(good, repainted(good, paint, noise));
    };
    const auto bgra = [](const Vec4& v) { return Vec4{v[2], v[1], v[0], v[3]}; };
    CAPTURE(noise);

    CHECK(names([&](int x, int y) { return good.rgba(x, bottom - y); }) == "flipped_rows");
    CHECK(names([&](int x, int y) { return good.rgba(right - x, y); }) == "mirrored_columns");
    CHECK(names([&](int x, int y) { return good.rgba(std::max(x - 1, 0), y); }) == "shifted");
    CHECK(names([&](int x, int y) { return withRgb(good.rgba(x, y), srgbEncoded); }) == "srgb");
    CHECK(names([&](int x, int y) { return withRgb(good.rgba(x, y), srgbDecoded); }) == "srgb");
    CHECK(names([&](int x, int y) { return bgra(good.rgba(x, y)); }) == "swapped_channels");
    CHECK(names([&](int x, int y) { return bgra(good.rgba(x, bottom - y)); }) ==
          "flipped_rows swapped_channels");
}

TEST_CASE("a shift is described by the way the picture went") {
    const Image good = referencePicture("unlit.color");
    const Image moved = repainted(good, [&](int x, int y) {
        return good.rgba(std::max(x - 1, 0), std::min(y + 1, good.height() - 1));
    });
    CHECK(contains(findConventionMistakes(good, moved).at(0).description, "right and up"));
}

TEST_CASE("reversed Z is named in float and in 16-bit depth") {
    const Image floats = depthFromBits(referencePicture("pom_depth.depth-bits"));
    const Image integers = paintedImage(floats.width(), floats.height(), 1, SampleType::Unorm16,
                                        [&](int x, int y) { return floats.rgba(x, y); });
    for (const Image* good : {&floats, &integers}) {
        const Paint reversed = [&](int x, int y) { return Vec4{1 - good->rgba(x, y)[0]}; };
        CHECK(mistakeNames(*good, repainted(*good, reversed)) == "reversed_z");
    }
}

TEST_CASE("ordinary differences are not taken for convention mistakes") {
    const Image good = referencePicture(GENERATE("pom_depth.color", "card.color"));
    const auto names = [&](const Paint& paint, int noise = 0) {
        return mistakeNames(good, repainted(good, paint, noise));
    };
    const auto scaled = [&](float factor) {
        return [&good, factor](int x, int y) {
            return withRgb(good.rgba(x, y), [&](float v) { return v * factor; });
        };
    };
    CHECK(names(scaled(1)).empty());
    CHECK(names(scaled(1), 1).empty());
    CHECK(names(scaled(1), 8).empty());
    for (const float factor : {0.0f, 0.2f, 0.5f, 1.1f, 2.0f}) CHECK(names(scaled(factor)).empty());
    CHECK(names([&](int x, int y) {
              return x < 40 && y < 40 ? Vec4{1, 0, 1, 1} : good.rgba(x, y);
          }).empty());
    CHECK(names([&](int x, int y) { return good.rgba(std::max(x - 9, 0), y); }).empty());
    CHECK(mistakeNames(good, referencePicture("rcsm_depth.color")).empty());
}

TEST_CASE("a background that alone changes channels is not a swap") {
    const auto picture = [](const Vec4& background) {
        return paintedImage(40, 40, 4, SampleType::Unorm8, [&](int x, int y) {
            return x < 12 && y < 12 ? fromBytes(200, 90, 10) : background;
        });
    };
    CHECK(mistakeNames(picture({1, 0, 0, 1}), picture({0, 0, 1, 1})).empty());
}

}  // namespace plumbline::test
