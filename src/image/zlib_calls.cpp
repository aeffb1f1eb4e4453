#include "image/zlib_calls.h"

#include <zlib.h>

#include <new>

#ifdef PLUMBLINE_WITH_LIBDEFLATE
#include <libdeflate.h>
#endif

namespace plumbline {

std::uint32_t adler32OfBoth(std::uint32_t first, std::uint32_t second, std::size_t secondSize) {
    return static_cast<std::uint32_t>(
        adler32_combine(first, second, static_cast<z_off_t>(secondSize)));
}

#ifdef PLUMBLINE_WITH_LIBDEFLATE

std::uint32_t crc32Of(std::string_view bytes) {
    return libdeflate_crc32(0, bytes.data(), bytes.size());
}

std::uint32_t adler32Of(std::span<const std::uint8_t> bytes) {
    return libdeflate_adler32(1, bytes.data(), bytes.size());
}

bool inflateExactly(std::string_view compressed, std::span<std::uint8_t> out) {
    libdeflate_decompressor* decompressor = libdeflate_alloc_decompressor();
    if (decompressor == nullptr) throw std::bad_alloc();
    const libdeflate_result result = libdeflate_zlib_decompress(
        decompressor, compressed.data(), compressed.size(), out.data(), out.size(), nullptr);
    libdeflate_free_decompressor(decompressor);
    return result == LIBDEFLATE_SUCCESS;
}

#else

std::uint32_t crc32Of(std::string_view bytes) {
    const auto* data = reinterpret_cast<const Bytef*>(bytes.data());
    return static_cast<std::uint32_t>(crc32_z(0, data, bytes.size()));
}

std::uint32_t adler32Of(std::span<const std::uint8_t> bytes) {
    return static_cast<std::uint32_t>(adler32_z(1, bytes.data(), bytes.size()));
}

bool inflateExactly(std::string_view compressed, std::span<std::uint8_t> out) {
    const auto* data = reinterpret_cast<const Bytef*>(compressed.data());
    auto size = static_cast<uLongf>(out.size());
    const int result = uncompress(out.data(), &size, data, static_cast<uLong>(compressed.size()));
    if (result == Z_MEM_ERROR) throw std::bad_alloc();
    return result == Z_OK && size == out.size();
}

#endif

}  // namespace plumbline
