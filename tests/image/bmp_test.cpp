#include "image/image_helpers.h"

namespace plumbline::test {
namespace {

struct BmpForm {
    int width, height, bits;
    int compression = 0;
    std::size_t headerSize = 40;
    std::string afterHeader = {};  ///< Masks or a palette, after the header's first 40 bytes.
};

std::string bmpFile(const BmpForm& form, const std::string& pixels) {
    const bool isOs2 = form.headerSize == 12;
    std::string header =
        littleEndian(form.headerSize, 4) + littleEndian(form.width, isOs2 ? 2 : 4) +
        littleEndian(form.height, isOs2 ? 2 : 4) + littleEndian(1, 2) + littleEndian(form.bits, 2);
    if (!isOs2) header += littleEndian(form.compression, 4) + std::string(20, '\0');
    header += form.afterHeader;
    header.resize(std::max(header.size(), form.headerSize));
    return "BM" + littleEndian(14 + header.size() + pixels.size(), 4) + littleEndian(0, 4) +
           littleEndian(14 + header.size(), 4) + header + pixels;
}

std::string bmpMasks(std::initializer_list<std::size_t> masks) {
    std::string bytes;
    for (const std::size_t mask : masks) bytes += littleEndian(mask, 4);
    return bytes;
}

/// Colour i is (i, 10 + i, 20 + i).
std::string bmpPalette(int count, int stride = 4) {
    std::string bytes;
    for (int i = 0; i < count; ++i) bytes += bytesOf({20 + i, 10 + i, i, 0}).substr(0, stride);
    return bytes;
}

Samples bmpColors(const Samples& indices) {
    Samples samples;
    for (const float i : indices) samples.insert(samples.end(), {i, 10 + i, 20 + i});
    return samples;
}

void checkBmp(const BmpForm& form, const std::string& pixels, const Samples& expected) {
    CAPTURE(form.bits, form.compression, form.headerSize);
    CHECK(samplesOf(imageFrom(bmpFile(form, pixels))) == expected);
    checkEveryCutIsRefused(bmpFile(form, pixels));
}

}  // namespace

TEST_CASE("a BMP is read upright, under any header, and past its rows' padding") {
    const std::string rows = bytesOf({1, 2, 3, 0, 4, 5, 6, 0});
    for (const std::size_t headerSize : {12, 40, 52, 56, 64, 108, 124}) {
        checkBmp({1, 2, 24, 0, headerSize}, rows, {6, 5, 4, 3, 2, 1});
    }
    checkBmp({1, -2, 24}, rows, {3, 2, 1, 6, 5, 4});
    checkBmp({1, 2, 24, 0, 40, "a gap"}, rows, {6, 5, 4, 3, 2, 1});
}

TEST_CASE("a BMP's masks place its channels") {
    checkBmp({2, 1, 16}, bytesOf({0x10, 0x7c, 0xe0, 0x03}), {255, 0, 132, 0, 255, 0});
    checkBmp({2, 1, 16, 3, 40, bmpMasks({0xf800, 0x7e0, 0x1f})}, bytesOf({0x1f, 0, 0, 0x04}),
             {0, 0, 255, 0, 130, 0});
    for (const std::size_t headerSize : {56, 108, 124}) {
        checkBmp({1, 1, 32, 3, headerSize, bmpMasks({0xff000000, 0xff0000, 0xff00, 0xff})},
                 bytesOf({0, 2, 3, 4}), {4, 3, 2, 0});
    }
    checkBmp({1, 1, 32, 3, 40, bmpMasks({0x3ff00000, 0xffc00, 0x3ff})},
             littleEndian(1023 << 20 | 341 << 10, 4), {65535, 21845, 0});
}

TEST_CASE("a BMP's unlabelled fourth byte is alpha, unless it is 0 throughout") {
    checkBmp({2, 1, 32}, bytesOf({1, 2, 3, 0, 4, 5, 6, 7}), {3, 2, 1, 0, 6, 5, 4, 7});
    checkBmp({2, 1, 32}, bytesOf({1, 2, 3, 0, 4, 5, 6, 0}), {3, 2, 1, 6, 5, 4});
}

TEST_CASE("a BMP's palette gives its colours, plain or run-length") {
    checkBmp({3, 1, 1, 0, 40, bmpPalette(2)}, bytesOf({0xa0, 0, 0, 0}), bmpColors({1, 0, 1}));
    checkBmp({3, 1, 2, 0, 40, bmpPalette(4)}, bytesOf({0xd8, 0, 0, 0}), bmpColors({3, 1, 2}));
    checkBmp({3, 1, 4, 0, 12, bmpPalette(16, 3)}, bytesOf({0xf2, 0xe0, 0, 0}),
             bmpColors({15, 2, 14}));
    checkBmp({2, 1, 8, 0, 40, bmpPalette(5)}, bytesOf({4, 1, 0, 0}), bmpColors({4, 1}));
    // A run and three literals; a move of two to the right and a run.
    checkBmp({5, 2, 8, 1, 40, bmpPalette(8)},
             bytesOf({2, 7, 0, 3, 1, 2, 3, 0, 0, 0, 0, 2, 2, 0, 2, 5, 0, 1}),
             bmpColors({0, 0, 5, 5, 0, 7, 7, 1, 2, 3}));
    checkBmp({8, 1, 4, 2, 40, bmpPalette(8)}, bytesOf({3, 0x12, 0, 5, 0x34, 0x56, 0x70, 0, 0, 1}),
             bmpColors({1, 2, 1, 3, 4, 5, 6, 7}));
}

TEST_CASE("a BMP that would be misread is refused with its cause") {
    const auto refusal = [](const BmpForm& form, const std::string& pixels) {
        return refusalOf(bmpFile(form, pixels));
    };
    CHECK(contains(refusal({1, 1, 8, 0, 40, bmpPalette(2)}, bytesOf({2, 0, 0, 0})), "palette"));
    CHECK(contains(refusal({1, 1, 8, 1, 40, bmpPalette(2)}, bytesOf({9, 1, 0, 1})), "outside"));
    CHECK(contains(refusal({1, 1, 0, 4}, "a JPEG"), "24 or 32 bits"));
    CHECK(contains(refusal({1, 1, 32, 3, 40, bmpMasks({5, 8, 16})}, "four"), "24 or 32 bits"));
    CHECK(contains(refusal({60000, -60000, 24}, ""), "60000x60000 is over the limit"));
}

}  // namespace plumbline::test
