#include <vector>

#include "plumbline/texture/texture.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {
namespace {

Image greyCodes(int width, const std::vector<int>& codes, SampleType type = SampleType::Unorm8) {
    Image image(width, static_cast<int>(codes.size()) / width, 1, type);
    for (std::size_t i = 0; i < codes.size(); ++i) {
        if (type == SampleType::Unorm8) {
            image.row<std::uint8_t>(0)[i] = static_cast<std::uint8_t>(codes[i]);
        }
        if (type == SampleType::Unorm16) {
            image.row<std::uint16_t>(0)[i] = static_cast<std::uint16_t>(codes[i]);
        }
    }
    return image;
}

float firstMipCode(const Image& image, TextureType type, int x = 0) {
    return Texture(image, {.type = type}).level(1).sample(x, 0, 0);
}

}  // namespace

TEST_CASE("each level is half the last, rounded down, until 1x1") {
    const Texture texture(greyCodes(13, std::vector<int>(std::size_t{13} * 3)));
    REQUIRE(texture.levels() == 4);
    CHECK(texture.level(1).width() == 6);
    CHECK(texture.level(1).height() == 1);
    CHECK(texture.level(2).width() == 3);
    CHECK(texture.level(3).width() == 1);
    CHECK(Texture(greyCodes(2, {0, 0}), {.mipmaps = false}).levels() == 1);
}

TEST_CASE("a mip texel is the mean of what it covers, with ties rounded up") {
    CHECK(firstMipCode(greyCodes(2, {10, 10, 11, 11}), TextureType::Data) == 11);
    CHECK(firstMipCode(greyCodes(2, {10, 10, 10, 11}), TextureType::Data) == 10);
    CHECK(firstMipCode(greyCodes(2, {32768, 32771}, SampleType::Unorm16), TextureType::Data) ==
          32770);
    // Five texels into two: each takes two whole ones and half of the middle one.
    const Image five = greyCodes(5, {10, 20, 100, 0, 50});
    CHECK(firstMipCode(five, TextureType::Data, 0) == 32);
    CHECK(firstMipCode(five, TextureType::Data, 1) == 40);
}

TEST_CASE("sRGB mips average light, not stored values, but only in a linear scene") {
    const Image checker = greyCodes(2, {0, 255, 255, 0});
    CHECK(firstMipCode(checker, TextureType::Color) == 188);
    CHECK(Texture(checker, {}, ColorSpace::Gamma).level(1).sample(0, 0, 0) == 128);
    for (int code = 0; code < 9; ++code) {
        CHECK(firstMipCode(greyCodes(2, {code, code + 1, code, code + 1}), TextureType::Color) ==
              float(code + 1));
    }
    for (int code = 0; code < 256; ++code) {
        REQUIRE(firstMipCode(greyCodes(3, {code, code, code}), TextureType::Color) == float(code));
    }
}

TEST_CASE("a normal map is opaque, and its green can be flipped") {
    Image image(1, 1, 4, SampleType::Unorm8);
    image.setRgba(0, 0, {1, 0.2f, 0, 0.4f});
    CHECK(Texture(image, {.type = TextureType::Normal, .flipGreen = true}).level(0).rgba(0, 0) ==
          Vec4{1, 0.8f, 0, 1});
    CHECK(Texture(image).level(0) == image);
}

TEST_CASE("an array's layers must be of one size, and widen to the deepest") {
    const std::vector<Image> unequal = {greyCodes(2, {0, 0}), greyCodes(1, {0})};
    CHECK(contains(errorOf([&] { Texture(unequal, {}, ColorSpace::Linear, "ground"); }),
                   "\"ground\": layer 1 is 1x1 but layer 0 is 2x1"));
    const std::vector<Image> mixed = {greyCodes(1, {128}),
                                      greyCodes(1, {300}, SampleType::Unorm16)};
    CHECK(Texture(mixed).level(0, 0).sample(0, 0, 0) == 128 * 257);
    CHECK(Texture(mixed).level(0, 1).sample(0, 0, 0) == 300);
}

}  // namespace plumbline::test
