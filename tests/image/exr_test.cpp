#include <cstring>

#include "image/image_helpers.h"

namespace plumbline::test {
namespace {

/// Every kind of float: its bits are random.
Image anyFloats(int width, int height, int channels) {
    Image image = noiseImage(width, height, channels, SampleType::Float32);
    const std::uint32_t special[] = {0x7fc00000, 0x7f800000, 0xff800000, 0x80000000, 1};
    std::memcpy(image.row<char>(0), special, sizeof special);
    return image;
}

}  // namespace

TEST_CASE("each encoder refuses the other's kind of image") {
    CHECK(contains(errorOf([] { encodePng(anyFloats(5, 1, 1)); }), "EXR"));
    CHECK(contains(errorOf([] { encodeExr(Image(1, 1, 1, SampleType::Unorm8)); }), "PNG"));
}

#ifdef PLUMBLINE_WITH_EXR

namespace {

std::string words(std::initializer_list<std::size_t> values) {
    std::string bytes;
    for (const std::size_t value : values) bytes.append(reinterpret_cast<const char*>(&value), 4);
    return bytes;
}

}  // namespace

TEST_CASE("EXR keeps every bit, NaN and infinities included") {
    for (int channels = 1; channels <= 4; ++channels) {
        const Image image = anyFloats(7, 5, channels);
        CHECK((imageFrom(encodeExr(image)) == image));
    }
    checkEveryCutIsRefused(encodeExr(anyFloats(3, 2, 3)));
}

TEST_CASE("compressed half-float EXR gives its colours") {
    for (const char* name : {"half_zip.exr", "half_piz.exr"}) {
        const Image image = imageFrom(testImageBytes(name));
        CHECK(image.rgba(8, 8)[0] == Approx(200 / 255.0).margin(1e-3));
        CHECK(image.rgba(24, 8)[1] == Approx(180 / 255.0).margin(1e-3));
        CHECK(image.rgba(8, 24)[2] == Approx(220 / 255.0).margin(1e-3));
        CHECK(image.rgba(8, 24)[3] == 1);
        checkEveryCutIsRefused(testImageBytes(name));
    }
}

TEST_CASE("every compression of EXR is read, in scanlines and in tiles") {
    const Vec3 quarters[] = {{200, 40, 30}, {30, 180, 60}, {20, 50, 220}, {128, 128, 128}};
    for (const std::string name :
         {"rle_tiles", "zips", "pxr24", "b44", "b44a_mips", "dwaa_tiles", "dwab", "chroma"}) {
        const Image image = imageFrom(testImageBytes(name + ".exr"));
        for (int i = 0; i < 12; ++i) {
            CAPTURE(name, i);
            const int quarter = i / 3;
            CHECK(image.sample(quarter % 2 * 27 + 2, quarter / 2 * 27 + 2, i % 3) * 255 ==
                  Approx(quarters[quarter][i % 3]).margin(2));
        }
    }
    const std::string mips = testImageBytes("b44a_mips.exr");
    CHECK(contains(refusalOf(mips.substr(0, mips.size() - 1)), "cut off"));
}

TEST_CASE("an EXR with a damaged block is refused") {
    std::string file = testImageBytes("half_zip.exr");
    file[file.size() - 10] ^= 0x55;
    CHECK(contains(refusalOf(file), "corrupt or unsupported EXR"));
}

TEST_CASE("an EXR's line order does not turn it over") {
    const Image image = anyFloats(3, 4, 1);
    std::string file = encodeExr(image);
    file[file.rfind("lineOrder") + sizeof "lineOrder" + 4] = 1;
    CHECK((imageFrom(file) == image));
}

TEST_CASE("a tiled EXR is put back together") {
    const Image image = anyFloats(3, 3, 1);
    std::string file = encodeExr(image);
    file.resize(file.rfind("float") + sizeof "float" + 8);  // The header, without its end.
    file[5] = 2;                                            // The flag for tiles.
    file += std::string("tiles\0tiledesc\0", 15) + words({9, 2, 2}) + '\0' + '\0';
    const std::size_t firstTile = file.size() + 32;
    std::string tiles;
    for (const auto& [x, y] : {Pixel{0, 0}, {1, 0}, {0, 1}, {1, 1}}) {
        std::string samples;
        for (int row = 2 * y; row < 2 + y; ++row) {
            samples.append(image.row<char>(row) + (x == 0 ? 0 : 8), x == 0 ? 8 : 4);
        }
        file += words({firstTile + tiles.size(), 0});
        tiles += words({std::size_t(x), std::size_t(y), 0, 0, samples.size()}) + samples;
    }
    CHECK((imageFrom(file + tiles) == image));
    checkEveryCutIsRefused(file + tiles);
}

TEST_CASE("an EXR that cannot be read as it was meant is refused with its cause") {
    const auto patched = [](const std::string& after, std::size_t skip, const std::string& with) {
        std::string file = encodeExr(anyFloats(3, 2, 3));
        return refusalOf(file.replace(file.rfind(after) + after.size() + skip, with.size(), with));
    };
    CHECK(contains(patched("dataWindow", 19, words({59999})), "60000x2 is over the limit"));
    CHECK(contains(patched("compression", 5, bytesOf({99})), "save it as ZIP or PIZ"));
    CHECK(contains(patched("chlist", 5, "D"), "has the channels D, G, R"));
    CHECK(contains(patched("chlist", 7, bytesOf({0})), "integers"));
}

#else

TEST_CASE("a build without OpenEXR says what to install") {
    CHECK(contains(refusalOf(encodeExr(anyFloats(5, 1, 1))), "libopenexr-dev"));
}

#endif

}  // namespace plumbline::test
