#include "raster/target_format.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "image/srgb_encoder.h"
#include "image/unorm.h"
#include "raster/four.h"

namespace plumbline {
namespace {

/// Floats with five bits of exponent.
class SmallFloats {
public:
    explicit SmallFloats(ColorFormat format)
        : isSigned_(format == ColorFormat::Rgba16f),
          lastBit_(1 << (isSigned_ ? FourInts{13, 13, 13, 13} : FourInts{17, 17, 18, 23})),
          least_(__builtin_convertvector(lastBit_, FourFloats) * 0x1p-37f),
          perLeast_(1 / least_),
          greatest_(std::bit_cast<FourFloats>(0x47800000 - lastBit_)) {}

    /// Towards zero, so a finite number stays finite.
    Vec4 rounded(const Vec4& color) const {
        const auto bits = std::bit_cast<FourInts>(color);
        const FourInts sizeBits = bits & 0x7fffffff;
        const auto size = std::bit_cast<FourFloats>(sizeBits);
        const FourFloats held = size < greatest_ ? size : greatest_;
        const FourInts isDenormal = held < 0x1p-14f;
        const FourInts units =
            __builtin_convertvector((isDenormal ? held : FourFloats{}) * perLeast_, FourInts);
        const FourFloats denormal = __builtin_convertvector(units, FourFloats) * least_;
        FourInts result = isDenormal ? std::bit_cast<FourInts>(denormal)
                                     : std::bit_cast<FourInts>(held) & -lastBit_;
        result = sizeBits == kInfinity ? sizeBits : result;
        result = isSigned_ ? result | (bits ^ sizeBits) : result & (bits >= 0);
        auto channels = std::bit_cast<Vec4>(sizeBits > kInfinity ? bits : result);
        if (!isSigned_) channels[3] = 1;
        return channels;
    }

    Vec4 step(const Vec4& color) const {
        const auto power = std::bit_cast<FourFloats>(std::bit_cast<FourInts>(color) & kInfinity);
        auto steps = std::bit_cast<Vec4>(power > 0x1p-14f ? power * 0x1p14f * least_ : least_);
        if (!isSigned_) steps[3] = 0;
        return steps;
    }

private:
    static constexpr std::int32_t kInfinity = 0x7f800000;

    bool isSigned_;
    FourInts lastBit_;  ///< The lowest of a float32's bits that they keep.
    FourFloats least_;  ///< The least denormal.
    FourFloats perLeast_;
    FourFloats greatest_;
};

ChannelValues makeChannelValues(bool isSrgb) {
    ChannelValues channel = {};
    for (int stored = 1; stored < 256; ++stored) {
        const auto decoded = [&](double at) {
            return isSrgb ? portable::srgbToLinear(at / 255) : at / 255;
        };
        channel.values[stored] = static_cast<float>(decoded(stored));
        channel.firstFloats[stored] =
            std::bit_cast<float>(bitsOfFirstFloatFrom(decoded(stored - 0.5)));
    }
    return channel;
}

void roundToBytes(std::span<Vec4> colors, bool isSrgb) {
    const SrgbEncoder& encoder = SrgbEncoder::instance();
    const std::array<float, 256>& plain = ChannelValues::of(false).values;
    const std::array<float, 256>& encoded = ChannelValues::of(true).values;
    for (Vec4& color : colors) {
#pragma GCC unroll 4
        for (int i = 0; i < 4; ++i) {
            color[i] = isSrgb && i < 3 ? encoded[encoder.code(SrgbEncoder::clampedBits(color[i]))]
                                       : plain[toUnorm<std::uint8_t>(color[i])];
        }
    }
}

}  // namespace

const ChannelValues& ChannelValues::of(bool isSrgb) {
    static const std::array<ChannelValues, 2> both = {makeChannelValues(false),
                                                      makeChannelValues(true)};
    return both[isSrgb ? 1 : 0];
}

void TargetFormat::round(std::span<Vec4> colors) const {
    if (!rounds()) return;
    if (color == ColorFormat::Rgba8) return roundToBytes(colors, isSrgb);
    static const SmallFloats kHalves(ColorFormat::Rgba16f);
    static const SmallFloats kPacked(ColorFormat::R11g11b10);
    const SmallFloats floats = color == ColorFormat::Rgba16f ? kHalves : kPacked;
    for (Vec4& value : colors) value = floats.rounded(value);
}

Vec4 TargetFormat::step(const Vec4& value) const {
    if (!rounds()) return {};
    Vec4 steps = rounded(value);
    if (color != ColorFormat::Rgba8) return SmallFloats(color).step(steps);
    for (int i = 0; i < 4; ++i) {
        const std::array<float, 256>& values = ChannelValues::of(isSrgb && i < 3).values;
        const auto* next = std::upper_bound(values.data(), &values.back(), steps[i]);
        steps[i] = next[0] - next[-1];
    }
    return steps;
}

}  // namespace plumbline
