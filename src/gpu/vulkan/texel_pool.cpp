#include "gpu/vulkan/texel_pool.h"

#include <algorithm>
#include <cstring>

namespace plumbline::gpu {
namespace {

constexpr std::size_t kPoolWidth = 8192;
constexpr std::size_t kMaxPoolRows = 16383;  // Under 2 GiB, since drivers address it in 32 bits.
constexpr std::size_t kSliceRows = 16;

/// A cube's faces keep a border of their neighbours' texels. Other textures wrap by index.
int borderOf(const Texture& texture) {
    return texture.settings().shape == TextureShape::Cube ? 1 : 0;
}

std::size_t texelsInLevel(const Texture& texture, int level) {
    const TexelLayout& layout = texture.layout();
    const int borders = 2 * borderOf(texture);
    return std::size_t(layout.width[level] + borders) * (layout.height[level] + borders) *
           layout.layers;
}

std::size_t inWholeRows(std::size_t texels) {
    return (texels + kPoolWidth - 1) / kPoolWidth * kPoolWidth;
}

template <class Channel>
void widenChannels(const Channel* stored, const float* srgbToLinear, std::span<Vec4> texels) {
    for (Vec4& texel : texels) {
        for (int channel = 0; channel < 4; ++channel, ++stored) {
            const bool destored = srgbToLinear != nullptr && channel < 3;
            texel[channel] = destored ? srgbToLinear[*stored] : static_cast<float>(*stored);
        }
    }
}

/// Fills the pool from the start of a row, and sends it to the device a slice at a time.
class PoolWriter {
public:
    PoolWriter(const Device& device, const DeviceImage& pool, std::size_t firstRow)
        : device_(device), pool_(pool), sentRows_(static_cast<std::uint32_t>(firstRow)) {}

    /// An entry for each level, then each level's layers, with rows from v = 0 up.
    void write(const Texture& texture, std::size_t table) {
        const TexelLayout& layout = texture.layout();
        extend(table - sentRows_ * kPoolWidth - pending_.size());
        std::size_t start = table + layout.levels;
        for (int level = 0; level < layout.levels; start += texelsInLevel(texture, level++)) {
            const Int4 entry = {layout.width[level], layout.height[level], static_cast<int>(start),
                                borderOf(texture)};
            std::memcpy(extend(1).data(), &entry, sizeof entry);
        }
        for (int level = 0; level < layout.levels; ++level) {
            for (int layer = 0; layer < layout.layers; ++layer) {
                const Image image = borderOf(texture) > 0 ? texture.levelWithBorder(level, layer)
                                                          : texture.level(level, layer);
                for (int y = image.height() - 1; y >= 0; --y) {
                    readUnscaledRow(texture, image, y, extend(image.width()));
                }
            }
        }
    }

    void finish() {
        extend(inWholeRows(pending_.size()) - pending_.size());
        sendWholeRows();
    }

private:
    std::span<Vec4> extend(std::size_t texels) {
        if (pending_.size() >= kSliceRows * kPoolWidth) sendWholeRows();
        pending_.resize(pending_.size() + texels);
        return std::span(pending_).last(texels);
    }

    void sendWholeRows() {
        const auto rows = static_cast<std::uint32_t>(pending_.size() / kPoolWidth);
        if (rows == 0) return;
        const std::size_t bytes = rows * kPoolWidth * sizeof(Vec4);
        uploadRows(device_, pool_, {0, 0, sentRows_, rows}, bytes,
                   [&](std::byte* memory) { std::memcpy(memory, pending_.data(), bytes); });
        pending_.erase(pending_.begin(), pending_.begin() + std::ptrdiff_t(rows * kPoolWidth));
        sentRows_ += rows;
    }

    const Device& device_;
    const DeviceImage& pool_;
    std::vector<Vec4> pending_;
    std::uint32_t sentRows_;
};

}  // namespace

Int4 TexelPool::add(const Texture& texture) {
    const auto [entry, isNew] = starts_.try_emplace(&texture, size_);
    if (isNew) order_.push_back(&texture);
    for (int level = 0; isNew && level < texture.levels(); ++level) {
        size_ += 1 + texelsInLevel(texture, level);
    }
    const SampleType type = texture.sampleType();
    const int bits = type == SampleType::Float32 ? 0 : 8 * static_cast<int>(bytesPerSample(type));
    return {static_cast<std::int32_t>(entry->second), bits, texture.isSrgb() ? 1 : 0,
            borderOf(texture)};
}

void TexelPool::addReplaceable(const Texture& texture) {
    size_ = inWholeRows(size_);
    add(texture);
    size_ = inWholeRows(size_);
}

void TexelPool::replace(const Device& device, const Texture& texture,
                        const Texture& contents) const {
    PoolWriter writer(device, image_, starts_.at(&texture) / kPoolWidth);
    writer.write(contents, starts_.at(&texture));
    writer.finish();
}

VkImageView TexelPool::upload(Arena& arena) {
    const Device& device = arena.device();
    const std::size_t rows = size_ / kPoolWidth + 1;
    device.require("the number of texels in the scene's textures, mips included,",
                   rows * kPoolWidth,
                   kPoolWidth * std::min<std::size_t>(device.physical().limits.maxImageDimension2D,
                                                      kMaxPoolRows));
    image_ =
        arena.image("the image that holds the textures",
                    {VK_FORMAT_R32G32B32A32_SINT, kPoolWidth, static_cast<std::uint32_t>(rows)},
                    VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    PoolWriter writer(device, image_, 0);
    for (const Texture* texture : order_) writer.write(*texture, starts_.at(texture));
    writer.finish();
    return image_.view;
}

void readUnscaledRow(const Texture& texture, const Image& level, int y, std::span<Vec4> texels) {
    const float* table = texture.isSrgb() ? texture.layout().srgbToLinear : nullptr;
    switch (level.type()) {
        case SampleType::Unorm8: return widenChannels(level.row<std::uint8_t>(y), table, texels);
        case SampleType::Unorm16: return widenChannels(level.row<std::uint16_t>(y), table, texels);
        case SampleType::Float32:
            std::memcpy(texels.data(), level.row<float>(y), texels.size_bytes());
    }
}

}  // namespace plumbline::gpu
