#include "gpu/vulkan/texel_pool.h"

#include <algorithm>
#include <cstring>

namespace plumbline::gpu {
namespace {

constexpr std::size_t kPoolWidth = 8192;

std::size_t texelsInLevel(const TexelLayout& layout, int level) {
    return std::size_t(layout.width[level]) * layout.height[level] * layout.layers;
}

template <class Code>
void widenCodes(const Code* codes, const float* srgbToLinear, std::span<Vec4> texels) {
    for (Vec4& texel : texels) {
        for (int channel = 0; channel < 4; ++channel, ++codes) {
            const bool decodes = srgbToLinear != nullptr && channel < 3;
            texel[channel] = decodes ? srgbToLinear[*codes] : static_cast<float>(*codes);
        }
    }
}

/// An entry for each level, then each level's layers, with rows from v = 0 up.
void writeTexture(const Texture& texture, std::size_t start, Vec4* pool) {
    const TexelLayout& layout = texture.layout();
    std::size_t next = start + layout.levels;
    for (int level = 0; level < layout.levels; ++level) {
        const Int4 entry = {layout.width[level], layout.height[level], static_cast<int>(next), 0};
        std::memcpy(&pool[start + level], &entry, sizeof entry);
        for (int layer = 0; layer < layout.layers; ++layer) {
            const Image image = texture.level(level, layer);
            for (int y = image.height() - 1; y >= 0; --y, next += image.width()) {
                readUnscaledRow(texture, image, y, std::span(pool + next, image.width()));
            }
        }
    }
}

}  // namespace

Int4 TexelPool::add(const Texture& texture) {
    const auto [entry, isNew] = starts_.try_emplace(&texture, size_);
    for (int level = 0; isNew && level < texture.levels(); ++level) {
        size_ += 1 + texelsInLevel(texture.layout(), level);
    }
    const SampleType type = texture.sampleType();
    const int bits = type == SampleType::Float32 ? 0 : 8 * static_cast<int>(bytesPerSample(type));
    return {static_cast<std::int32_t>(entry->second), bits, texture.isSrgb() ? 1 : 0, 0};
}

VkImageView TexelPool::upload(Arena& arena) const {
    const Device& device = arena.device();
    const std::size_t rows = size_ / kPoolWidth + 1;
    device.require("the number of texels in the scene's textures, mips included,",
                   rows * kPoolWidth,
                   kPoolWidth * std::min<std::size_t>(device.physical().limits.maxImageDimension2D,
                                                      kPoolWidth));
    const DeviceImage image =
        arena.image("the image that holds the textures",
                    {VK_FORMAT_R32G32B32A32_SINT, kPoolWidth, static_cast<std::uint32_t>(rows)},
                    VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    uploadLevel(device, image, 0, 0, rows * kPoolWidth * sizeof(Vec4), [&](std::byte* memory) {
        for (const auto& [texture, start] : starts_) {
            writeTexture(*texture, start, reinterpret_cast<Vec4*>(memory));
        }
    });
    return image.view;
}

Int4 shapeOf(const Texture& texture) {
    return {texture.width(), texture.height(), texture.levels(), texture.layers()};
}

Int4 stateOf(const SamplerSettings& settings) {
    return {settings.wrap == Wrap::Repeat, settings.wrap == Wrap::Mirror,
            settings.filter == Filter::Point, settings.filter == Filter::Trilinear};
}

void readUnscaledRow(const Texture& texture, const Image& level, int y, std::span<Vec4> texels) {
    const float* table = texture.isSrgb() ? texture.layout().srgbToLinear : nullptr;
    switch (level.type()) {
        case SampleType::Unorm8: return widenCodes(level.row<std::uint8_t>(y), table, texels);
        case SampleType::Unorm16: return widenCodes(level.row<std::uint16_t>(y), table, texels);
        case SampleType::Float32:
            std::memcpy(texels.data(), level.row<float>(y), texels.size_bytes());
    }
}

}  // namespace plumbline::gpu
