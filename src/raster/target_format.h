// What a pass's colour target can hold (D3D11.3 section 3.2). A colour stays four linear floats,
// rounded to a value that the format has. gpu/library/exact_format.hlsl is the same for a device.
#pragma once

#include <array>
#include <span>

#include "plumbline/scene/scene.h"

namespace plumbline {

/// The 256 values that an 8-bit channel can hold.
struct ChannelValues {
    static const ChannelValues& of(bool isSrgb);

    std::array<float, 256> values;
    std::array<float, 256> firstFloats;  ///< The least that rounds to each.
};

struct TargetFormat {
    int samples = 1;
    ColorFormat color = ColorFormat::Float32;
    bool isSrgb = false;  ///< Rgba8's colour channels are encoded.

    bool rounds() const { return color != ColorFormat::Float32; }
    /// One sample of four floats.
    bool isPlain() const { return samples == 1 && !rounds(); }

    /// Rounding twice changes nothing more.
    void round(std::span<Vec4> colors) const;
    Vec4 rounded(Vec4 value) const {
        if (rounds()) round({&value, 1});
        return value;
    }
    /// In each channel, the gap from `value`, once rounded, to the format's next larger magnitude.
    /// It is 0 for float32.
    Vec4 step(const Vec4& value) const;
};

/// Of the colour pass. The shadow map and the depth texture have the default one.
inline TargetFormat targetFormatOf(const Scene& scene) {
    return {scene.msaa, scene.colorFormat,
            scene.colorFormat == ColorFormat::Rgba8 && scene.colorSpace == ColorSpace::Linear};
}

}  // namespace plumbline
