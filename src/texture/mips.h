// Texels that are made from others: each mip level, and the seams of a cube.
#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "texture/srgb_table.h"

namespace plumbline {

/// One level inside a texture's storage. Rows and columns -1 and `size` are its border.
template <class Sample>
struct LevelView {
    using Texel = std::array<Sample, 4>;

    Texel* origin;
    int width;
    int height;

    Texel* row(int y) const { return origin + static_cast<std::ptrdiff_t>(y) * (width + 2); }
};

/// Sets the first `channels` channels of each texel of `coarse` to the area-weighted mean of
/// `fine`, rounded to nearest with ties up. With `srgb`, colour is averaged as linear light. Sample
/// is std::uint8_t, std::uint16_t or float.
template <class Sample>
void reduceLevel(const LevelView<Sample>& fine, const LevelView<Sample>& coarse, int channels,
                 const SrgbTable* srgb);

/// The same in three dimensions, from one level's slices to the next one's.
template <class Sample>
void reduceVolume(std::span<const LevelView<Sample>> fine,
                  std::span<const LevelView<Sample>> coarse, int channels, const SrgbTable* srgb);

/// Fills the borders of a cube's six faces from their neighbours. Beyond a corner, where only three
/// texels meet, it is their mean.
template <class Sample>
void joinCubeFaces(std::span<const LevelView<Sample>> faces, const SrgbTable* srgb);

}  // namespace plumbline
