// Reads PNG (ISO/IEC 15948). Every file's checksums are verified here. Files whose rows are already
// an Image's rows are decoded here too, for speed, and stb_image takes the rest: palettes, colour
// keys, fewer than 8 bits, and interlacing.
#include <algorithm>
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
    std::size_t dataSize = 0;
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
        if (type == "IDAT") png.dataSize += png.data.emplace_back(chunk.substr(4)).size();
        if (type == "tRNS") png.plain = false;
    }
}

// Each byte depends on the same byte of the pixel before, so only a pixel's own bytes can be
// worked on at once. These are the compiler's vectors, which every processor's baseline has.
using PixelBytes = std::uint8_t __attribute__((vector_size(8)));
using PixelLanes = std::int16_t __attribute__((vector_size(16)));

PixelLanes paethPredictor(PixelLanes left, PixelLanes up, PixelLanes upLeft) {
    const auto abs = [](PixelLanes x) { return x > -x ? x : -x; };
    const PixelLanes leftError = abs(up - upLeft);
    const PixelLanes upError = abs(left - upLeft);
    const PixelLanes upLeftError = abs((up - upLeft) + (left - upLeft));
    const PixelLanes other = upError > upLeftError ? upLeft : up;
    const PixelLanes otherError = upError < upLeftError ? upError : upLeftError;
    return leftError > otherError ? other : left;
}

/// Undoes a filter that looks at the pixel to the left.
template <class Predictor>
void unfilterAlongRow(const std::uint8_t* in, const std::uint8_t* above, std::uint8_t* out,
                      std::size_t size, std::size_t pixelBytes, Predictor predict) {
    PixelLanes left = {}, upLeft = {};
    const auto unfilterPixel = [&](std::size_t x, std::size_t bytes)
        __attribute__((always_inline)) {
        PixelBytes difference = {}, upper = {};
        std::memcpy(&difference, in + x, bytes);
        std::memcpy(&upper, above + x, bytes);
        const PixelLanes up = __builtin_convertvector(upper, PixelLanes);
        left = (__builtin_convertvector(difference, PixelLanes) + predict(left, up, upLeft)) & 0xff;
        upLeft = up;
        const PixelBytes result = __builtin_convertvector(left, PixelBytes);
        std::memcpy(out + x, &result, bytes);
    };
    // A whole vector is quicker to move than part of one. The next pixel overwrites the excess.
    std::size_t x = 0;
    for (; x + sizeof(PixelBytes) <= size; x += pixelBytes) unfilterPixel(x, sizeof(PixelBytes));
    for (; x < size; x += pixelBytes) unfilterPixel(x, pixelBytes);
}

void unfilter(const std::uint8_t* in, Image& image) {
    const std::size_t size = image.rowBytes();
    const std::vector<std::uint8_t> zeros(size);
    for (int y = 0; y < image.height(); ++y, in += size) {
        const std::uint8_t* above = y > 0 ? image.row<std::uint8_t>(y - 1) : zeros.data();
        std::uint8_t* out = image.row<std::uint8_t>(y);
        const auto along = [&](auto predict) {
            unfilterAlongRow(in, above, out, size, size / image.width(), predict);
        };
        switch (*in++) {
            case 0: std::memcpy(out, in, size); break;
            case 1: along([](auto left, auto, auto) { return left; }); break;
            case 2:
#pragma omp simd
                for (std::size_t x = 0; x < size; ++x) out[x] = std::uint8_t(in[x] + above[x]);
                break;
            case 3: along([](auto left, auto up, auto) { return (left + up) >> 1; }); break;
            case 4:
                along([](auto left, auto up, auto upLeft) {
                    return paethPredictor(left, up, upLeft);
                });
                break;
            default:
                refuseCorrupt(ImageFormat::Png,
                              "row " + std::to_string(y) + " has an unknown filter");
        }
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
    const auto bytes = static_cast<std::int64_t>(png.dataSize);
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

    Buffer<char> joined(png.data.size() > 1 ? png.dataSize : 0);
    std::string_view compressed = png.data.empty() ? std::string_view() : png.data[0];
    if (!joined.empty()) {
        char* end = joined.data();
        for (const std::string_view part : png.data) end += part.copy(end, part.size());
        compressed = {joined.data(), joined.size()};
    }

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
