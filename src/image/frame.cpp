#include "plumbline/image/frame.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <string>

#include "base/parallel.h"
#include "image/codecs.h"
#include "image/image_rows.h"
#include "image/srgb_encoder.h"
#include "image/unorm.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

void encodeSrgbRow(const float* linear, int width, std::uint8_t* out) {
    const SrgbEncoder& encoder = SrgbEncoder::instance();
    // Clamping vectorises and the look-up does not, so they alternate on short stretches.
    constexpr int kStretch = 256;
    std::array<std::uint32_t, kStretch> bits;
    for (int start = 0; start < width * 4; start += kStretch) {
        const int count = std::min(kStretch, width * 4 - start);
#pragma omp simd
        for (int i = 0; i < count; ++i) bits[i] = SrgbEncoder::clampedBits(linear[start + i]);
        for (int i = 0; i < count; i += 4) {
            out[start + i] = encoder.code(bits[i]);
            out[start + i + 1] = encoder.code(bits[i + 1]);
            out[start + i + 2] = encoder.code(bits[i + 2]);
            const float alpha = linear[start + i + 3];
            out[start + i + 3] = alpha == 1 ? 255 : toUnorm<std::uint8_t>(alpha);
        }
    }
}

std::size_t indexIn(const Frame& frame, int x, int y) {
    if (x < 0 || y < 0 || x >= frame.width || y >= frame.height) {
        throw InputError("pixel " + std::to_string(x) + "," + std::to_string(y) +
                         " is outside the " + std::to_string(frame.width) + "x" +
                         std::to_string(frame.height) + " frame; 0,0 is its top left");
    }
    return std::size_t(y) * frame.width + x;
}

/// convertRow(values, samples) makes each row from that of one of a frame's buffers.
template <class Sample, class Value, class ConvertRow>
ImageRows rowsOfBuffer(const Frame& frame, const Buffer<Value>& buffer, int channels,
                       const ConvertRow& convertRow) {
    constexpr SampleType kType = sizeof(Sample) == 1   ? SampleType::Unorm8
                                 : sizeof(Sample) == 2 ? SampleType::Unorm16
                                                       : SampleType::Float32;
    checkBufferSize(frame, buffer.size());
    return {{frame.width, frame.height},
            channels,
            kType,
            [&frame, &buffer, convertRow](int y, std::uint8_t* out) {
                convertRow(reinterpret_cast<const float*>(&buffer[indexIn(frame, 0, y)]),
                           reinterpret_cast<Sample*>(out));
            }};
}

ImageRows colorRows(const Frame& frame) {
    const auto convertRow = [&frame](const float* color, std::uint8_t* out) {
        const int width = frame.width;
        if (frame.colorSpace == ColorSpace::Linear) return encodeSrgbRow(color, width, out);
#pragma omp simd
        for (int i = 0; i < width * 4; ++i) out[i] = toUnorm<std::uint8_t>(color[i]);
    };
    return rowsOfBuffer<std::uint8_t>(frame, frame.color, 4, convertRow);
}

ImageRows depthRows(const Frame& frame) {
    // (eyeDepth - near) / (far - near) simplifies to near (1 - d) / (near + d (far - near)), which
    // cancels no digits and is exactly 1 on the background. An orthographic camera has just 1 - d.
    const DepthRange& range = frame.depthRange;
    const double nearPlane = range.orthographic ? 1 : range.nearPlane;
    const double span = range.orthographic ? 0 : range.farPlane - range.nearPlane;
    const auto convertRow = [=, width = frame.width](const float* depth, std::uint16_t* out) {
#pragma omp simd
        for (int x = 0; x < width; ++x) {
            const double d = depth[x];
            out[x] = toUnorm<std::uint16_t>(nearPlane * (1 - d) / (nearPlane + d * span));
        }
    };
    return rowsOfBuffer<std::uint16_t>(frame, frame.depth, 1, convertRow);
}

ImageRows depthBitsRows(const Frame& frame) {
    const auto convertRow = [&frame](const float* depth, std::uint8_t* out) {
        const std::size_t width = frame.width;
        for (std::size_t x = 0; x < width; ++x) {
            const std::uint32_t bytes = __builtin_bswap32(std::bit_cast<std::uint32_t>(depth[x]));
            std::memcpy(out + 4 * x, &bytes, 4);
        }
    };
    return rowsOfBuffer<std::uint8_t>(frame, frame.depth, 4, convertRow);
}

Image imageOfRows(const ImageRows& rows, int threads) {
    const int height = rows.size.height;
    Image image(rows.size.width, height, rows.channels, rows.type);
    // Bands are large enough that a small frame does not wake the other threads.
    const int bandRows = std::max(1, (1 << 17) / rows.size.width);
    parallelFor((height + bandRows - 1) / bandRows, threads, [&](std::size_t band, int) {
        const int top = static_cast<int>(band) * bandRows;
        for (int y = top; y < std::min(top + bandRows, height); ++y)
            rows.write(y, image.row<std::uint8_t>(y));
    });
    return image;
}

template <class Value>
Image floatImageOf(const Frame& frame, const Buffer<Value>& buffer, int channels) {
    const auto copyRow = [&frame](const float* values, float* out) {
        std::memcpy(out, values, sizeof(Value) * frame.width);
    };
    return imageOfRows(rowsOfBuffer<float>(frame, buffer, channels, copyRow), 1);
}

}  // namespace

void checkBufferSize(const Frame& frame, std::size_t size) {
    if (frame.width < 1 || frame.height < 1 || size != std::size_t(frame.width) * frame.height) {
        throw InputError(
            "a frame needs at least one pixel, and width x height values in each buffer");
    }
}

double DepthRange::eyeDepth(float depth) const {
    const double span = farPlane - nearPlane;
    return orthographic ? farPlane - depth * span
                        : nearPlane * farPlane / (nearPlane + depth * span);
}

const Vec4& Frame::colorAt(int x, int y) const { return color[indexIn(*this, x, y)]; }
float Frame::depthAt(int x, int y) const { return depth[indexIn(*this, x, y)]; }

Image colorImage(const Frame& frame, int threads) { return imageOfRows(colorRows(frame), threads); }
Image depthImage(const Frame& frame, int threads) { return imageOfRows(depthRows(frame), threads); }
Image depthBitsImage(const Frame& frame, int threads) {
    return imageOfRows(depthBitsRows(frame), threads);
}
Image floatColorImage(const Frame& frame) { return floatImageOf(frame, frame.color, 4); }
Image floatDepthImage(const Frame& frame) { return floatImageOf(frame, frame.depth, 1); }

std::string encodeColorPng(const Frame& frame, int threads) {
    return encodePngOfRows(colorRows(frame), threads);
}
std::string encodeDepthPng(const Frame& frame, int threads) {
    return encodePngOfRows(depthRows(frame), threads);
}
std::string encodeDepthBitsPng(const Frame& frame, int threads) {
    return encodePngOfRows(depthBitsRows(frame), threads);
}

}  // namespace plumbline
