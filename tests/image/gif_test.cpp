#include "image/image_helpers.h"

namespace plumbline::test {
namespace {

/// Colour i of its palette of four is (i, 10 + i, 20 + i).
std::string gifFile(int width, int height, const std::string& blocks) {
    return "GIF89a" + littleEndian(width, 2) + littleEndian(height, 2) +
           bytesOf({0x81, 1, 0, 0, 10, 20, 1, 11, 21, 2, 12, 22, 3, 13, 23}) + blocks + ";";
}

/// With a code size of 7, a short stream's codes are bytes: clear, the indices, and the end.
std::string gifPicture(Pixel corner, ImageSize size, const std::string& indices,
                       const std::string& flagsAndPalette = bytesOf({0})) {
    return "," + littleEndian(corner.x, 2) + littleEndian(corner.y, 2) +
           littleEndian(size.width, 2) + littleEndian(size.height, 2) + flagsAndPalette +
           bytesOf({7, static_cast<int>(indices.size()) + 2, 128}) + indices + bytesOf({129, 0});
}

}  // namespace

#ifdef PLUMBLINE_WITH_GIF

TEST_CASE("a GIF gives its first picture") {
    const std::string file = gifFile(
        2, 1,
        gifPicture({0, 0}, {2, 1}, bytesOf({3, 1})) + gifPicture({0, 0}, {2, 1}, bytesOf({0, 0})));
    CHECK(samplesOf(imageFrom(file)) == Samples{3, 13, 23, 1, 11, 21});
    checkEveryCutIsRefused(file);

    const std::string ownPalette = bytesOf({0x80, 5, 6, 7, 8, 9, 10});
    CHECK(samplesOf(imageFrom(gifFile(1, 1, gifPicture({0, 0}, {1, 1}, "\1", ownPalette)))) ==
          Samples{8, 9, 10});
}

TEST_CASE("an interlaced GIF's rows are put in order") {
    // The passes hold the rows 0; 4; 2; and 1, 3 and 5.
    const Image image = imageFrom(
        gifFile(1, 6, gifPicture({0, 0}, {1, 6}, bytesOf({0, 0, 2, 1, 3, 1}), bytesOf({0x40}))));
    for (int y = 0; y < 6; ++y) CHECK(image.sample(0, y, 0) == float(y % 4));
}

TEST_CASE("a GIF's transparent pixels keep their colour, and what it leaves out is clear") {
    const std::string twoIsClear = bytesOf({'!', 0xf9, 4, 1, 0, 0, 2, 0});
    const std::string file =
        gifFile(3, 1, twoIsClear + gifPicture({1, 0}, {2, 1}, bytesOf({2, 3})));
    CHECK(samplesOf(imageFrom(file)) == Samples{0, 0, 0, 0, 2, 12, 22, 0, 3, 13, 23, 255});
    checkEveryCutIsRefused(file);
}

TEST_CASE("a GIF that would be misread is refused") {
    CHECK(contains(refusalOf(gifFile(2, 2, gifPicture({0, 0}, {2, 2}, "\1"))), "corrupt"));
    CHECK(contains(refusalOf(gifFile(1, 1, gifPicture({0, 0}, {1, 1}, "\5"))), "palette"));
    CHECK(contains(refusalOf(gifFile(1, 1, "")), "no picture"));
    CHECK(contains(refusalOf(gifFile(60000, 1, gifPicture({0, 0}, {1, 1}, "\1"))), "the limit"));
}

#else

TEST_CASE("a build without giflib says what to install") {
    CHECK(contains(refusalOf(gifFile(1, 1, gifPicture({0, 0}, {1, 1}, "\1"))), "libgif-dev"));
}

#endif

}  // namespace plumbline::test
