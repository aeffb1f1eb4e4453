// A scene's meshes and textures on the device, in the forms that a game would give them.
#pragma once

#include <map>
#include <vector>

#include "gpu/vulkan/arena.h"
#include "scene/material_binding.h"

namespace plumbline::gpu {

/// Uploads each when it is first asked for.
class SceneAssets {
public:
    explicit SceneAssets(Arena& arena) : arena_(arena) {}

    /// A float4 for each attribute of each vertex.
    VkBuffer vertices(const Mesh& mesh, const std::vector<MeshAttribute>& attributes);
    VkBuffer indices(const Mesh& mesh);

    VkImageView texture(const Texture& texture, bool asArray);
    /// Gives its image the texels of another of the same size and format.
    void replace(const Texture& texture, const Texture& contents);
    VkSampler sampler(const SamplerSettings& settings);
    /// Blends four comparisons, each lit if the reference is at or above the stored depth.
    VkSampler shadowSampler();

private:
    VkSampler makeSampler(const VkSamplerCreateInfo& info);

    Arena& arena_;
    std::map<std::pair<const Mesh*, std::vector<MeshAttribute>>, VkBuffer> vertices_;
    std::map<const Mesh*, VkBuffer> indices_;
    std::map<std::pair<const Texture*, bool>, DeviceImage> textures_;
    std::map<SamplerSettings, VkSampler> samplers_;
    VkSampler shadowSampler_ = VK_NULL_HANDLE;
};

}  // namespace plumbline::gpu
