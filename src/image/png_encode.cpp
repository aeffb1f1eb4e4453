// Writes PNG (ISO/IEC 15948). Rows are made, filtered and compressed while they are in the cache.
#include <algorithm>
#include <cstring>
#include <vector>

#include "image/codecs.h"
#include "image/image_rows.h"
#include "image/zlib_calls.h"
#include "image/zlib_stream.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

/// Every row gets it: it is the one filter that vectorises in both directions.
constexpr std::uint8_t kPngFilterUp = 2;

/// appendData() adds `size` bytes to the file.
template <class AppendData>
void appendPngChunk(std::string& file, std::string_view type, std::size_t size,
                    const AppendData& appendData) {
    file += bigEndian32(size);
    const std::size_t start = file.size();
    file += type;
    appendData();
    file += bigEndian32(crc32Of(std::string_view(file).substr(start)));
}

std::string pngHeaderOf(const ImageRows& rows) {
    constexpr char kColorTypeOfChannels[] = {0, 4, 2, 6};
    const auto bits = static_cast<char>(8 * bytesPerSample(rows.type));
    return bigEndian32(rows.size.width) + bigEndian32(rows.size.height) +
           std::string{bits, kColorTypeOfChannels[rows.channels - 1], 0, 0, 0};
}

/// As the file has it, with high bytes first.
void writePngRow(const ImageRows& rows, int y, std::vector<std::uint8_t>& row) {
    rows.write(y, row.data());
    if (rows.type != SampleType::Unorm16) return;
    auto* samples = reinterpret_cast<std::uint16_t*>(row.data());
    const std::size_t count = row.size() / 2;
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) samples[i] = swapBytes(samples[i]);
}

/// A filtered row is the filter's number, then each byte's difference from the one above it. `out`
/// may start and end anywhere in a row.
void writeFilteredRows(const ImageRows& rows, std::size_t offset, std::span<std::uint8_t> out) {
    const std::size_t size = rows.rowBytes();
    std::vector<std::uint8_t> row(size), above(size);
    auto y = static_cast<int>(offset / (size + 1));
    if (y > 0) writePngRow(rows, y - 1, above);
    for (std::size_t skipped = offset % (size + 1); !out.empty(); skipped = 0, ++y) {
        writePngRow(rows, y, row);
        if (skipped == 0) {
            out[0] = kPngFilterUp;
            out = out.subspan(1);
        }
        const std::size_t first = skipped == 0 ? 0 : skipped - 1;
        const std::size_t count = std::min(size - first, out.size());
        const std::uint8_t* own = row.data() + first;
        const std::uint8_t* upper = above.data() + first;
        std::uint8_t* differences = out.data();
#pragma omp simd
        for (std::size_t x = 0; x < count; ++x) differences[x] = std::uint8_t(own[x] - upper[x]);
        out = out.subspan(count);
        row.swap(above);
    }
}

}  // namespace

std::string encodePngOfRows(const ImageRows& rows, int threads) {
    const ZlibStream stream((rows.rowBytes() + 1) * rows.size.height,
                            [&](std::size_t offset, std::span<std::uint8_t> out) {
                                writeFilteredRows(rows, offset, out);
                            },
                            static_cast<int>(rows.pixelBytes()), threads);
    if (stream.size() > INT32_MAX) refuseTooLargeToWrite(rows.size);  // The longest chunk.

    const std::string header = pngHeaderOf(rows);
    std::string file(kPngSignature);
    file.reserve(stream.size() + 64);
    appendPngChunk(file, "IHDR", header.size(), [&] { file += header; });
    appendPngChunk(file, "IDAT", stream.size(), [&] { stream.appendTo(file); });
    appendPngChunk(file, "IEND", 0, [] {});
    return file;
}

std::string encodePng(const Image& image, int threads) {
    if (image.width() == 0 || image.type() == SampleType::Float32) {
        throw InputError("a PNG holds an 8- or 16-bit image; write a float image as EXR");
    }
    const auto copyRow = [&](int y, std::uint8_t* out) {
        std::memcpy(out, image.row<std::uint8_t>(y), image.rowBytes());
    };
    return encodePngOfRows(
        {{image.width(), image.height()}, image.channels(), image.type(), copyRow}, threads);
}

}  // namespace plumbline
