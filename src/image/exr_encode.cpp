// Writes OpenEXR in its simplest form: one part, uncompressed scanlines, 32-bit floats. Every bit
// survives, any reader takes it, and no library's version can change the bytes.
#include <array>
#include <cstring>

#include "image/codecs.h"
#include "plumbline/base/error.h"
#include "plumbline/image/image_file.h"

namespace plumbline {
namespace {

/// The values' bytes, in a row.
template <class... Values>
std::string packed(Values... values) {
    std::string bytes;
    (bytes.append(reinterpret_cast<const char*>(&values), sizeof values), ...);
    return bytes;
}

std::string exrAttribute(const std::string& name, const std::string& type,
                         const std::string& value) {
    return name + '\0' + type + '\0' + packed(static_cast<std::int32_t>(value.size())) + value;
}

std::string exrHeader(int width, int height, int channelCount) {
    // The format sorts channels by name, which happens to be the reverse of an Image's order.
    constexpr std::array<std::string_view, 4> kNames = {"Y", "AY", "BGR", "ABGR"};
    constexpr std::int32_t kFloat = 2;
    std::string channels;
    for (const char name : kNames[channelCount - 1]) {
        channels += packed(name, '\0', kFloat, 0, 1, 1);  // No subsampling.
    }
    const std::string window = packed(0, 0, width - 1, height - 1);
    return std::string(kExrSignature) + packed(2) +  // The version.
           exrAttribute("channels", "chlist", channels + '\0') +
           exrAttribute("compression", "compression", packed('\0')) +
           exrAttribute("dataWindow", "box2i", window) +
           exrAttribute("displayWindow", "box2i", window) +
           exrAttribute("lineOrder", "lineOrder", packed('\0')) +
           exrAttribute("pixelAspectRatio", "float", packed(1.0f)) +
           exrAttribute("screenWindowCenter", "v2f", packed(0.0f, 0.0f)) +
           exrAttribute("screenWindowWidth", "float", packed(1.0f)) + '\0';
}

std::string encodeExrSamples(int width, int height, int channels, const float* samples) {
    std::string file = exrHeader(width, height, channels);
    std::string planes(sizeof(float) * width * channels, '\0');
    const std::uint64_t firstLine = file.size() + sizeof(std::uint64_t) * height;
    const std::uint64_t lineBytes = 2 * sizeof(std::int32_t) + planes.size();
    file.reserve(firstLine + lineBytes * height);
    for (int y = 0; y < height; ++y) file += packed(firstLine + lineBytes * y);

    for (int y = 0; y < height; ++y, samples += std::size_t(width) * channels) {
        char* out = planes.data();
        for (int channel = channels - 1; channel >= 0; --channel) {
            for (int x = 0; x < width; ++x, out += sizeof(float)) {
                std::memcpy(out, &samples[x * channels + channel], sizeof(float));
            }
        }
        file.append(packed(y, static_cast<std::int32_t>(planes.size()))).append(planes);
    }
    return file;
}

}  // namespace

std::string encodeExr(const Image& image) {
    if (image.type() != SampleType::Float32) {
        throw InputError("an EXR holds a float image; write an 8- or 16-bit image as PNG");
    }
    return encodeExrSamples(image.width(), image.height(), image.channels(), image.row<float>(0));
}

std::string encodeColorExr(const Frame& frame) {
    checkBufferSize(frame, frame.color.size());
    return encodeExrSamples(frame.width, frame.height, 4,
                            reinterpret_cast<const float*>(frame.color.data()));
}

std::string encodeDepthExr(const Frame& frame) {
    checkBufferSize(frame, frame.depth.size());
    return encodeExrSamples(frame.width, frame.height, 1, frame.depth.data());
}

}  // namespace plumbline
