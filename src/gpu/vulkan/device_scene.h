// A scene on the device: its programs, uniforms, assets and targets, ready to be drawn.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <string>

#include "gpu/vulkan/pipelines.h"
#include "gpu/vulkan/scene_assets.h"
#include "gpu/vulkan/texel_pool.h"

namespace plumbline::gpu {

/// What the draws of one pass with one UniformsKey share.
struct DeviceMaterial {
    const Program* program = nullptr;  ///< Null if it has no such pass.
    const ProgramLayout* layout = nullptr;
    RenderState state;
    VkBuffer constants = VK_NULL_HANDLE;
    std::map<std::uint32_t, VkDescriptorImageInfo> resources;  ///< By binding.
};

struct DeviceDraw {
    const Draw* draw;
    const DeviceMaterial* material;
    std::uint32_t objectOffset;  ///< The dynamic offset of Binding::Object.
};

struct DevicePass {
    enum class Role { Shadow, DepthTexture, Color };

    Role role = Role::Color;
    const PassUniforms* uniforms = nullptr;
    std::map<UniformsKey, DeviceMaterial> materials;
    std::vector<DeviceDraw> draws;
    /// It is drawn into a MergedFrame, and its attachments only make the rasterizer run.
    bool isMerged = false;

    TargetFormat format;
    Attachments attachments;
    DeviceImage color;  ///< With MSAA, these two are the resolved ones.
    DeviceImage depth;
    VkFramebuffer framebuffer = VK_NULL_HANDLE;
};

/// The buffers of exact_merge.hlsl, for one tile.
struct MergeBuffers {
    VkBuffer bins = VK_NULL_HANDLE;
    VkBuffer fragments = VK_NULL_HANDLE;
    VkBuffer target = VK_NULL_HANDLE;
};

class DeviceScene {
public:
    /// `list` must outlive it. Throws InputError for a bad shader, and EnvironmentError for a scene
    /// that is beyond the device.
    DeviceScene(const DrawList& list, bool exact, const Device& device, ProgramCompiler& compiler,
                Pipelines& pipelines);

    const DrawList& list() const { return list_; }
    /// In the order of drawing, so the colour pass is the last.
    const std::deque<DevicePass>& passes() const { return passes_; }
    /// The size of each of the two buffers that a batch of triangles passes through.
    std::size_t scratchBytes() const { return scratchBytes_; }
    /// What the reader of the frame should know.
    const std::set<std::string>& notes() const { return notes_; }
    Arena& arena() { return arena_; }
    SceneAssets& assets() { return assets_; }

    VkDescriptorSet descriptors(const DevicePass& pass, const DeviceDraw& draw,
                                const MergeBuffers& merge = {});
    /// Binding::Records or Triangles. The host can read the second if a pass is merged.
    const DeviceBuffer& scratch(Binding binding);
    /// Makes one of the list's copies, for the draws that follow. `frame` is upright.
    void copyFrame(std::size_t copy, const Frame& frame);
    /// Makes the shadow map, once the last shadow pass is drawn.
    void gatherCascades();

private:
    void addShadowPasses();
    void addPass(DevicePass::Role role, const PassUniforms& uniforms, std::span<const Draw> draws);
    void makeTargets(DevicePass& pass);
    RenderState stateOf(const Draw& draw, const DevicePass& pass) const;
    DeviceMaterial prepareMaterial(const Draw& draw, const DevicePass& pass);
    VkBuffer writeConstants(const Program& program, const MaterialBinding& binding,
                            const EngineValues& engine, std::set<std::string>* warnings);
    void writeObjects();
    VkDescriptorSet allocateSet(const ProgramLayout& layout);
    VkBuffer bufferFor(Binding binding, const DeviceDraw& draw, const MergeBuffers& merge);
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
    /// Blank textures that reserve room for the frame's copies. Copies of one name share one.
    FrameTextures copies_;
    std::deque<DevicePass> passes_;
    std::map<std::tuple<const DeviceMaterial*, const Mesh*, VkBuffer>, VkDescriptorSet> sets_;
    std::map<Binding, DeviceBuffer> scratch_;
    std::size_t scratchBytes_ = 0;
    std::set<std::string> notes_;
    VkBuffer objects_ = VK_NULL_HANDLE;
    VkImageView texelsView_ = VK_NULL_HANDLE;
    DeviceImage shadowMap_;
    VkImageView noShadowMap_ = VK_NULL_HANDLE;
};

}  // namespace plumbline::gpu
