#include "image/zlib_stream.h"

#include <algorithm>

#include "base/parallel.h"
#include "image/deflate_block.h"
#include "image/zlib_calls.h"

namespace plumbline {
namespace {

constexpr std::size_t kStripBytes = std::size_t{96} << 10;
/// A source has to make the rows around each request twice, so it is asked for several strips.
/// This many still stay in the second-level cache.
constexpr std::size_t kRequestBytes = 4 * kStripBytes;

constexpr std::string_view kZlibHeader = "\x78\x01";
constexpr std::string_view kEmptyLastBlock("\x01\0\0\xff\xff", 5);

}  // namespace

std::uint8_t* ZlibStream::Arena::reserve(std::size_t size, std::size_t blockSize) {
    if (blocks_.empty() || used_ + size > blocks_.back().size()) {
        blocks_.emplace_back(std::max(size, blockSize));
        used_ = 0;
    }
    return blocks_.back().data() + used_;
}

ZlibStream::ZlibStream(std::size_t sourceSize, const Source& source, int pixelBytes, int threads)
    : arenas_(threadCount(threads)), strips_((sourceSize + kStripBytes - 1) / kStripBytes) {
    const std::size_t blockSize = std::min(std::size_t{2} << 20, 3 * sourceSize);
    std::vector<std::uint8_t*> scratch(arenas_.size());
    const std::size_t requests = (sourceSize + kRequestBytes - 1) / kRequestBytes;
    parallelFor(requests, threads, [&](std::size_t request, int worker) {
        Arena& arena = arenas_[worker];
        if (scratch[worker] == nullptr) {
            scratch[worker] = arena.reserve(std::min(kRequestBytes, sourceSize), blockSize);
            arena.use(std::min(kRequestBytes, sourceSize));
        }
        const std::size_t offset = request * kRequestBytes;
        const std::span bytes(scratch[worker], std::min(kRequestBytes, sourceSize - offset));
        source(offset, bytes);
        for (std::size_t at = 0; at < bytes.size(); at += kStripBytes) {
            const std::span strip = bytes.subspan(at, std::min(kStripBytes, bytes.size() - at));
            std::uint8_t* const out = arena.reserve(deflateBlockBound(strip.size()), blockSize);
            const std::size_t size = deflateBlock(strip, pixelBytes, out) - out;
            arena.use(size);
            strips_[(offset + at) / kStripBytes] = {
                {reinterpret_cast<const char*>(out), size}, adler32Of(strip), strip.size()};
        }
    });
}

std::size_t ZlibStream::size() const {
    std::size_t size = kZlibHeader.size() + kEmptyLastBlock.size() + sizeof(Strip::adler);
    for (const Strip& strip : strips_) size += strip.compressed.size();
    return size;
}

void ZlibStream::appendTo(std::string& file) const {
    file += kZlibHeader;
    std::uint32_t adler = 1;
    for (const Strip& strip : strips_) {
        file += strip.compressed;
        adler = adler32OfBoth(adler, strip.adler, strip.sourceSize);
    }
    file.append(kEmptyLastBlock).append(bigEndian32(adler));
}

}  // namespace plumbline
