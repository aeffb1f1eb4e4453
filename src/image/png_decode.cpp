// Reads PNG (ISO/IEC 15948). Every file's checksums are verified here. Files whose rows are already
// an Image's rows are decoded here too, for speed, and stb_image takes the rest: palettes, colour
// keys, fewer than 8 bits, and interlacing.
#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <string>
#include <vector>

#include "image/codecs.h"
#include "image/zlib_calls.h"

namespace plumbline {
namespace {

struct PngChunks {
    ImageSize size;
    int bitDepth = 0;
    int channels = 0;    ///< 0 for a palette.
    bool plain = false;  ///< Whole bytes a sample, in order, with nothing to look up.
    std::vector<std::string_view> data;
};

void readPngHeader(ByteReader header, PngChunks& png) {
    const std::uint32_t width = header.number(4);
    png.size = checkedImageSize(width, header.number(4));
    png.bitDepth = static_cast<int>(header.number(1));
    constexpr int kChannelsOfColorType[] = {1, 0, 3, 0, 2, 0, 4};
    const std::uint32_t colorType = header.number(1);
    png.channels = colorType < 7 ? kChannelsOfColorType[colorType] : 0;
    const bool defaultMethods = header.number(3) == 0;  // Compression, filter and interlace.
    png.plain = png.channels > 0 && (png.bitDepth == 8 || png.bitDepth == 16) && defaultMethods;
}

PngChunks readPngChunks(std::string_view bytes) {
    PngChunks png;
    ByteReader file(bytes.substr(kPngSignature.size()));
    for (bool first = true;; first = false) {
        const std::string offset = std::to_string(bytes.size() - file.rest().size());
        const std::string_view chunk = file.take(std::uint64_t{file.number(4)} + 4);
        const std::string_view type = chunk.substr(0, 4);
        if (first != (type == "IHDR")) {
            refuseCorrupt(ImageFormat::Png, "its header chunk is out of place");
        }
        if (first) readPngHeader(ByteReader(chunk.substr(4)), png);
        if (file.number(4) != crc32Of(chunk)) {
            refuseCorrupt(ImageFormat::Png, "the chunk at byte " + offset + " fails its checksum");
        }
        if (type == "IEND") return png;
        if (type == "IDAT") png.data.push_back(chunk.substr(4));
        if (type == "tRNS") png.plain = false;
    }
}

int paethPredictor(int left, int up, int upLeft) {
    const int leftError = std::abs(up - upLeft);
    const int upError = std::abs(left - upLeft);
    const int upLeftError = std::abs(left + up - 2 * upLeft);
    const int other = upError <= upLeftError ? up : upLeft;
    return leftError <= std::min(upError, upLeftError) ? left : other;
}

/// Undoes a filter that looks at the pixel to the left. With the pixel's size a constant, that
/// pixel stays in registers.
template <int kPixelBytes, class Predictor>
void unfilterAlongRow(const std::uint8_t* in, const std::uint8_t* above, std::uint8_t* out,
                      std::size_t size, Predictor predict) {
    int left[kPixelBytes] = {};
    int upLeft[kPixelBytes] = {};
    for (std::size_t x = 0; x < size; x += kPixelBytes) {
#pragma GCC unroll 8
        for (int i = 0; i < kPixelBytes; ++i) {
            const int up = above[x + i];
            left[i] = (in[x + i] + predict(left[i], up, upLeft[i])) & 0xff;
            upLeft[i] = up;
            out[x + i] = static_cast<std::uint8_t>(left[i]);
        }
    }
}

template <int kPixelBytes>
void unfilterRows(const std::uint8_t* in, Image& image) {
    const std::size_t size = image.rowBytes();
    const std::vector<std::uint8_t> zeros(size);
    for (int y = 0; y < image.height(); ++y, in += size) {
        const std::uint8_t* above = y > 0 ? image.row<std::uint8_t>(y - 1) : zeros.data();
        std::uint8_t* out = image.row<std::uint8_t>(y);
        const auto along = [&](auto predict) {
            unfilterAlongRow<kPixelBytes>(in, above, out, size, predict);
        };
        switch (*in++) {
            case 0: std::memcpy(out, in, size); break;
            case 1: along([](int left, int, int) { return left; }); break;
            case 2:
#pragma omp simd
                for (std::size_t x = 0; x < size; ++x) out[x] = std::uint8_t(in[x] + above[x]);
                break;
            case 3: along([](int left, int up, int) { return (left + up) >> 1; }); break;
            case 4:
                along(
                    [](int left, int up, int upLeft) { return paethPredictor(left, up, upLeft); });
                break;
            default:
                refuseCorrupt(ImageFormat::Png,
                              "row " + std::to_string(y) + " has an unknown filter");
        }
    }
}

void unfilter(const std::uint8_t* filtered, Image& image) {
    switch (image.rowBytes() / image.width()) {
        case 1: return unfilterRows<1>(filtered, image);
        case 2: return unfilterRows<2>(filtered, image);
        case 3: return unfilterRows<3>(filtered, image);
        case 4: return unfilterRows<4>(filtered, image);
        case 6: return unfilterRows<6>(filtered, image);
        default: return unfilterRows<8>(filtered, image);
    }
}

void fromBigEndian(Image& image) {
    std::uint16_t* samples = image.row<std::uint16_t>(0);
    const std::size_t count = image.rowBytes() / 2 * image.height();
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) samples[i] = swapBytes(samples[i]);
}

/// So that a small file cannot ask for a gigabyte. Deflate shrinks nothing below 1 part in 1032.
void checkPngHasEnoughData(const PngChunks& png) {
    std::int64_t bytes = 0;
    for (const std::string_view part : png.data) bytes += std::ssize(part);
    const std::int64_t pixels = std::int64_t{png.size.width} * png.size.height;
    if (pixels * std::max(png.channels, 1) * png.bitDepth / 8 > bytes * 1032) {
        refuseCorrupt(ImageFormat::Png, "it has too little pixel data for its size");
    }
}

}  // namespace

ImageSize measurePng(std::string_view bytes) { return readPngChunks(bytes).size; }

Image decodePng(std::string_view bytes) {
    const PngChunks png = readPngChunks(bytes);
    checkPngHasEnoughData(png);
    if (!png.plain) return decodeWithStb(bytes);

    std::string compressed;
    compressed.reserve(bytes.size());
    for (const std::string_view part : png.data) compressed += part;

    Image image(png.size.width, png.size.height, png.channels,
                png.bitDepth == 8 ? SampleType::Unorm8 : SampleType::Unorm16);
    Buffer<std::uint8_t> filtered((image.rowBytes() + 1) * image.height());
    if (!inflateExactly(compressed, filtered)) {
        refuseCorrupt(ImageFormat::Png, "its pixel data is damaged, or does not match its size");
    }
    unfilter(filtered.data(), image);
    if (png.bitDepth == 16) fromBigEndian(image);
    return image;
}

}  // namespace plumbline
