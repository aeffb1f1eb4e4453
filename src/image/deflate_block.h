// A fast DEFLATE (RFC 1951) compressor for filtered image rows.
//
// After filtering, a rendered image is small differences and flat stretches; searching for any
// other repeat costs most of a general compressor's time and gains little. So a block has only
// literals and runs of one pixel, under a Huffman code of its own. The idea is that of fpng (Rich
// Geldreich) and fpnge (Luca Versari). No library's version can change these bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace plumbline {

/// The room that `deflateBlock` needs for `size` bytes.
constexpr std::size_t deflateBlockBound(std::size_t size) { return 2 * size + 256; }

/// Compresses `bytes`, whose pixels are `pixelBytes` long (1 to 8), and returns the end of what it
/// wrote. The result refers to nothing before it, ends on a byte, and is not the stream's last
/// block, so blocks that were made apart can be joined.
std::uint8_t* deflateBlock(std::span<const std::uint8_t> bytes, int pixelBytes, std::uint8_t* out);

}  // namespace plumbline
