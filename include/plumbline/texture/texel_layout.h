// A texture as the sampler sees it.
#pragma once

#include <cstdint>

namespace plumbline {

enum class Wrap { Repeat, Clamp, Mirror };

enum class Filter {
    Point,      ///< One texel of the nearest mip level.
    Bilinear,   ///< Four texels of the nearest mip level.
    Trilinear,  ///< Four texels of each of two levels.
};

enum class TexelFormat {
    Grey8Footprint,  ///< Opaque grey. A texel holds its whole 2x2 footprint, which is one load.
    Grey16Footprint,
    Rgba8,
    Rgba16,
    Rgba32Float,
};

/// Rows run from v = 0 up. Each level has a border one texel wide that holds what wrapping would
/// fetch there, so a bilinear footprint is always two adjacent texels of two adjacent rows.
struct TexelLayout {
    static constexpr int kMaxLevels = 16;

    std::int32_t width[kMaxLevels] = {};
    std::int32_t height[kMaxLevels] = {};
    /// The index of each level's texel (0, 0) in layer 0. A row is width + 2 texels long.
    std::int32_t origin[kMaxLevels] = {};
    std::int32_t layerTexels = 0;
    std::int32_t layers = 1;
    std::int32_t levels = 1;

    const void* texels = nullptr;
    TexelFormat format = TexelFormat::Rgba8;
    Wrap wrap = Wrap::Repeat;
    Filter filter = Filter::Trilinear;
    bool srgb = false;
    bool opaque = false;  ///< Every alpha is 1, so it need not be filtered.
    /// If `srgb`, the linear value of each 8- or 16-bit value.
    const float* srgbToLinear = nullptr;
};

}  // namespace plumbline
