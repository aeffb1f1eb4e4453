// An image whose rows are made when they are asked for, so that it never has to exist whole.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "plumbline/image/image_file.h"

namespace plumbline {

struct ImageRows {
    ImageSize size;
    int channels = 0;
    SampleType type = SampleType::Unorm8;
    /// Writes one row as an Image would hold it. Several threads call it at once.
    std::function<void(int y, std::uint8_t* out)> write;

    std::size_t pixelBytes() const { return channels * bytesPerSample(type); }
    std::size_t rowBytes() const { return pixelBytes() * size.width; }
};

/// As encodePng().
std::string encodePngOfRows(const ImageRows& rows, int threads);

/// encodePng() of colorImage(), depthImage() and depthBitsImage(), without making those images.
std::string encodeColorPng(const Frame& frame, int threads);
std::string encodeDepthPng(const Frame& frame, int threads);
std::string encodeDepthBitsPng(const Frame& frame, int threads);

}  // namespace plumbline
