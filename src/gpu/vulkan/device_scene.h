// A scene on the device: its programs, uniforms, assets and targets, ready to be drawn.
#pragma once

#include <map>
#include <set>
#include <string>

#include "gpu/vulkan/pipelines.h"
#include "gpu/vulkan/scene_assets.h"
#include "gpu/vulkan/texel_pool.h"

namespace plumbline::gpu {

/// One material in one pass.
struct DeviceMaterial {
    const Program* program = nullptr;  ///< Null if it has no such pass.
    const ProgramLayout* layout = nullptr;
    Cull cull = Cull::Back;
    VkBuffer constants = VK_NULL_HANDLE;
    std::map<std::uint32_t, VkDescriptorImageInfo> resources;  ///< By binding.
};

struct DevicePass {
    const PassUniforms* uniforms = nullptr;
    std::vector<DeviceMaterial> materials;  ///< As in DrawList::materials.
    DeviceImage color;                      ///< None in the shadow pass.
    DeviceImage depth;
    VkFramebuffer framebuffer = VK_NULL_HANDLE;

    bool isShadowPass() const { return uniforms->view.isShadowPass; }
};

class DeviceScene {
public:
    /// `list` must outlive it. Throws InputError for a bad shader, and EnvironmentError for a scene
    /// that is beyond the device.
    DeviceScene(const DrawList& list, bool exact, const Device& device, ProgramCompiler& compiler,
                Pipelines& pipelines);

    const DrawList& list() const { return list_; }
    /// In the order of drawing, so the colour pass is the last.
    const std::vector<DevicePass>& passes() const { return passes_; }
    /// The size of each of the two buffers that a batch of triangles passes through.
    std::size_t scratchBytes() const { return scratchBytes_; }
    /// What the reader of the frame should know.
    const std::set<std::string>& notes() const { return notes_; }
    Arena& arena() { return arena_; }
    SceneAssets& assets() { return assets_; }

    VkDescriptorSet descriptors(const DevicePass& pass, const Draw& draw);
    /// The dynamic offset of Binding::Object.
    std::uint32_t objectOffset(std::size_t draw) const;

private:
    void addPass(const PassUniforms& uniforms);
    void makeTargets(DevicePass& pass);
    DeviceMaterial prepareMaterial(const BoundMaterial& material, const PassUniforms& uniforms);
    VkBuffer writeConstants(const Program& program, const MaterialBinding& binding,
                            const PassUniforms& uniforms, std::set<std::string>* warnings);
    void writeObjects();
    VkDescriptorSet allocateSet(const ProgramLayout& layout);
    VkBuffer bufferFor(Binding binding, const DeviceMaterial& material, const Mesh& mesh);
    VkDescriptorImageInfo imageFor(Binding binding, const DevicePass& pass);

    const DrawList& list_;
    PassUniforms colorUniforms_;
    bool exact_;
    const Device& device_;
    ProgramCompiler& compiler_;
    Pipelines& pipelines_;

    Arena arena_;
    SceneAssets assets_;
    TexelPool texels_;
    std::vector<DevicePass> passes_;
    std::map<std::pair<const DeviceMaterial*, const Mesh*>, VkDescriptorSet> sets_;
    std::map<Binding, VkBuffer> scratch_;
    std::size_t scratchBytes_ = 0;
    std::set<std::string> notes_;
    VkBuffer objects_ = VK_NULL_HANDLE;
    VkImageView texelsView_ = VK_NULL_HANDLE;
    VkImageView noShadowMap_ = VK_NULL_HANDLE;
};

}  // namespace plumbline::gpu
