#include "gpu/vulkan/draw_commands.h"

#include <algorithm>

#include "gpu/vulkan/draw_parts.h"

namespace plumbline::gpu {
namespace {

// These match gpu/library/.
constexpr std::uint32_t kGroupSize = 64;
constexpr float kTileViewport = 4096;
/// A quarter of the viewport, so that the triangle around a tile is never clipped.
constexpr std::uint32_t kTileSide = 1024;

/// In shaded pixels. At 100,000 operations a pixel, which is more than exact mode spends on a long
/// march, a GPU of 100 GFLOPS takes a quarter of a second. Native mode does far less for a pixel.
constexpr std::uint64_t kMostExactWork = 1 << 18;
constexpr std::uint64_t kMostNativeWork = 1 << 20;

class PassRecorder {
public:
    PassRecorder(DeviceScene& scene, const DevicePass& pass, Pipelines& pipelines,
                 VkCommandPool pool, Submissions& submissions)
        : scene_(scene),
          pass_(pass),
          pipelines_(pipelines),
          device_(scene.arena().device()),
          api_(device_.api()),
          pool_(pool),
          submissions_(submissions),
          whole_{{0, 0}, {pass.depth.shape.width, pass.depth.shape.height}} {}

    void record() {
        beginSubmission(true);
        const std::vector<Draw>& draws = scene_.list().draws;
        for (std::size_t i = 0; i < draws.size(); ++i) {
            const DeviceMaterial& material = pass_.materials[draws[i].material];
            if (material.program == nullptr || draws[i].triangleCount == 0) continue;
            recordDraw(material, draws[i], scene_.objectOffset(i));
        }
        endSubmission();
    }

private:
    void recordDraw(const DeviceMaterial& material, const Draw& draw, std::uint32_t objectOffset) {
        const Route route = material.program->route;
        const std::uint64_t mostWork = route == Route::Exact ? kMostExactWork : kMostNativeWork;
        for (const DrawPart& part : partsOf(draw, mostWork)) {
            if (work_ > 0 && work_ + part.work > mostWork) {
                endSubmission();
                beginSubmission(false);
            }
            work_ += part.work;
            bindDraw(material, draw, objectOffset);
            if (route == Route::Direct) {
                drawDirectly(*material.program, draw, part);
            } else {
                drawInBatches(material, draw, part);
            }
        }
    }

    std::vector<DrawPart> partsOf(const Draw& draw, std::uint64_t mostWork) {
        const ViewUniforms& view = pass_.uniforms->view;
        if (!device_.hasWatchdog())
            return {{draw.firstTriangle, draw.triangleCount, 0, view.height}};
        scene_.assets().indices(*draw.mesh);  // It checks them before `splitDraw` follows them.
        return splitDraw(draw, view, mostWork);
    }

    /// The last rows take in the one that exact mode may have added to the target.
    VkRect2D scissorOf(const DrawPart& part) const {
        const bool isLast = part.firstRow + part.rowCount == pass_.uniforms->view.height;
        const int rows =
            isLast ? static_cast<int>(whole_.extent.height) - part.firstRow : part.rowCount;
        return {{0, part.firstRow}, {whole_.extent.width, static_cast<std::uint32_t>(rows)}};
    }

    void beginSubmission(bool clears) {
        commands_ = submissions_.emplace_back(device_.beginCommands(pool_));
        work_ = 0;
        lastMaterial_ = nullptr;
        lastVertices_ = VK_NULL_HANDLE;
        beginRenderPass(clears);
    }

    void endSubmission() {
        api_.CmdEndRenderPass(commands_);
        device_.endCommands(commands_);
    }

    void beginRenderPass(bool clears) {
        VkClearValue values[2] = {};
        std::copy_n(scene_.list().background.begin(), 4, values[1].color.float32);
        const VkRenderPassBeginInfo info = {
            .sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
            .renderPass = pipelines_.renderPass(pass_.isShadowPass(), clears),
            .framebuffer = pass_.framebuffer,
            .renderArea = whole_,
            .clearValueCount = clears ? countOf(values) : 0,
            .pClearValues = values};
        api_.CmdBeginRenderPass(commands_, &info, VK_SUBPASS_CONTENTS_INLINE);
        // A negative height turns Vulkan's clip space the way up that Direct3D's is.
        const auto width = static_cast<float>(whole_.extent.width);
        const auto height = static_cast<float>(whole_.extent.height);
        setViewport({0, height, width, -height, 0, 1}, whole_);
    }

    void endRenderPass() {
        api_.CmdEndRenderPass(commands_);
        device_.barrier(commands_);
    }

    void setViewport(const VkViewport& viewport, const VkRect2D& scissor) {
        api_.CmdSetViewport(commands_, 0, 1, &viewport);
        setScissor(scissor);
    }

    void setScissor(const VkRect2D& scissor) { api_.CmdSetScissor(commands_, 0, 1, &scissor); }

    void bindDraw(const DeviceMaterial& material, const Draw& draw, std::uint32_t objectOffset) {
        const bool mirrored = hasAnticlockwiseFronts(draw, pass_.uniforms->view);
        if (&material != lastMaterial_ || mirrored != lastMirrored_) {
            api_.CmdBindPipeline(commands_, VK_PIPELINE_BIND_POINT_GRAPHICS,
                                 pipelines_.graphics(*material.program, {material.cull, mirrored,
                                                                         pass_.isShadowPass()}));
            lastMaterial_ = &material;
            lastMirrored_ = mirrored;
        }
        VkDescriptorSet set = scene_.descriptors(pass_, draw);
        const auto bind = [&](VkPipelineBindPoint point) {
            api_.CmdBindDescriptorSets(commands_, point, material.layout->pipeline, 0, 1, &set, 1,
                                       &objectOffset);
        };
        bind(VK_PIPELINE_BIND_POINT_GRAPHICS);
        if (material.program->prepass) bind(VK_PIPELINE_BIND_POINT_COMPUTE);
    }

    void drawDirectly(const Program& program, const Draw& draw, const DrawPart& part) {
        VkBuffer vertices = scene_.assets().vertices(*draw.mesh, program.attributes);
        if (vertices != lastVertices_) {
            const VkDeviceSize start = 0;
            api_.CmdBindVertexBuffers(commands_, 0, 1, &vertices, &start);
            api_.CmdBindIndexBuffer(commands_, scene_.assets().indices(*draw.mesh), 0,
                                    VK_INDEX_TYPE_UINT32);
            lastVertices_ = vertices;
        }
        setScissor(scissorOf(part));
        api_.CmdDrawIndexed(commands_, static_cast<std::uint32_t>(3 * part.triangleCount), 1,
                            static_cast<std::uint32_t>(3 * part.firstTriangle), 0, 0);
    }

    void drawInBatches(const DeviceMaterial& material, const Draw& draw, const DrawPart& part) {
        const Program& program = *material.program;
        BatchBlock batch;
        batch.recordsPerTriangle = program.recordsPerTriangle;
        batch.varyingCount = program.varyingCount;
        batch.frameWidth = pass_.uniforms->view.width;
        batch.frameHeight = pass_.uniforms->view.height;
        batch.keptFacing = material.cull == Cull::Off ? 0 : material.cull == Cull::Back ? 1 : -1;
        batch.mirrored = hasAnticlockwiseFronts(draw, pass_.uniforms->view) ? 1 : 0;
        batch.biasesDepth = pass_.isShadowPass() ? 1 : 0;
        const std::size_t most = scene_.scratchBytes() / program.scratchBytesPerTriangle();
        for (std::size_t done = 0; done < part.triangleCount; done += most) {
            batch.firstTriangle = static_cast<std::uint32_t>(part.firstTriangle + done);
            batch.triangleCount =
                static_cast<std::uint32_t>(std::min(most, part.triangleCount - done));
            drawBatch(material, batch, scissorOf(part));
        }
    }

    void drawBatch(const DeviceMaterial& material, BatchBlock batch, const VkRect2D& rows) {
        const Program& program = *material.program;
        const std::uint32_t emitted = batch.triangleCount * (program.recordsPerTriangle - 2);
        endRenderPass();
        push(material, batch);
        dispatch(material, program.prepass, batch.triangleCount);
        if (program.route == Route::Exact) dispatch(material, program.setUp, emitted);
        beginRenderPass(false);
        if (program.route != Route::Exact) {
            setScissor(rows);
            return api_.CmdDraw(commands_, 3 * emitted, 1, 0, 0);
        }

        const auto top = static_cast<std::uint32_t>(rows.offset.y);
        const std::uint32_t bottom = top + rows.extent.height;
        for (std::uint32_t y = top; y < bottom; y += kTileSide) {
            for (std::uint32_t x = 0; x < rows.extent.width; x += kTileSide) {
                batch.tileX = static_cast<std::int32_t>(x);
                batch.tileY = static_cast<std::int32_t>(y);
                push(material, batch);
                setViewport({float(x), float(y), kTileViewport, kTileViewport, 0, 1},
                            {{batch.tileX, batch.tileY},
                             {std::min(kTileSide, rows.extent.width - x),
                              std::min(kTileSide, bottom - y)}});
                api_.CmdDraw(commands_, 3 * emitted, 1, 0, 0);
            }
        }
    }

    void push(const DeviceMaterial& material, const BatchBlock& batch) {
        api_.CmdPushConstants(commands_, material.layout->pipeline, material.layout->stages, 0,
                              sizeof batch, &batch);
    }

    void dispatch(const DeviceMaterial& material, const CompiledStage& stage,
                  std::uint32_t threads) {
        api_.CmdBindPipeline(commands_, VK_PIPELINE_BIND_POINT_COMPUTE,
                             pipelines_.compute(stage, *material.layout));
        api_.CmdDispatch(commands_, (threads + kGroupSize - 1) / kGroupSize, 1, 1);
        device_.barrier(commands_);
    }

    DeviceScene& scene_;
    const DevicePass& pass_;
    Pipelines& pipelines_;
    const Device& device_;
    const Api& api_;
    VkCommandPool pool_;
    Submissions& submissions_;
    const VkRect2D whole_;

    // Of the submission that is being recorded.
    VkCommandBuffer commands_ = VK_NULL_HANDLE;
    std::uint64_t work_ = 0;
    const DeviceMaterial* lastMaterial_ = nullptr;
    bool lastMirrored_ = false;
    VkBuffer lastVertices_ = VK_NULL_HANDLE;
};

}  // namespace

Submissions recordScene(DeviceScene& scene, Pipelines& pipelines) {
    VkCommandPool pool = scene.arena().device().makeCommandPool(scene.arena().lifetime());
    Submissions submissions;
    for (const DevicePass& pass : scene.passes()) {
        PassRecorder(scene, pass, pipelines, pool, submissions).record();
    }
    return submissions;
}

}  // namespace plumbline::gpu
