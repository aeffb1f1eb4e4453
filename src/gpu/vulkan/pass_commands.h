// The commands of which a pass's draws are made.
#pragma once

#include "gpu/vulkan/device_scene.h"

namespace plumbline::gpu {

/// In shaded pixels. At 100,000 operations a pixel, which is more than exact mode spends on a long
/// march, a GPU of 100 GFLOPS takes a quarter of a second. Native mode does far less for a pixel.
inline constexpr std::uint64_t kMostExactWork = 1 << 18;
inline constexpr std::uint64_t kMostNativeWork = 1 << 20;

/// Records into one command buffer.
class PassCommands {
public:
    PassCommands(DeviceScene& scene, const DevicePass& pass, Pipelines& pipelines,
                 VkCommandBuffer commands);

    VkCommandBuffer buffer() const { return commands_; }

    void beginRenderPass(bool clears);
    /// Makes what was drawn visible to what follows.
    void endRenderPass();
    void bind(const DeviceDraw& draw, const MergeBuffers& merge = {});

    // These take the draw that is bound.

    void drawDirectly(std::size_t firstTriangle, std::size_t triangles, const VkRect2D& scissor);
    /// For as many of the triangles as the scratch buffers hold.
    BatchBlock batchOf(std::size_t firstTriangle, std::size_t triangles) const;
    /// Outside a render pass, runs the stages before the rasterizer. Returns how many triangles
    /// they may have made.
    std::uint32_t runPrepass(const BatchBlock& batch);
    void drawStored(std::uint32_t triangles, const VkRect2D& scissor);
    /// In exact mode, draws the boxes of some of them. `tile` is at most 1024 on a side.
    void drawBoxes(BatchBlock batch, std::uint32_t first, std::uint32_t count,
                   const VkRect2D& tile);
    void dispatch(const CompiledStage& stage, std::uint32_t threads);

private:
    void push(const BatchBlock& batch);
    void setViewport(const VkViewport& viewport, const VkRect2D& scissor);

    DeviceScene& scene_;
    const DevicePass& pass_;
    Pipelines& pipelines_;
    const Device& device_;
    const Api& api_;
    VkCommandBuffer commands_;

    const DeviceDraw* draw_ = nullptr;
    bool mirrored_ = false;
    VkBuffer vertices_ = VK_NULL_HANDLE;
};

}  // namespace plumbline::gpu
