// The compressor behind every PNG that is written.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "plumbline/base/buffer.h"

namespace plumbline {

/// The zlib stream (RFC 1950) of filtered rows. The rows are cut into strips of a fixed size, so
/// threads share the work without changing a byte.
class ZlibStream {
public:
    /// Writes the bytes from `offset` on into `out`. Several threads call it at once.
    using Source = std::function<void(std::size_t offset, std::span<std::uint8_t> out)>;

    ZlibStream(std::size_t sourceSize, const Source& source, int pixelBytes, int threads);

    std::size_t size() const;
    void appendTo(std::string& file) const;

private:
    struct Strip {
        std::string_view compressed;
        std::uint32_t adler = 0;
        std::size_t sourceSize = 0;
    };

    /// One thread's memory. It comes in a few large blocks, which cost few page faults.
    class Arena {
    public:
        /// At least `size` bytes, which stay free until `use` is called.
        std::uint8_t* reserve(std::size_t size, std::size_t blockSize);
        void use(std::size_t size) { used_ += size; }

    private:
        std::vector<Buffer<std::uint8_t>> blocks_;
        std::size_t used_ = 0;  ///< Of the last block.
    };

    std::vector<Arena> arenas_;
    std::vector<Strip> strips_;
};

/// As zlib and PNG store a number.
inline std::string bigEndian32(std::size_t value) {
    return {char(value >> 24), char(value >> 16), char(value >> 8), char(value)};
}

}  // namespace plumbline
