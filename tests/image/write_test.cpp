#include <zlib.h>

#include <cmath>

#include "image/image_helpers.h"
#include "plumbline/validate/compare.h"

namespace plumbline::test {
namespace {

std::string writtenBytes(const std::string& name, const Image& image, int threads = 0) {
    static const TempDir folder;
    writeImage(folder / name, image, threads);
    return readFile(folder / name, 1 << 22);
}

Image rampImage(int width, int height, int channels, SampleType type) {
    Image image(width, height, channels, type);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            image.setRgba(x, y, {float(x) / float(width), float(y) / float(height), 0.25f, 1});
        }
    }
    return image;
}

}  // namespace

TEST_CASE("a name's ending chooses the format, and the lossless ones keep every pixel") {
    for (int channels = 1; channels <= 4; ++channels) {
        const Image image = noiseImage(131, 3, channels, SampleType::Unorm8);
        for (const std::string name : {"a.png", "a.TGA", "a.bmp", "a.out"}) {
            CAPTURE(channels, name);
            CHECK(compareImages(image, imageFrom(writtenBytes(name, image))).passed());
        }
        CHECK(writtenBytes("a.tga", image)[2] == (channels < 3 ? 11 : 10));  // Run-length.
        CHECK(writtenBytes("a.bmp", image).starts_with("BM"));
        CHECK(writtenBytes("a.out", image) == encodePng(image));
    }
}

TEST_CASE("a JPEG is near the picture") {
    const Image image = rampImage(70, 50, 4, SampleType::Unorm8);
    for (const char* name : {"a.jpg", "a.jpeg"}) {
        const std::string file = writtenBytes(name, image);
        CHECK(file.starts_with("\xff\xd8"));
        CHECK(compareImages(image, imageFrom(file), {.maxDiff = 4}).passed());
    }
}

TEST_CASE("an HDR keeps values above 1, and clamps what it cannot hold") {
    Image image(9, 1, 4, SampleType::Float32);
    for (int x = 0; x < 9; ++x) image.setRgba(x, 0, {8, 4, 0.5f, 0});
    image.setRgba(1, 0, {-1, NAN, 2, 1});
    image.setRgba(2, 0, {INFINITY, 0, 0, 1});
    const Image read = imageFrom(writtenBytes("a.hdr", image));
    CHECK(read.rgba(0, 0) == Vec4{8, 4, 0.5f, 1});
    CHECK(read.rgba(1, 0) == Vec4{0, 0, 2, 1});
    CHECK(read.sample(2, 0, 0) > 1e38f);

    const Image bytes = rampImage(9, 4, 1, SampleType::Unorm8);
    CHECK(compareImages(bytes, imageFrom(writtenBytes("a.hdr", bytes)), {.maxDiff = 1.0 / 256})
              .passed());
}

TEST_CASE("a format that cannot hold the image is refused with those that can") {
    const auto refusal = [](const char* name, SampleType type) {
        return errorOf([&] { writtenBytes(name, rampImage(2, 2, 3, type)); });
    };
    CHECK(contains(refusal("a.tga", SampleType::Unorm16), "a.tga: a 16-bit image cannot"));
    CHECK(contains(refusal("a.hdr", SampleType::Unorm16), "end its name in .png"));
    CHECK(contains(refusal("a.jpg", SampleType::Float32), "end its name in .exr or .hdr"));
    for (const char* name : {"a.tif", "a.gif", "a.psd", "a.raw", "a.exr"}) {
        CHECK(contains(refusal(name, SampleType::Unorm8), "end its name in .png, .tga"));
    }
    CHECK(
        contains(errorOf([] { writtenBytes("a.tga", rampImage(65536, 1, 1, SampleType::Unorm8)); }),
                 "too large"));
}

// The checksums were recorded from stb_image_write 1.16. They show only that no byte has moved.
TEST_CASE("the bytes of each format are the same with any thread count and library version") {
    const std::tuple<std::string, SampleType, uLong> files[] = {
        {"a.png", SampleType::Unorm8, 0xeb4e9f87}, {"a.png", SampleType::Unorm16, 0x206d2e8f},
        {"a.tga", SampleType::Unorm8, 0xb72c9327}, {"a.bmp", SampleType::Unorm8, 0xaad0b219},
        {"a.jpg", SampleType::Unorm8, 0x75c4f923}, {"a.hdr", SampleType::Float32, 0xdf45239d}};
    for (const auto& [name, type, checksum] : files) {
        const Image image = rampImage(200, 300, 4, type);
        for (const int threads : {1, 3}) {
            const std::string file = writtenBytes(name, image, threads);
            CAPTURE(name, threads);
            CHECK(adler32_z(1, reinterpret_cast<const Bytef*>(file.data()), file.size()) ==
                  checksum);
        }
    }
}

}  // namespace plumbline::test
