#include "gpu/vulkan/pass_commands.h"

#include <algorithm>

namespace plumbline::gpu {
namespace {

/// As in gpu/library/exact_pixel.hlsl.
constexpr float kTileViewport = 4096;

}  // namespace

PassCommands::PassCommands(DeviceScene& scene, const DevicePass& pass, Pipelines& pipelines,
                           VkCommandBuffer commands)
    : scene_(scene),
      pass_(pass),
      pipelines_(pipelines),
      device_(scene.arena().device()),
      api_(device_.api()),
      commands_(commands) {}

void PassCommands::beginRenderPass(bool clears) {
    const VkRect2D whole = {{0, 0}, {pass_.depth.shape.width, pass_.depth.shape.height}};
    VkClearValue values[2] = {};
    std::copy_n(scene_.list().background.begin(), 4, values[1].color.float32);
    const VkRenderPassBeginInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
        .renderPass = pipelines_.renderPass(pass_.attachments, clears),
        .framebuffer = pass_.framebuffer,
        .renderArea = whole,
        .clearValueCount = clears ? countOf(values) : 0,
        .pClearValues = values};
    api_.CmdBeginRenderPass(commands_, &info, VK_SUBPASS_CONTENTS_INLINE);
    // A negative height turns Vulkan's clip space the way up that Direct3D's is.
    const auto width = static_cast<float>(whole.extent.width);
    const auto height = static_cast<float>(whole.extent.height);
    setViewport({0, height, width, -height, 0, 1}, whole);
}

void PassCommands::endRenderPass() {
    api_.CmdEndRenderPass(commands_);
    device_.barrier(commands_);
}

void PassCommands::setViewport(const VkViewport& viewport, const VkRect2D& scissor) {
    api_.CmdSetViewport(commands_, 0, 1, &viewport);
    api_.CmdSetScissor(commands_, 0, 1, &scissor);
}

void PassCommands::bind(const DeviceDraw& draw, const MergeBuffers& merge) {
    const DeviceMaterial& material = *draw.material;
    const ViewUniforms& view = pass_.uniforms->view;
    const bool mirrored = hasAnticlockwiseFronts(*draw.draw, view);
    if (draw_ == nullptr || draw_->material != &material || mirrored != mirrored_) {
        api_.CmdBindPipeline(
            commands_, VK_PIPELINE_BIND_POINT_GRAPHICS,
            pipelines_.graphics(*material.program,
                                {material.state, mirrored, view.isShadowPass, pass_.attachments}));
    }
    draw_ = &draw;
    mirrored_ = mirrored;
    VkDescriptorSet set = scene_.descriptors(pass_, draw, merge);
    const auto bindSet = [&](VkPipelineBindPoint point) {
        api_.CmdBindDescriptorSets(commands_, point, material.layout->pipeline, 0, 1, &set, 1,
                                   &draw.objectOffset);
    };
    bindSet(VK_PIPELINE_BIND_POINT_GRAPHICS);
    if (material.program->prepass) bindSet(VK_PIPELINE_BIND_POINT_COMPUTE);
}

void PassCommands::drawDirectly(std::size_t firstTriangle, std::size_t triangles,
                                const VkRect2D& scissor) {
    const Mesh& mesh = *draw_->draw->mesh;
    VkBuffer vertices = scene_.assets().vertices(mesh, draw_->material->program->attributes);
    if (vertices != vertices_) {
        const VkDeviceSize start = 0;
        api_.CmdBindVertexBuffers(commands_, 0, 1, &vertices, &start);
        api_.CmdBindIndexBuffer(commands_, scene_.assets().indices(mesh), 0, VK_INDEX_TYPE_UINT32);
        vertices_ = vertices;
    }
    api_.CmdSetScissor(commands_, 0, 1, &scissor);
    api_.CmdDrawIndexed(commands_, static_cast<std::uint32_t>(3 * triangles), 1,
                        static_cast<std::uint32_t>(3 * firstTriangle), 0, 0);
}

BatchBlock PassCommands::batchOf(std::size_t firstTriangle, std::size_t triangles) const {
    const Program& program = *draw_->material->program;
    const RenderState& state = draw_->material->state;
    const ViewUniforms& view = pass_.uniforms->view;
    const std::size_t most = scene_.scratchBytes() / program.scratchBytesPerTriangle();
    return {.firstTriangle = static_cast<std::uint32_t>(firstTriangle),
            .triangleCount = static_cast<std::uint32_t>(std::min(most, triangles)),
            .recordsPerTriangle = program.recordsPerTriangle,
            .varyingCount = program.varyingCount,
            .frameWidth = view.width,
            .frameHeight = view.height,
            .keptFacing = state.cull == Cull::Off    ? 0
                          : state.cull == Cull::Back ? 1
                                                     : -1,
            .mirrored = mirrored_ ? 1 : 0,
            .biasesDepth = view.isShadowPass ? 1 : 0,
            .offsetFactor = state.offsetFactor,
            .offsetUnits = state.offsetUnits,
            .samples = static_cast<std::uint32_t>(pass_.format.samples)};
}

std::uint32_t PassCommands::runPrepass(const BatchBlock& batch) {
    const Program& program = *draw_->material->program;
    const std::uint32_t emitted = batch.triangleCount * (program.recordsPerTriangle - 2);
    push(batch);
    dispatch(program.prepass, batch.triangleCount);
    if (program.route == Route::Exact) dispatch(program.setUp, emitted);
    return emitted;
}

void PassCommands::drawStored(std::uint32_t triangles, const VkRect2D& scissor) {
    api_.CmdSetScissor(commands_, 0, 1, &scissor);
    api_.CmdDraw(commands_, 3 * triangles, 1, 0, 0);
}

void PassCommands::drawBoxes(BatchBlock batch, std::uint32_t first, std::uint32_t count,
                             const VkRect2D& tile) {
    batch.tileX = tile.offset.x;
    batch.tileY = tile.offset.y;
    push(batch);
    setViewport({float(batch.tileX), float(batch.tileY), kTileViewport, kTileViewport, 0, 1}, tile);
    api_.CmdDraw(commands_, 3 * count, 1, 3 * first, 0);
}

void PassCommands::push(const BatchBlock& batch) {
    const ProgramLayout& layout = *draw_->material->layout;
    api_.CmdPushConstants(commands_, layout.pipeline, layout.stages, 0, sizeof batch, &batch);
}

void PassCommands::dispatch(const CompiledStage& stage, std::uint32_t threads) {
    api_.CmdBindPipeline(commands_, VK_PIPELINE_BIND_POINT_COMPUTE,
                         pipelines_.compute(stage, *draw_->material->layout));
    api_.CmdDispatch(commands_, (threads + emit::kGroupSize - 1) / emit::kGroupSize, 1, 1);
    device_.barrier(commands_);
}

}  // namespace plumbline::gpu
