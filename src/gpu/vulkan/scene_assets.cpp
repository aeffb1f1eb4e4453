#include "gpu/vulkan/scene_assets.h"

#include <cmath>
#include <cstring>

#include "base/text.h"
#include "gpu/vulkan/texel_pool.h"
#include "plumbline/base/error.h"
#include "plumbline/scene/scene_check.h"

namespace plumbline::gpu {
namespace {

/// No device has a 16-bit sRGB format, so such a texture is decoded to floats.
VkFormat formatOf(const Texture& texture) {
    if (texture.sampleType() == SampleType::Unorm8) {
        return texture.isSrgb() ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8G8B8A8_UNORM;
    }
    const bool keepsIntegers = texture.sampleType() == SampleType::Unorm16 && !texture.isSrgb();
    return keepsIntegers ? VK_FORMAT_R16G16B16A16_UNORM : VK_FORMAT_R32G32B32A32_SFLOAT;
}

/// Such as an unset texture. 16-bit floats hold it to within a sixteenth of 1/255.
bool isOnePlainTexel(const Texture& texture) {
    if (texture.sampleType() != SampleType::Float32) return false;
    if (texture.width() != 1 || texture.height() != 1) return false;
    for (int layer = 0; layer < texture.layers(); ++layer) {
        for (const float value : texture.level(0, layer).rgba(0, 0)) {
            if (!(value >= 0 && value <= 1)) return false;
        }
    }
    return true;
}

/// Every device filters 8-bit textures and 16-bit floats. The other formats are optional.
VkFormat filterableFormatOf(const Texture& texture, const Device& device) {
    if (device.canFilter(formatOf(texture))) return formatOf(texture);
    if (isOnePlainTexel(texture)) return VK_FORMAT_R16G16B16A16_SFLOAT;
    throw EnvironmentError("the Vulkan device cannot filter the format of the texture " +
                           inQuotes(texture.name()) + "; use exact mode or an 8-bit image");
}

/// The nearest 16-bit float to a value from 0 to 1.
std::uint16_t halfBitsOf(float value) {
    int exponent = 0;
    std::frexp(std::max(value, 0x1p-14f), &exponent);
    // The leading bit of a normal number carries into the exponent's field.
    const long steps = std::lrint(std::ldexp(value, 11 - exponent));
    return static_cast<std::uint16_t>(((exponent + 13) << 10) + steps);
}

void uploadHalfTexel(const Device& device, const DeviceImage& image, const Vec4& texel) {
    const std::array bits = {halfBitsOf(texel[0]), halfBitsOf(texel[1]), halfBitsOf(texel[2]),
                             halfBitsOf(texel[3])};
    uploadRows(device, image, {}, sizeof bits,
               [&](std::byte* rows) { std::memcpy(rows, bits.data(), sizeof bits); });
}

// Images run from the top down, and v from the bottom up. On a cube's faces it runs down.
void uploadTextureLevel(const Device& device, const DeviceImage& image, const Texture& texture,
                        int level, int layer) {
    const Image source = texture.level(level, layer);
    if (image.shape.format == VK_FORMAT_R16G16B16A16_SFLOAT) {
        return uploadHalfTexel(device, image, source.rgba(0, 0));
    }
    const bool decodes = source.type() == SampleType::Unorm16 && texture.isSrgb();
    const std::size_t rowBytes = decodes ? source.width() * sizeof(Vec4) : source.rowBytes();
    const ImageRows all = {std::uint32_t(level), std::uint32_t(layer), 0,
                           std::uint32_t(source.height())};
    uploadRows(device, image, all, rowBytes * source.height(), [&](std::byte* rows) {
        for (int row = 0; row < source.height(); ++row, rows += rowBytes) {
            const int y =
                image.shape.view == VK_IMAGE_VIEW_TYPE_CUBE ? row : source.height() - 1 - row;
            if (!decodes) {
                std::memcpy(rows, source.row<std::uint8_t>(y), rowBytes);
                continue;
            }
            const std::span texels(reinterpret_cast<Vec4*>(rows), source.width());
            readUnscaledRow(texture, source, y, texels);
            for (Vec4& texel : texels) texel[3] /= 65535;
        }
    });
}

void uploadTexture(const Device& device, const DeviceImage& image, const Texture& texture) {
    for (std::uint32_t level = 0; level < image.shape.levels; ++level) {
        const std::uint32_t layers =
            std::max(image.shape.layers >> (image.shape.isVolume() ? level : 0), 1U);
        for (std::uint32_t layer = 0; layer < layers; ++layer)
            uploadTextureLevel(device, image, texture, static_cast<int>(level),
                               static_cast<int>(layer));
    }
}

}  // namespace

VkBuffer SceneAssets::vertices(const Mesh& mesh, const std::vector<MeshAttribute>& attributes) {
    VkBuffer& handle = vertices_[{&mesh, attributes}];
    if (handle != VK_NULL_HANDLE) return handle;
    const auto fill = [&](std::byte* memory) {
        auto* next = reinterpret_cast<Vec4*>(memory);
        for (std::size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
            for (const MeshAttribute attribute : attributes) {
                *next++ = attributeOf(mesh, attribute, vertex);
            }
        }
    };
    return handle = arena_.filledBuffer(
               mesh.positions.size() * attributes.size() * sizeof(Vec4),
               VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT, fill);
}

VkBuffer SceneAssets::indices(const Mesh& mesh) {
    VkBuffer& handle = indices_[&mesh];
    if (handle != VK_NULL_HANDLE) return handle;
    checkMesh(mesh);  // A device does not check indices.
    const std::size_t bytes = mesh.indices.size() * sizeof(std::uint32_t);
    // The pre-pass reads four at a time.
    return handle = arena_.filledBuffer(
               (bytes + 15) / 16 * 16,
               VK_BUFFER_USAGE_INDEX_BUFFER_BIT | VK_BUFFER_USAGE_STORAGE_BUFFER_BIT,
               [&](std::byte* memory) { std::memcpy(memory, mesh.indices.data(), bytes); });
}

VkImageView SceneAssets::texture(const Texture& texture, bool asArray) {
    DeviceImage& image = textures_[{&texture, asArray}];
    if (image.view != VK_NULL_HANDLE) return image.view;
    const TextureShape kind = texture.settings().shape;
    const VkImageViewType view = kind == TextureShape::Cube     ? VK_IMAGE_VIEW_TYPE_CUBE
                                 : kind == TextureShape::Volume ? VK_IMAGE_VIEW_TYPE_3D
                                 : asArray                      ? VK_IMAGE_VIEW_TYPE_2D_ARRAY
                                                                : VK_IMAGE_VIEW_TYPE_2D;
    const int layers = view == VK_IMAGE_VIEW_TYPE_2D ? 1 : texture.layers();
    const ImageShape shape = {
        filterableFormatOf(texture, arena_.device()), static_cast<std::uint32_t>(texture.width()),
        static_cast<std::uint32_t>(texture.height()), static_cast<std::uint32_t>(texture.levels()),
        static_cast<std::uint32_t>(layers),           view};
    image = arena_.image("the texture " + inQuotes(texture.name()), shape,
                         VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    uploadTexture(arena_.device(), image, texture);
    return image.view;
}

void SceneAssets::replace(const Texture& texture, const Texture& contents) {
    for (const bool asArray : {false, true}) {
        const auto found = textures_.find({&texture, asArray});
        if (found != textures_.end()) uploadTexture(arena_.device(), found->second, contents);
    }
}

VkSampler SceneAssets::sampler(const SamplerSettings& settings) {
    VkSampler& sampler = samplers_[settings];
    if (sampler != VK_NULL_HANDLE) return sampler;
    const VkSamplerAddressMode modes[] = {VK_SAMPLER_ADDRESS_MODE_REPEAT,
                                          VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
                                          VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT};
    const VkSamplerAddressMode mode = modes[static_cast<int>(settings.wrap)];
    const VkFilter filter = settings.filter == Filter::Point ? VK_FILTER_NEAREST : VK_FILTER_LINEAR;
    return sampler = makeSampler({.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                  .magFilter = filter,
                                  .minFilter = filter,
                                  .mipmapMode = settings.filter == Filter::Trilinear
                                                    ? VK_SAMPLER_MIPMAP_MODE_LINEAR
                                                    : VK_SAMPLER_MIPMAP_MODE_NEAREST,
                                  .addressModeU = mode,
                                  .addressModeV = mode,
                                  .addressModeW = mode,
                                  .maxLod = VK_LOD_CLAMP_NONE});
}

VkSampler SceneAssets::shadowSampler() {
    if (shadowSampler_ != VK_NULL_HANDLE) return shadowSampler_;
    if (!arena_.device().physical().hasComparisonSamplers) {
        throw EnvironmentError(
            "the Vulkan device has no comparison samplers (mutableComparisonSamplers), which a "
            "shader that reads shadows needs in native mode; use exact mode, or another device");
    }
    return shadowSampler_ = makeSampler({.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                         .magFilter = VK_FILTER_LINEAR,
                                         .minFilter = VK_FILTER_LINEAR,
                                         .addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
                                         .addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
                                         .compareEnable = VK_TRUE,
                                         .compareOp = VK_COMPARE_OP_GREATER_OR_EQUAL});
}

VkSampler SceneAssets::makeSampler(const VkSamplerCreateInfo& info) {
    const Device& device = arena_.device();
    return device.create(arena_.lifetime(), info, device.api().CreateSampler,
                         device.api().DestroySampler);
}

}  // namespace plumbline::gpu
