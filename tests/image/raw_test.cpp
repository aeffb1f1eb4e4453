#include <functional>

#include "image/image_helpers.h"

namespace plumbline::test {
namespace {

Image rawFrom(std::string_view bytes, std::string_view name = "land.raw") {
    static const TempDir folder;
    return readImage(folder.write(name, bytes));
}

std::string rawRefusal(std::string_view bytes) {
    return errorOf([&] { rawFrom(bytes); });
}

std::string rawSquare(int side, const std::function<std::string(int x, int z)>& heightAt) {
    std::string bytes;
    for (int i = 0; i < side * side; ++i) bytes += heightAt(i % side, i / side);
    return bytes;
}

}  // namespace

// Unity's terrain takes a file's first row as z = 0, which is the bottom row of a height map.
TEST_CASE("a RAW height map is a square of 16-bit heights, from the bottom row up") {
    const std::string file = bytesOf({1, 0, 2, 0, 0, 1, 255, 255});
    for (const char* name : {"a.raw", "a.r16", "b.RAW"}) {
        const Image heights = rawFrom(file, name);
        CHECK(heights.type() == SampleType::Unorm16);
        CHECK(samplesOf(heights) == Samples{256, 65535, 1, 2});
    }
    const TempDir folder;
    CHECK(readImageSize(folder.write("a.raw", std::string(2178, 'x'))) == ImageSize{33, 33});
    CHECK(contains(refusalOf(std::string(2178, 'x')), "end its name in .raw"));
}

TEST_CASE("heights that spell another format's signature are still heights") {
    for (std::string start : {bytesOf({1, 0, 3, 0}), bytesOf({255, 216}), bytesOf({'B', 'M'}),
                              bytesOf({'I', 'I', '*', 0})}) {
        start.resize(18);
        CHECK(rawFrom(start).width() == 3);
    }
    CHECK(rawFrom(testImageBytes("grey.jpg")).width() == 32);
}

TEST_CASE("a RAW file that is not a 16-bit square is refused with its cause") {
    CHECK(contains(rawRefusal(std::string(2176, 'x')), "2176 bytes, so it is cut off"));
    CHECK(contains(rawRefusal(std::string(1089, 'x')), "33x33 in 8 bits"));
    std::string pointer = "version https://git-lfs";
    pointer.resize(128, ' ');
    CHECK(contains(rawRefusal(pointer), "git lfs pull"));
}

TEST_CASE("a RAW height map in Mac byte order is refused, but not one that is only rough") {
    for (const int slope : {7, 150, 900}) {
        const auto hill = [&](int x, int z) { return 9000 + slope * x + 3 * z * z; };
        CHECK(contains(
            rawRefusal(rawSquare(33, [&](int x, int z) { return bigEndian(hill(x, z), 2); })),
            "Byte Order"));
        CHECK(rawFrom(rawSquare(33, [&](int x, int z) {
                  return littleEndian(hill(x, z), 2);
              })).sample(2, 32, 0) == float(hill(2, 0)));
    }
    Random random(6);
    const auto noise = [&](int, int) { return littleEndian(random.next(), 2); };
    const auto paddedNoise = [&](int, int) { return littleEndian(random.next() << 8, 2); };
    const auto terraces = [](int x, int) { return littleEndian(x % 2 == 0 ? 0 : 0x8001, 2); };
    for (const std::string& file :
         {rawSquare(33, noise), rawSquare(33, paddedNoise), rawSquare(33, terraces)}) {
        CHECK(rawRefusal(file) == "(no error)");
    }
}

}  // namespace plumbline::test
