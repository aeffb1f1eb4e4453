#include "image/zlib_stream.h"

#include <algorithm>

#include "base/parallel.h"
#include "image/deflate_block.h"
#include "image/zlib_calls.h"
#include "plumbline/base/buffer.h"

namespace plumbline {

std::vector<std::string> zlibStreamOf(std::span<const std::uint8_t> rows, int pixelBytes,
                                      int threads) {
    constexpr std::size_t kStripBytes = std::size_t{96} << 10;  // Stays in the second-level cache.
    const std::size_t count = (rows.size() + kStripBytes - 1) / kStripBytes;
    const auto stripAt = [&](std::size_t i) {
        return rows.subspan(i * kStripBytes, std::min(kStripBytes, rows.size() - i * kStripBytes));
    };

    std::vector<std::string> pieces(count + 2);
    std::vector<std::uint32_t> adlers(count);
    std::vector<Buffer<std::uint8_t>> scratch(threadCount(threads));
    parallelFor(count, threads, [&](std::size_t i, int worker) {
        scratch[worker].resize(deflateBlockBound(stripAt(i).size()));
        std::uint8_t* const block = scratch[worker].data();
        const std::uint8_t* end = deflateBlock(stripAt(i), pixelBytes, block);
        pieces[i + 1].assign(reinterpret_cast<const char*>(block), end - block);
        adlers[i] = adler32Of(stripAt(i));
    });

    std::uint32_t adler = 1;
    for (std::size_t i = 0; i < count; ++i)
        adler = adler32OfBoth(adler, adlers[i], stripAt(i).size());
    pieces.front() = "\x78\x01";
    pieces.back() =
        std::string("\x01\0\0\xff\xff", 5) + bigEndian32(adler);  // An empty last block.
    return pieces;
}

std::size_t totalSize(const std::vector<std::string>& pieces) {
    std::size_t size = 0;
    for (const std::string& piece : pieces) size += piece.size();
    return size;
}

}  // namespace plumbline
