// Checksums and inflation: from libdeflate where the build has it, otherwise from zlib.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace plumbline {

std::uint32_t crc32Of(std::string_view bytes);
std::uint32_t adler32Of(std::span<const std::uint8_t> bytes);
/// The Adler-32 of two byte strings in a row, from that of each.
std::uint32_t adler32OfBoth(std::uint32_t first, std::uint32_t second, std::size_t secondSize);

/// Whether `compressed` is a sound zlib stream that exactly fills `out`.
bool inflateExactly(std::string_view compressed, std::span<std::uint8_t> out);

}  // namespace plumbline
