#include <bit>
#include <cmath>
#include <map>

#include "image/image_helpers.h"

#ifdef PLUMBLINE_WITH_TIFF
#include <tiffio.h>
#endif

namespace plumbline::test {
namespace {

using TiffTags = std::map<int, std::vector<int>>;

constexpr int kWidthTag = 256, kHeightTag = 257, kBitsTag = 258, kCompressionTag = 259,
              kPhotometricTag = 262, kOrientationTag = 274, kSamplesTag = 277, kPaletteTag = 320,
              kExtraTag = 338, kFormatTag = 339;

/// One big-endian, uncompressed strip, laid out by TIFF 6.0 section 2. Unless `tags` say otherwise,
/// it holds two 8-bit greys side by side.
std::string tiffFile(TiffTags tags, const std::string& strip) {
    tags.merge(TiffTags{{kWidthTag, {2}},
                        {kHeightTag, {1}},
                        {kBitsTag, {8}},
                        {kPhotometricTag, {1}},
                        {273, {8}},
                        {279, {static_cast<int>(strip.size())}}});
    std::string data = strip;
    std::string directory = bigEndian(tags.size(), 2);
    for (const auto& [tag, values] : tags) {
        std::string field;
        for (const int value : values) field += bigEndian(value, 2);
        if (field.size() > 4) {
            const std::size_t at = 8 + data.size();
            data += field;
            field = bigEndian(at, 4);
        }
        field.resize(4);
        directory += bigEndian(tag, 2) + bigEndian(3, 2) + bigEndian(values.size(), 4) + field;
    }
    return "MM" + bigEndian(42, 2) + bigEndian(8 + data.size(), 4) + data + directory +
           bigEndian(0, 4);
}

}  // namespace

#ifdef PLUMBLINE_WITH_TIFF

namespace {

Samples tiffSamples(const TiffTags& tags, const std::string& strip) {
    return samplesOf(imageFrom(tiffFile(tags, strip)));
}

struct TiffStorage {
    int compression;
    bool tiled = false;
    bool planes = false;
    const char* mode = "w";
};

/// Has libtiff store `image` in strips of 16 rows or tiles of 16x16.
std::string storedTiff(const Image& image, const TiffStorage& storage) {
    const TempDir folder;
    TIFF* tiff = TIFFOpen(toUtf8(folder / "t").c_str(), storage.mode);
    const int sampleBytes = static_cast<int>(bytesPerSample(image.type()));
    const bool isJpeg = storage.compression == COMPRESSION_JPEG;
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, image.width());
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, image.height());
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, image.channels());
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 8 * sampleBytes);
    TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT,
                 sampleBytes == 4 ? SAMPLEFORMAT_IEEEFP : SAMPLEFORMAT_UINT);
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC,
                 isJpeg                 ? PHOTOMETRIC_YCBCR
                 : image.channels() < 3 ? PHOTOMETRIC_MINISBLACK
                                        : PHOTOMETRIC_RGB);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG,
                 storage.planes ? PLANARCONFIG_SEPARATE : PLANARCONFIG_CONTIG);
    TIFFSetField(tiff, TIFFTAG_COMPRESSION, storage.compression);
    if (isJpeg) TIFFSetField(tiff, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
    if (isJpeg) TIFFSetField(tiff, TIFFTAG_JPEGQUALITY, 100);
    if (storage.compression == COMPRESSION_ADOBE_DEFLATE) {
        TIFFSetField(tiff, TIFFTAG_PREDICTOR,
                     sampleBytes == 4 ? PREDICTOR_FLOATINGPOINT : PREDICTOR_HORIZONTAL);
    }
    if (storage.tiled) TIFFSetField(tiff, TIFFTAG_TILEWIDTH, 16);
    TIFFSetField(tiff, storage.tiled ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP, 16);

    const int planes = storage.planes ? image.channels() : 1;
    const std::size_t part = image.rowBytes() / image.width() / planes;
    const int blockWidth = storage.tiled ? 16 : image.width();
    std::uint32_t index = 0;
    const auto writeBlock = [&](int plane, int left, int top) {
        const int bottom = storage.tiled ? top + 16 : std::min(top + 16, image.height());
        std::string block;
        for (int y = top; y < bottom; ++y) {
            for (int x = left; x < left + blockWidth; ++x) {
                block.append(image.row<char>(y % image.height()) +
                                 (x % image.width() * planes + plane) * part,
                             part);
            }
        }
        (storage.tiled ? TIFFWriteEncodedTile : TIFFWriteEncodedStrip)(tiff, index++, block.data(),
                                                                       std::ssize(block));
    };
    for (int plane = 0; plane < planes; ++plane) {
        for (int top = 0; top < image.height(); top += 16) {
            for (int left = 0; left < image.width(); left += blockWidth)
                writeBlock(plane, left, top);
        }
    }
    TIFFClose(tiff);
    return readFile(folder / "t", 1 << 20);
}

}  // namespace

TEST_CASE("TIFF keeps 8-bit, 16-bit and float samples, however they are stored") {
    const TiffStorage storages[] = {{COMPRESSION_NONE, false, false, "wb"},
                                    {COMPRESSION_LZW},
                                    {COMPRESSION_LZW, true, true, "w8"},
                                    {COMPRESSION_PACKBITS, false, true, "wb8"},
                                    {COMPRESSION_ADOBE_DEFLATE},
                                    {COMPRESSION_ADOBE_DEFLATE, true}};
    for (const SampleType type : {SampleType::Unorm8, SampleType::Unorm16, SampleType::Float32}) {
        for (int channels = 1; channels <= 4; ++channels) {
            const Image image = noiseImage(37, 21, channels, type);
            for (const TiffStorage& storage : storages) {
                CAPTURE(type, channels, storage.compression, storage.mode);
                CHECK((imageFrom(storedTiff(image, storage)) == image));
            }
        }
    }
    checkEveryCutIsRefused(storedTiff(noiseImage(3, 18, 3, SampleType::Unorm8), {COMPRESSION_LZW}));
}

TEST_CASE("a TIFF with JPEG compression gives its colours") {
    const Image quarters = imageFrom(testImageBytes("baseline.jpg"));
    for (const bool tiled : {false, true}) {
        const Image image = imageFrom(storedTiff(quarters, {COMPRESSION_JPEG, tiled}));
        CHECK(image.sample(8, 8, 0) == Approx(200).margin(4));
        CHECK(image.sample(24, 8, 1) == Approx(180).margin(4));
        CHECK(image.sample(8, 24, 2) == Approx(220).margin(4));
    }
}

TEST_CASE("a TIFF's rarer samples get their values") {
    CHECK(tiffSamples({{kBitsTag, {1}}}, bytesOf({0x80})) == Samples{255, 0});
    CHECK(tiffSamples({{kBitsTag, {4}}, {kPhotometricTag, {0}}}, bytesOf({0x1f})) ==
          Samples{238, 0});
    CHECK(tiffSamples({{kBitsTag, {12}}}, bytesOf({0xff, 0xf5, 0x55})) == Samples{65535, 21845});
    CHECK(tiffSamples({{kBitsTag, {32}}}, bigEndian(0xffffffff80000000, 8)) == Samples{1, 0.5f});
    const auto floats = [](int bits, std::size_t first, std::size_t second) {
        return tiffSamples({{kBitsTag, {bits}}, {kFormatTag, {3}}},
                           bigEndian(first, bits / 8) + bigEndian(second, bits / 8));
    };
    CHECK(floats(16, 0xc100, 0x0001) == Samples{-2.5f, 0x1p-24f});
    CHECK(floats(16, 0x7bff, 0x7c00) == Samples{65504, INFINITY});
    CHECK(floats(24, 0x3f8000, 0xc00000) == Samples{1.5f, -2});
    CHECK(floats(64, std::bit_cast<std::size_t>(0.25), std::bit_cast<std::size_t>(-7.0)) ==
          Samples{0.25f, -7});
}

TEST_CASE("a TIFF's palette and inks become RGB") {
    for (const int scale : {1, 256, 257}) {
        std::vector<int> palette = {1, 2, 3, 4, 11, 12, 13, 14, 21, 22, 23, 255};
        for (int& value : palette) value *= scale;
        CHECK(tiffSamples({{kBitsTag, {2}}, {kPhotometricTag, {3}}, {kPaletteTag, palette}},
                          bytesOf({0xd0})) == Samples{4, 14, 255, 2, 12, 22});
    }
    CHECK(tiffSamples({{kPhotometricTag, {5}}, {kSamplesTag, {4}}},
                      bytesOf({255, 0, 55, 0, 0, 0, 0, 155})) ==
          Samples{0, 255, 200, 100, 100, 100});
}

TEST_CASE("a TIFF's first extra sample is alpha, and is divided out only if it was multiplied in") {
    const auto greys = [](int kind, int first) {
        return tiffSamples({{kSamplesTag, {3}}, {kExtraTag, {kind, 0}}},
                           bytesOf({first, 51, 9, 70, 255, 9}));
    };
    CHECK(greys(EXTRASAMPLE_UNSPECIFIED, 20) == Samples{20, 51, 70, 255});
    CHECK(greys(EXTRASAMPLE_UNASSALPHA, 20) == Samples{20, 51, 70, 255});
    CHECK(greys(EXTRASAMPLE_ASSOCALPHA, 20) == Samples{100, 51, 70, 255});
    CHECK(greys(EXTRASAMPLE_ASSOCALPHA, 200) == Samples{200, 51, 70, 255});
}

TEST_CASE("a TIFF is read upright from any of its eight orientations") {
    const Samples upright[] = {{1, 2, 3, 4, 5, 6}, {3, 2, 1, 6, 5, 4}, {6, 5, 4, 3, 2, 1},
                               {4, 5, 6, 1, 2, 3}, {1, 4, 2, 5, 3, 6}, {4, 1, 5, 2, 6, 3},
                               {6, 3, 5, 2, 4, 1}, {3, 6, 2, 5, 1, 4}};
    const TempDir folder;
    for (int i = 0; i < 8; ++i) {
        const auto file = folder.write(
            "t", tiffFile({{kWidthTag, {3}}, {kHeightTag, {2}}, {kOrientationTag, {i + 1}}},
                          bytesOf({1, 2, 3, 4, 5, 6})));
        CHECK(samplesOf(readImage(file)) == upright[i]);
        CHECK(readImage(file).width() == (i < 4 ? 3 : 2));
        CHECK(readImageSize(file).width == (i < 4 ? 3 : 2));
    }
}

TEST_CASE("a TIFF that would be misread is refused with its cause") {
    const auto refusal = [](const TiffTags& tags) { return refusalOf(tiffFile(tags, "sixsix")); };
    CHECK(contains(refusal({{kFormatTag, {2}}}), "signed"));
    CHECK(contains(refusal({{kPhotometricTag, {8}}, {kSamplesTag, {3}}}), "RGB or greyscale"));
    CHECK(contains(refusal({{kCompressionTag, {34712}}}), "save it with LZW or ZIP"));
    CHECK(contains(refusal({{kCompressionTag, {COMPRESSION_LZW}}}), "corrupt or unsupported TIFF"));
    CHECK(contains(refusal({{kWidthTag, {60000}}}), "60000x1 is over the limit"));
    CHECK(contains(refusal({{kWidthTag, {16000}}, {kHeightTag, {8000}}}), "cut off"));
}

#else

TEST_CASE("a build without libtiff says what to install") {
    CHECK(contains(refusalOf(tiffFile({}, "ab")), "libtiff-dev"));
}

#endif

}  // namespace plumbline::test
