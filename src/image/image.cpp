#include "plumbline/image/image.h"

#include <string>

#include "image/unorm.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

float largestSample(SampleType type) {
    return type == SampleType::Unorm8 ? 255.0f : type == SampleType::Unorm16 ? 65535.0f : 1.0f;
}

}  // namespace

Image::Image(int width, int height, int channels, SampleType type)
    : width_(width), height_(height), channels_(channels), type_(type) {
    if (width < 1 || height < 1 || channels < 1 || channels > 4) {
        throw InputError("an image needs at least 1x1 pixels and 1 to 4 channels, not " +
                         std::to_string(width) + "x" + std::to_string(height) + " and " +
                         std::to_string(channels));
    }
    bytes_.resize(rowBytes() * height);
}

float Image::sample(int x, int y, int channel) const {
    const int i = x * channels_ + channel;
    switch (type_) {
        case SampleType::Unorm8: return row<std::uint8_t>(y)[i];
        case SampleType::Unorm16: return row<std::uint16_t>(y)[i];
        case SampleType::Float32: break;
    }
    return row<float>(y)[i];
}

Vec4 Image::rgba(int x, int y) const {
    const auto at = [&](int channel) { return sample(x, y, channel) / largestSample(type_); };
    const float alpha = channels_ % 2 == 0 ? at(channels_ - 1) : 1.0f;
    return channels_ < 3 ? Vec4{at(0), at(0), at(0), alpha} : Vec4{at(0), at(1), at(2), alpha};
}

void Image::setRgba(int x, int y, const Vec4& value) {
    for (int channel = 0; channel < channels_; ++channel) {
        const float v = value[channels_ == 2 && channel == 1 ? 3 : channel];
        const int i = x * channels_ + channel;
        switch (type_) {
            case SampleType::Unorm8: row<std::uint8_t>(y)[i] = toUnorm<std::uint8_t>(v); break;
            case SampleType::Unorm16: row<std::uint16_t>(y)[i] = toUnorm<std::uint16_t>(v); break;
            case SampleType::Float32: row<float>(y)[i] = v; break;
        }
    }
}

}  // namespace plumbline
