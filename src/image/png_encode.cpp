// Writes PNG (ISO/IEC 15948). The image is cut into strips whose height depends only on its shape,
// and each strip becomes one chunk, so threads share the work without changing a byte.
#include <algorithm>
#include <cstring>
#include <vector>

#include "base/parallel.h"
#include "image/codecs.h"
#include "image/deflate_block.h"
#include "image/zlib_calls.h"
#include "plumbline/base/error.h"
#include "plumbline/image/image_file.h"

namespace plumbline {
namespace {

using namespace std::string_literals;

constexpr std::size_t kStripBytes = std::size_t{96} << 10;  // Stays in the second-level cache.
constexpr std::uint8_t kFilterUp = 2;  // The one filter that vectorises in both directions.

std::string bigEndian(std::size_t value) {
    return {char(value >> 24), char(value >> 16), char(value >> 8), char(value)};
}

std::string pngChunk(std::string_view type, std::string_view data) {
    std::string chunk = bigEndian(data.size());
    chunk.reserve(data.size() + 12);
    chunk.append(type).append(data);
    chunk += bigEndian(crc32Of(std::string_view(chunk).substr(4)));
    return chunk;
}

std::string pngHeader(const Image& image) {
    constexpr char kColorTypeOfChannels[] = {0, 4, 2, 6};
    return bigEndian(image.width()) + bigEndian(image.height()) +
           char(8 * bytesPerSample(image.type())) + kColorTypeOfChannels[image.channels() - 1] +
           "\0\0\0"s;
}

/// Writes the filter's number, then each byte's difference from the one above, high bytes first.
void filterRow(const Image& image, int y, std::uint8_t* out) {
    const std::size_t size = image.rowBytes();
    const std::uint8_t* row = image.row<std::uint8_t>(y);
    *out++ = kFilterUp;
    if (y == 0) {
        std::memcpy(out, row, size);
    } else {
        const std::uint8_t* above = row - size;
#pragma omp simd
        for (std::size_t x = 0; x < size; ++x) out[x] = std::uint8_t(row[x] - above[x]);
    }
    if (image.type() != SampleType::Unorm16) return;
#pragma omp simd
    for (std::size_t x = 0; x < size; x += 2) {
        std::uint16_t sample = 0;
        std::memcpy(&sample, out + x, 2);
        sample = swapBytes(sample);
        std::memcpy(out + x, &sample, 2);
    }
}

struct Strip {
    std::string chunk;
    std::size_t filteredSize = 0;
    std::uint32_t adler = 1;
};

Strip encodeStrip(const Image& image, int top, int rows, Buffer<std::uint8_t>& scratch) {
    const std::size_t stride = image.rowBytes() + 1;
    const std::size_t size = stride * rows;
    scratch.resize(size + deflateBlockBound(size));
    for (int y = 0; y < rows; ++y) filterRow(image, top + y, &scratch[stride * y]);

    const std::span filtered(scratch.data(), size);
    const int pixelBytes = static_cast<int>(image.rowBytes() / image.width());
    const std::uint8_t* end = deflateBlock(filtered, pixelBytes, &scratch[size]);
    const std::string_view block(reinterpret_cast<const char*>(&scratch[size]),
                                 end - &scratch[size]);
    return {pngChunk("IDAT", block), size, adler32Of(filtered)};
}

}  // namespace

std::string encodePng(const Image& image, int threads) {
    if (image.width() == 0 || image.type() == SampleType::Float32) {
        throw InputError("a PNG holds an 8- or 16-bit image; write a float image as EXR");
    }
    const int stripRows = static_cast<int>(kStripBytes / image.rowBytes()) + 1;
    std::vector<Strip> strips((image.height() + stripRows - 1) / stripRows);
    std::vector<Buffer<std::uint8_t>> scratch(threadCount(threads));
    parallelFor(strips.size(), threads, [&](std::size_t i, int worker) {
        const int top = static_cast<int>(i) * stripRows;
        const int rows = std::min(stripRows, image.height() - top);
        strips[i] = encodeStrip(image, top, rows, scratch[worker]);
    });

    std::size_t size = 128;
    for (const Strip& strip : strips) size += strip.chunk.size();
    std::string file(kPngSignature);
    file.reserve(size);
    file += pngChunk("IHDR", pngHeader(image));
    file += pngChunk("IDAT", "\x78\x01");  // The zlib header.
    std::uint32_t adler = 1;
    for (const Strip& strip : strips) {
        file += strip.chunk;
        adler = adler32OfBoth(adler, strip.adler, strip.filteredSize);
    }
    file += pngChunk("IDAT", "\x01\0\0\xff\xff"s + bigEndian(adler));  // An empty last block.
    file += pngChunk("IEND", "");
    return file;
}

}  // namespace plumbline
