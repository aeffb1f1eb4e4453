// JPEG, TGA, PSD and HDR, and what all formats share.
#include "image/image_helpers.h"

namespace plumbline::test {
namespace {

std::string tgaHeader(int kind, int width, int height, int bits, int descriptor = 0,
                      int palette = 0) {
    return bytesOf({0, palette > 0, kind, 0, 0, palette, 0, palette > 0 ? 24 : 0, 0, 0, 0, 0, width,
                    width >> 8, height, height >> 8, bits, descriptor});
}

/// Two pixels side by side.
struct PsdForm {
    int mode, channels, bits;
    std::string layers = {};
    std::string resources = {};
};

std::string psdFile(const PsdForm& form, const std::string& compressionAndPlanes, int width = 2) {
    return "8BPS" + bigEndian(1, 2) + std::string(6, '\0') + bigEndian(form.channels, 2) +
           bigEndian(1, 4) + bigEndian(width, 4) + bigEndian(form.bits, 2) +
           bigEndian(form.mode, 2) + bigEndian(0, 4) + bigEndian(form.resources.size(), 4) +
           form.resources + bigEndian(form.layers.size(), 4) + form.layers + compressionAndPlanes;
}

std::string hdrHeader(int width, int height) {
    return "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y " + std::to_string(height) + " +X " +
           std::to_string(width) + "\n";
}

}  // namespace

TEST_CASE("baseline, progressive, CMYK and grey JPEG give their colours") {
    const Vec3 quarters[] = {{200, 40, 30}, {30, 180, 60}, {20, 50, 220}, {128, 128, 128}};
    for (const std::string name : {"baseline.jpg", "progressive.jpg", "cmyk.jpg", "grey.jpg"}) {
        CAPTURE(name);
        const Image image = imageFrom(testImageBytes(name));
        for (int i = 0; i < 4; ++i) {
            const Vec3& rgb = quarters[i];
            const float luma = 0.299f * rgb[0] + 0.587f * rgb[1] + 0.114f * rgb[2];
            const Vec4 pixel = image.rgba(i % 2 * 16 + 8, i / 2 * 16 + 8);
            for (int c = 0; c < 3; ++c) {
                CHECK(pixel[c] * 255 == Approx(name == "grey.jpg" ? luma : rgb[c]).margin(2));
            }
            CHECK(pixel[3] == 1);
        }
        checkEveryCutIsRefused(testImageBytes(name));
    }
}

TEST_CASE("a JPEG with too many Huffman codes is refused") {
    std::string file = testImageBytes("baseline.jpg");
    file.replace(file.find("\xff\xc4") + 19, 2, bytesOf({255, 255}));
    CHECK(contains(refusalOf(file), "a Huffman table is damaged"));
}

TEST_CASE("TGA is read upright from any of its four origins") {
    const auto read = [](int origin) {
        return samplesOf(imageFrom(tgaHeader(3, 2, 2, 8, origin) + bytesOf({1, 2, 3, 4})));
    };
    CHECK(read(0x00) == Samples{3, 4, 1, 2});
    CHECK(read(0x10) == Samples{4, 3, 2, 1});
    CHECK(read(0x20) == Samples{1, 2, 3, 4});
    CHECK(read(0x30) == Samples{2, 1, 4, 3});
    CHECK(samplesOf(imageFrom(tgaHeader(2, 2, 1, 24, 0x10) + bytesOf({1, 2, 3, 4, 5, 6}))) ==
          Samples{6, 5, 4, 3, 2, 1});
}

TEST_CASE("true-colour, 16-bit, palette and run-length TGA give their colours") {
    const std::pair<std::string, Samples> forms[] = {
        {tgaHeader(2, 1, 1, 24) + bytesOf({1, 2, 3}), {3, 2, 1}},
        {tgaHeader(2, 1, 1, 32, 8) + bytesOf({100, 150, 200, 0}), {200, 150, 100, 0}},
        {tgaHeader(2, 1, 1, 16) + bytesOf({0x1f, 0x7c}), {255, 0, 255}},
        {tgaHeader(1, 1, 1, 8, 0, 2) + bytesOf({1, 2, 3, 4, 5, 6, 1}), {6, 5, 4}},
        {tgaHeader(10, 3, 1, 24) + bytesOf({0x81, 1, 2, 3, 0, 4, 5, 6}),
         {3, 2, 1, 3, 2, 1, 6, 5, 4}},
        {tgaHeader(3, 200, 2, 8) + std::string(400, '\7'), Samples(400, 7)},
    };
    for (const auto& [file, samples] : forms) {
        CHECK(samplesOf(imageFrom(file)) == samples);
        checkEveryCutIsRefused(file);
    }
}

TEST_CASE("RGB and grey PSD of 8 and 16 bits keep their samples, raw or run-length") {
    const std::pair<std::string, Samples> forms[] = {
        {psdFile({3, 3, 8}, bytesOf({0, 0, 1, 2, 3, 4, 5, 6})), {1, 3, 5, 2, 4, 6}},
        {psdFile({3, 3, 8}, bytesOf({0, 1, 0, 2, 0, 3, 0, 2, 255, 9, 1, 3, 4, 255, 5})),
         {9, 3, 5, 9, 4, 5}},
        {psdFile({1, 1, 16}, bytesOf({0, 0, 128, 0, 128, 1})), {32768, 32769}},
        {psdFile({1, 1, 16}, bytesOf({0, 1, 0, 4, 254, 128, 0, 1})), {32896, 32769}},
        {psdFile({1, 3, 8}, bytesOf({0, 0, 1, 2, 3, 4, 5, 6})), {1, 3, 2, 4}},
    };
    for (const auto& [file, samples] : forms) {
        CHECK(samplesOf(imageFrom(file)) == samples);
        checkEveryCutIsRefused(file);
    }
}

TEST_CASE("a PSD loses its white matte only where alpha is the layers' transparency") {
    // (100, 0, 255) at alpha 0.2 over white, then an opaque pixel.
    const std::string planes = bytesOf({0, 0, 224, 1, 204, 2, 255, 3, 51, 255});
    const auto withLayerCount = [&](int count) {
        return samplesOf(
            imageFrom(psdFile({3, 4, 8, bigEndian(2, 4) + bigEndian(count, 2)}, planes)));
    };
    CHECK(withLayerCount(-1) == Samples{100, 0, 255, 51, 1, 2, 3, 255});
    CHECK(withLayerCount(1) == Samples{224, 204, 255, 51, 1, 2, 3, 255});

    const std::string marker = std::string(8, '\0') + "8BIMMt16" + bigEndian(0, 4);
    const std::string wide = bytesOf({0, 0, 204, 204, 0, 9, 51, 51, 255, 255});
    CHECK(samplesOf(imageFrom(psdFile({1, 2, 16, marker}, wide))) == Samples{0, 13107, 9, 65535});
}

TEST_CASE("a PSD whose colour is too dark to have been flattened onto white keeps it") {
    // At alpha 0.2 over white, nothing is below 204.
    const std::string planes = bytesOf({0, 0, 100, 230, 0, 240, 255, 250, 51, 128});
    const std::string file = psdFile({3, 4, 8, bigEndian(2, 4) + bigEndian(-1, 2)}, planes);
    CHECK(samplesOf(imageFrom(file)) == Samples{100, 0, 255, 51, 230, 240, 250, 128});
}

TEST_CASE("a PSD that would be misread is refused with the way out") {
    CHECK(contains(refusalOf(psdFile({4, 4, 8}, std::string(10, '\0'))), "Image > Mode"));
    const std::string blank = "8BIM" + bigEndian(1057, 2) + bigEndian(0, 2) + bigEndian(6, 4) +
                              bytesOf({0, 0, 0, 1, 0, 0});
    CHECK(contains(refusalOf(psdFile({1, 1, 8, "", blank}, bytesOf({0, 0, 255, 255}))),
                   "Maximize Compatibility"));
}

TEST_CASE("flat and run-length HDR keep values above 1") {
    const std::string flat = hdrHeader(1, 2) + bytesOf({128, 64, 32, 132, 128, 0, 0, 127});
    CHECK(samplesOf(imageFrom(flat)) == Samples{8, 4, 2, 0.25f, 0, 0});
    const std::string packed =
        hdrHeader(8, 1) + bytesOf({2, 2, 0, 8, 136, 128, 136, 64, 135, 0, 1, 32, 136, 132});
    CHECK(imageFrom(packed).rgba(7, 0) == Vec4{8, 4, 2, 1});
    checkEveryCutIsRefused(flat);
    checkEveryCutIsRefused(packed);
}

TEST_CASE("a size past the limit is refused from the header alone") {
    std::string jpeg = testImageBytes("baseline.jpg");
    jpeg.replace(jpeg.find("\xff\xc0") + 5, 4, bigEndian(60000, 2) + bigEndian(60000, 2));
    for (const std::string& file : {jpeg, tgaHeader(2, 60000, 60000, 32), hdrHeader(60000, 60000),
                                    psdFile({3, 3, 8}, "", 60000)}) {
        const std::string message = refusalOf(file);
        CAPTURE(message);
        CHECK(contains(message, "size of 60000x"));
    }
}

TEST_CASE("an image's size is known without decoding it") {
    const TempDir folder;
    Image image(3, 2, 1, SampleType::Unorm8);
    std::fill_n(image.row<char>(0), 6, 0);
    CHECK(readImageSize(folder.write("a", encodePng(image))) == ImageSize{3, 2});
    CHECK(readImageSize(folder.write("b", tgaHeader(2, 300, 200, 24))) == ImageSize{300, 200});
    CHECK(readImageSize(folder.write("c", hdrHeader(5, 7))) == ImageSize{5, 7});
    CHECK(readImageSize(folder.write("d", psdFile({3, 3, 8}, "", 9))) == ImageSize{9, 1});
}

TEST_CASE("a file's contents decide its format, whatever its name") {
    const TempDir folder;
    CHECK(readImage(folder.write("\xe7\xa0\x96 wall.PNG", testImageBytes("grey.jpg"))).width() ==
          32);
    CHECK(contains(refusalOf("RIFF....WEBP"), "not a PNG, JPEG, TGA, PSD, HDR or EXR"));
    CHECK(contains(refusalOf("version https://git-lfs.github.com/spec/v1\n"), "git lfs pull"));
    CHECK(contains(refusalOf("fileFormatVersion: 2\nguid: 0"), "Unity's .meta file"));
    CHECK(contains(refusalOf(""), "empty"));
}

}  // namespace plumbline::test
