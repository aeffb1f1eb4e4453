// Image files.
#pragma once

#include <filesystem>
#include <string>

#include "plumbline/image/image.h"

namespace plumbline {

/// Reads PNG, JPEG, TGA, PSD, HDR or EXR, keeping its bit depth. Colour-space chunks are ignored
/// and alpha is never premultiplied. Throws InputError.
Image readImage(const std::filesystem::path& file);

/// The bytes of a PNG file, for an 8- or 16-bit image. They do not depend on `threads`, where 0
/// means one for each core.
std::string encodePng(const Image& image, int threads = 0);
/// The bytes of a lossless EXR file, for a float image.
std::string encodeExr(const Image& image);

/// Writes a float image as EXR and any other as PNG, whole or not at all.
void writeImage(const std::filesystem::path& file, const Image& image, int threads = 0);

}  // namespace plumbline
