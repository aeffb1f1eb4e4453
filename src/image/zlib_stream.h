// The compressor behind every PNG that is written.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace plumbline {

/// The zlib stream (RFC 1950) of filtered rows, in pieces that follow each other. The rows are cut
/// into strips of a fixed size, so threads share the work without changing a byte.
std::vector<std::string> zlibStreamOf(std::span<const std::uint8_t> rows, int pixelBytes,
                                      int threads);

std::size_t totalSize(const std::vector<std::string>& pieces);

/// As zlib and PNG store a number.
inline std::string bigEndian32(std::size_t value) {
    return {char(value >> 24), char(value >> 16), char(value >> 8), char(value)};
}

}  // namespace plumbline
