#include "plumbline/texture/sampler.h"

#include <cmath>
#include <limits>

#include "plumbline/texture/footprint.h"
#include "support/catch.h"
#include "support/helpers.h"
#include "support/rendering.h"

namespace plumbline::test {
namespace {

Vec4 sampleAt(const Texture& texture, float u, float v, float lod = 0, float layer = 0) {
    const hlsl::float4 value = hlsl::filterTexture(texture.layout(), {u, v}, &lod, &layer);
    return {value.x, value.y, value.z, value.w};
}

/// D3D11.3 section 7.18.9.
int wrapIndex(int index, int size, Wrap wrap) {
    if (wrap == Wrap::Clamp) return std::clamp(index, 0, size - 1);
    if (wrap == Wrap::Repeat) return (index % size + size) % size;
    const int positive = index < 0 ? -index - 1 : index;
    return positive / size % 2 == 0 ? positive % size : size - 1 - positive % size;
}

/// Sections 7.18.7 and 7.18.8, slowly and in double.
double specifiedSample(const Texture& texture, int levelIndex, double u, double v, int channel) {
    const Image level = texture.level(levelIndex);
    const auto texel = [&](double x, double y) {
        const Wrap wrap = texture.settings().wrap;
        const int row = wrapIndex(static_cast<int>(std::floor(y)), level.height(), wrap);
        const double value =
            level.rgba(wrapIndex(static_cast<int>(std::floor(x)), level.width(), wrap),
                       level.height() - 1 - row)[channel];
        if (!texture.isSrgb() || channel == 3) return value;
        return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
    };
    if (texture.settings().filter == Filter::Point) {
        return texel(u * level.width(), v * level.height());
    }
    const double x = u * level.width() - 0.5;
    const double y = v * level.height() - 0.5;
    return std::lerp(std::lerp(texel(x, y), texel(x + 1, y), x - std::floor(x)),
                     std::lerp(texel(x, y + 1), texel(x + 1, y + 1), x - std::floor(x)),
                     y - std::floor(y));
}

/// Section 7.18.10.
double specifiedSample(const Texture& texture, double u, double v, double lod, int channel) {
    lod = std::clamp(lod, 0.0, texture.levels() - 1.0);
    if (texture.settings().filter != Filter::Trilinear) lod = std::floor(lod + 0.5);
    return std::lerp(specifiedSample(texture, static_cast<int>(lod), u, v, channel),
                     specifiedSample(texture, static_cast<int>(std::ceil(lod)), u, v, channel),
                     lod - std::floor(lod));
}

}  // namespace

TEST_CASE("every format, size, wrap and filter samples as Direct3D specifies") {
    Random random(2);
    for (int trial = 0; trial < 400; ++trial) {
        const bool isGrey = random.integer(0, 2) == 0;
        const auto paint = [&](double, double) {
            const auto next = [&] { return static_cast<float>(random.real(0, 1)); };
            return isGrey ? grey(next())
                          : Vec4{next(), next(), next(), trial % 2 == 0 ? next() : 1};
        };
        const int width = random.integer(1, 9);
        const int height = random.integer(1, 9);
        const Texture texture(
            paintImage(width, height, paint, static_cast<SampleType>(random.integer(0, 2))),
            {static_cast<TextureType>(random.integer(0, 1)),
             static_cast<Wrap>(random.integer(0, 2)), static_cast<Filter>(random.integer(0, 2))});
        for (int point = 0; point < 8; ++point) {
            // Sixty-fourths land exactly on texel boundaries too.
            const float u = static_cast<float>(random.integer(-200, 200)) / 64;
            const float v = static_cast<float>(random.integer(-200, 200)) / 64;
            const float lod = static_cast<float>(random.integer(-4, 16)) / 4;
            const Vec4 value = sampleAt(texture, u, v, lod);
            for (int channel = 0; channel < 4; ++channel) {
                INFO("trial " << trial << " at " << u << ", " << v << ", level " << lod);
                REQUIRE(value[channel] ==
                        Approx(specifiedSample(texture, u, v, double{lod}, channel)).margin(1e-6));
                double traced = 0;
                for (const WeightedTexel& texel : footprintOf(texture, {u, v}, lod)) {
                    traced += texel.weight * texel.value[channel];
                }
                REQUIRE(value[channel] == Approx(traced).margin(1e-6));
            }
        }
    }
}

TEST_CASE("an unfiltered value is its correctly rounded fraction") {
    for (const auto& [type, side] :
         {std::pair{SampleType::Unorm8, 16}, {SampleType::Unorm16, 256}}) {
        const int size = side;
        const auto fraction = [&](double u, double v) {
            return static_cast<float>(static_cast<int>(v * size) * size +
                                      static_cast<int>(u * size)) /
                   static_cast<float>(size * size - 1);
        };
        const auto texture = paintTexture(
            size, [&](double u, double v) { return grey(fraction(u, v)); }, {}, type);
        int wrong = 0;
        for (int i = 0; i < size * size; ++i) {
            const int row = i / size;
            const float u = (static_cast<float>(i % size) + 0.5f) / static_cast<float>(size);
            const float v = (static_cast<float>(row) + 0.5f) / static_cast<float>(size);
            wrong += sampleAt(*texture, u, v) != grey(fraction(u, v)) ? 1 : 0;
        }
        CHECK(wrong == 0);
    }
}

TEST_CASE("the level of detail is log2 of the longer gradient in texels") {
    const Texture texture(paintImage(64, 16, [](double, double) { return grey(0); }));
    CHECK(hlsl::levelOfDetail(texture.layout(), {1.0f / 16, 0}, {0, 1.0f / 16}) == 2);
    CHECK(hlsl::levelOfDetail(texture.layout(), {0, 0}, {3.0f / 64, 4.0f / 16}) ==
          Approx(std::log2(5)));
    CHECK(hlsl::levelOfDetail(texture.layout(), {0, 0}, {0, 0}) < 0);
}

TEST_CASE("a coordinate that is not finite has a defined result") {
    const float nan = std::numeric_limits<float>::quiet_NaN();
    const float infinity = std::numeric_limits<float>::infinity();
    const auto slope = [](double u, double v) { return grey(u + 2 * v); };
    for (const Wrap wrap : {Wrap::Repeat, Wrap::Clamp, Wrap::Mirror}) {
        const auto texture = paintTexture(4, slope, {.wrap = wrap});
        CHECK(sampleAt(*texture, nan, nan, nan, nan) == sampleAt(*texture, 0, 0));
        CHECK(sampleAt(*texture, infinity, -infinity) ==
              sampleAt(*texture, wrap == Wrap::Clamp ? 1 : 0, 0));
        CHECK(sampleAt(*texture, 0, 0, infinity)[0] == 1.5f);
    }
}

TEST_CASE("an array's layer is rounded to the nearest even, then clamped") {
    std::vector<Image> layers;
    for (const int layer : {0, 1, 2, 3}) {
        layers.push_back(paintImage(2, 2, [=](double, double) { return grey(layer); }));
    }
    const Texture array(layers);
    for (const auto& [asked, got] : {std::pair{-1.0f, 0.0f},
                                     {0.5f, 0.0f},
                                     {0.6f, 1.0f},
                                     {1.5f, 2.0f},
                                     {2.5f, 2.0f},
                                     {9.0f, 3.0f}}) {
        CHECK(sampleAt(array, 0.3f, 0.9f, 0.5f, asked)[0] == got);
    }
}

}  // namespace plumbline::test
