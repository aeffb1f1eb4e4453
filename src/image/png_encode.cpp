// Writes PNG (ISO/IEC 15948). stb_image_write has no 16-bit form, so that one is put together here.
#include <algorithm>
#include <cstring>
#include <vector>

#include "base/parallel.h"
#include "image/codecs.h"
#include "image/zlib_calls.h"
#include "image/zlib_stream.h"
#include "plumbline/base/error.h"
#include "plumbline/image/image_file.h"

namespace plumbline {
namespace {

void appendPngChunk(std::string& file, std::string_view type,
                    const std::vector<std::string>& pieces) {
    file += bigEndian32(totalSize(pieces));
    const std::size_t start = file.size();
    file += type;
    for (const std::string& piece : pieces) file += piece;
    file += bigEndian32(crc32Of(std::string_view(file).substr(start)));
}

std::string widePngHeader(const Image& image) {
    constexpr char kColorTypeOfChannels[] = {0, 4, 2, 6};
    return bigEndian32(image.width()) + bigEndian32(image.height()) +
           std::string{16, kColorTypeOfChannels[image.channels() - 1], 0, 0, 0};
}

/// Writes the filter's number, then each byte's difference from the one above, high bytes first.
void filterWideRow(const Image& image, int y, std::uint8_t* out) {
    const std::size_t size = image.rowBytes();
    const std::uint8_t* row = image.row<std::uint8_t>(y);
    *out++ = kPngFilterUp;
    if (y == 0) {
        std::memcpy(out, row, size);
    } else {
        const std::uint8_t* above = row - size;
#pragma omp simd
        for (std::size_t x = 0; x < size; ++x) out[x] = std::uint8_t(row[x] - above[x]);
    }
#pragma omp simd
    for (std::size_t x = 0; x < size; x += 2) {
        std::uint16_t sample = 0;
        std::memcpy(&sample, out + x, 2);
        sample = swapBytes(sample);
        std::memcpy(out + x, &sample, 2);
    }
}

std::vector<std::string> compressWideRows(const Image& image, int threads) {
    constexpr int kBandRows = 256;  // So that a small image does not wake the other threads.
    const std::size_t stride = image.rowBytes() + 1;
    Buffer<std::uint8_t> rows(stride * image.height());
    parallelFor((image.height() + kBandRows - 1) / kBandRows, threads, [&](std::size_t band, int) {
        const int top = static_cast<int>(band) * kBandRows;
        for (int y = top; y < std::min(top + kBandRows, image.height()); ++y) {
            filterWideRow(image, y, &rows[stride * y]);
        }
    });
    return zlibStreamOf(rows, 2 * image.channels(), threads);
}

}  // namespace

std::string encodePng(const Image& image, int threads) {
    if (image.width() == 0 || image.type() == SampleType::Float32) {
        throw InputError("a PNG holds an 8- or 16-bit image; write a float image as EXR");
    }
    if (image.type() == SampleType::Unorm8) return encodeWithStb(image, ImageFormat::Png, threads);

    const std::vector<std::string> stream = compressWideRows(image, threads);
    std::string file(kPngSignature);
    file.reserve(totalSize(stream) + 64);
    appendPngChunk(file, "IHDR", {widePngHeader(image)});
    appendPngChunk(file, "IDAT", stream);
    appendPngChunk(file, "IEND", {});
    return file;
}

}  // namespace plumbline
