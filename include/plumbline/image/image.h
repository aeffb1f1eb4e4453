// An image as a file holds it: samples in rows, with no meaning attached.
#pragma once

#include <cstddef>
#include <cstdint>

#include "plumbline/base/buffer.h"
#include "plumbline/base/types.h"

namespace plumbline {

enum class SampleType { Unorm8, Unorm16, Float32 };

constexpr std::size_t bytesPerSample(SampleType type) {
    return type == SampleType::Unorm8 ? 1 : type == SampleType::Unorm16 ? 2 : 4;
}

/// Rows run from the top down, without padding. Samples are interleaved, in the machine's byte
/// order. One channel is grey, two are grey and alpha, three RGB and four RGBA.
class Image {
public:
    Image() = default;
    /// The samples start unset.
    Image(int width, int height, int channels, SampleType type);

    int width() const { return width_; }
    int height() const { return height_; }
    int channels() const { return channels_; }
    SampleType type() const { return type_; }
    std::size_t rowBytes() const { return std::size_t(width_) * channels_ * bytesPerSample(type_); }

    /// T is std::uint8_t, std::uint16_t or float, as `type()` says; std::uint8_t also gives bytes.
    template <class T>
    T* row(int y) {
        return reinterpret_cast<T*>(bytes_.data() + rowBytes() * y);
    }
    template <class T>
    const T* row(int y) const {
        return reinterpret_cast<const T*>(bytes_.data() + rowBytes() * y);
    }

    /// One sample as stored: 0 to 255, 0 to 65535, or the float.
    float sample(int x, int y, int channel) const;
    /// One pixel as RGBA, with 255 or 65535 as 1. Grey fills RGB, and a missing alpha is 1.
    Vec4 rgba(int x, int y) const;
    /// Stores as many channels as the image has, rounded to nearest. Grey takes R.
    void setRgba(int x, int y, const Vec4& value);

    /// The same shape and the same bits.
    friend bool operator==(const Image&, const Image&) = default;

private:
    int width_ = 0;
    int height_ = 0;
    int channels_ = 0;
    SampleType type_ = SampleType::Unorm8;
    Buffer<std::uint8_t> bytes_;
};

}  // namespace plumbline
