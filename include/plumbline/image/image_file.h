// Image files.
#pragma once

#include <filesystem>
#include <string>

#include "plumbline/image/frame.h"
#include "plumbline/image/image.h"

namespace plumbline {

/// Reads PNG, JPEG, TGA, PSD, TIFF, BMP, GIF, HDR or EXR, or a RAW height map named .raw or .r16,
/// keeping its bit depth. Colour-space chunks are ignored and alpha is never premultiplied. Throws
/// InputError, or EnvironmentError if this build lacks the format's library.
Image readImage(const std::filesystem::path& file);

struct ImageSize {
    int width = 0;
    int height = 0;

    friend bool operator==(const ImageSize&, const ImageSize&) = default;
};

/// The size of the image that `readImage` would return, without decoding it. Throws as that does,
/// for faults in the header.
ImageSize readImageSize(const std::filesystem::path& file);

/// The bytes of a PNG file, for an 8- or 16-bit image. They do not depend on `threads`, where 0
/// means one for each core.
std::string encodePng(const Image& image, int threads = 0);
/// The bytes of a lossless EXR file, for a float image.
std::string encodeExr(const Image& image);
/// `encodeExr` of `floatColorImage` and `floatDepthImage`, without the memory for those images.
std::string encodeColorExr(const Frame& frame);
std::string encodeDepthExr(const Frame& frame);

/// Writes the format that the name ends in, whole or not at all: PNG for 8 or 16 bits; TGA, BMP or
/// JPEG for 8 bits; EXR for floats; HDR for floats or 8 bits. A name that ends in no image format
/// gets PNG or EXR. Throws InputError for any other pairing.
void writeImage(const std::filesystem::path& file, const Image& image, int threads = 0);

}  // namespace plumbline
