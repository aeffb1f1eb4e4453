// Exact mode's textures: all in one image of floats, which gpu/library/exact_sampler.hlsl filters.
#pragma once

#include <array>
#include <map>
#include <span>
#include <vector>

#include "gpu/vulkan/arena.h"
#include "plumbline/texture/texture.h"

namespace plumbline::gpu {

using Int4 = std::array<std::int32_t, 4>;

class TexelPool {
public:
    /// Gives the texture a place, if it has none. Returns its ir::UniformWord::Role::Storage.
    Int4 add(const Texture& texture);
    /// Likewise, in rows of its own, so that it can be replaced.
    void addReplaceable(const Texture& texture);
    /// Throws EnvironmentError if the textures do not fit one image of the device.
    VkImageView upload(Arena& arena);
    /// Gives its place the texels of another of the same size and format.
    void replace(const Device& device, const Texture& texture, const Texture& contents) const;

private:
    std::map<const Texture*, std::size_t> starts_;
    std::vector<const Texture*> order_;
    std::size_t size_ = 0;
    DeviceImage image_;
};

/// One row of one of the texture's levels, as the CPU's sampler holds it before filtering: sRGB
/// channels decoded, and other integer channels as whole numbers.
void readUnscaledRow(const Texture& texture, const Image& level, int y, std::span<Vec4> texels);

}  // namespace plumbline::gpu
