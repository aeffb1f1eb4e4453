#include "gpu/vulkan/fixed_function.h"

namespace plumbline::gpu {
namespace {

// URP's shadow pass asks for a bias of 1 unit and a slope of 2.5.
constexpr float kShadowBiasUnits = 1;
constexpr float kShadowBiasSlope = 2.5f;

/// Vulkan counts these three in Unity's order.
VkCompareOp compareOpOf(CompareFunction function) {
    return static_cast<VkCompareOp>(static_cast<int>(function) - 1);
}
VkStencilOp stencilOpOf(StencilOp op) { return static_cast<VkStencilOp>(op); }
VkBlendOp blendOpOf(BlendOp op) { return static_cast<VkBlendOp>(op); }

VkCompareOp reversed(VkCompareOp op) {
    switch (op) {
        case VK_COMPARE_OP_LESS: return VK_COMPARE_OP_GREATER;
        case VK_COMPARE_OP_LESS_OR_EQUAL: return VK_COMPARE_OP_GREATER_OR_EQUAL;
        case VK_COMPARE_OP_GREATER: return VK_COMPARE_OP_LESS;
        case VK_COMPARE_OP_GREATER_OR_EQUAL: return VK_COMPARE_OP_LESS_OR_EQUAL;
        default: return op;
    }
}

VkBlendFactor blendFactorOf(BlendFactor factor) {
    constexpr VkBlendFactor kFactors[] = {VK_BLEND_FACTOR_ZERO,
                                          VK_BLEND_FACTOR_ONE,
                                          VK_BLEND_FACTOR_DST_COLOR,
                                          VK_BLEND_FACTOR_SRC_COLOR,
                                          VK_BLEND_FACTOR_ONE_MINUS_DST_COLOR,
                                          VK_BLEND_FACTOR_SRC_ALPHA,
                                          VK_BLEND_FACTOR_ONE_MINUS_SRC_COLOR,
                                          VK_BLEND_FACTOR_DST_ALPHA,
                                          VK_BLEND_FACTOR_ONE_MINUS_DST_ALPHA,
                                          VK_BLEND_FACTOR_SRC_ALPHA_SATURATE,
                                          VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA};
    return kFactors[static_cast<int>(factor)];
}

VkStencilOpState faceOf(const StencilFace& face, const Stencil& stencil) {
    return {stencilOpOf(face.onFail), stencilOpOf(face.onPass), stencilOpOf(face.onDepthFail),
            compareOpOf(face.test),   stencil.readMask,         stencil.writeMask,
            stencil.reference};
}

}  // namespace

// Depth is reversed, so a bias away from the eye is down.
VkPipelineRasterizationStateCreateInfo rasterizationFor(const DrawState& draw) {
    const VkCullModeFlags cullModes[] = {VK_CULL_MODE_BACK_BIT, VK_CULL_MODE_FRONT_BIT,
                                         VK_CULL_MODE_NONE};
    const float units = draw.state.offsetUnits + (draw.isShadowPass ? kShadowBiasUnits : 0);
    const float slope = draw.state.offsetFactor + (draw.isShadowPass ? kShadowBiasSlope : 0);
    return {.sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
            .cullMode = cullModes[static_cast<int>(draw.state.cull)],
            .frontFace = draw.mirrored ? VK_FRONT_FACE_COUNTER_CLOCKWISE : VK_FRONT_FACE_CLOCKWISE,
            .depthBiasEnable = units != 0 || slope != 0 ? VK_TRUE : VK_FALSE,
            .depthBiasConstantFactor = -units,
            .depthBiasSlopeFactor = -slope,
            .lineWidth = 1};
}

VkPipelineDepthStencilStateCreateInfo depthAndStencilFor(const RenderState& state) {
    return {.sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
            .depthTestEnable = VK_TRUE,
            .depthWriteEnable = state.writesDepth ? VK_TRUE : VK_FALSE,
            .depthCompareOp = reversed(compareOpOf(state.depthTest)),
            .stencilTestEnable = state.usesStencil() ? VK_TRUE : VK_FALSE,
            .front = faceOf(state.stencil.front, state.stencil),
            .back = faceOf(state.stencil.back, state.stencil)};
}

VkPipelineColorBlendAttachmentState blendingFor(const RenderState& state) {
    return {state.blends() ? VK_TRUE : VK_FALSE,
            blendFactorOf(state.color.source),
            blendFactorOf(state.color.destination),
            blendOpOf(state.color.op),
            blendFactorOf(state.alpha.source),
            blendFactorOf(state.alpha.destination),
            blendOpOf(state.alpha.op),
            state.colorMask};
}

}  // namespace plumbline::gpu
