#include "gpu/vulkan/attachments.h"

#include <algorithm>

#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/hlsl/more_intrinsics.h"

namespace plumbline::gpu {
namespace {

VkFormat vulkanFormatOf(const TargetFormat& format) {
    switch (format.color) {
        case ColorFormat::Rgba16f: return VK_FORMAT_R16G16B16A16_SFLOAT;
        case ColorFormat::R11g11b10: return VK_FORMAT_B10G11R11_UFLOAT_PACK32;
        case ColorFormat::Rgba8:
            return format.isSrgb ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8G8B8A8_UNORM;
        case ColorFormat::Float32: break;
    }
    return VK_FORMAT_R32G32B32A32_SFLOAT;
}

VkSampleCountFlags sampleCountsOf(const Device& device, VkFormat format, VkImageUsageFlags usage) {
    VkImageFormatProperties properties = {};
    const VkResult result = device.api().GetPhysicalDeviceImageFormatProperties(
        device.physical().handle, format, VK_IMAGE_TYPE_2D, VK_IMAGE_TILING_OPTIMAL, usage, 0,
        &properties);
    return result == VK_SUCCESS ? properties.sampleCounts : 0;
}

/// Those with Direct3D's positions, whose depth the device can resolve.
VkSampleCountFlags sampleCountsOf(const Device& device, const Attachments& attachments) {
    const PhysicalDevice& physical = device.physical();
    if (physical.limits.standardSampleLocations == VK_FALSE || !physical.resolvesDepth)
        return VK_SAMPLE_COUNT_1_BIT;
    return physical.limits.framebufferColorSampleCounts &
           physical.limits.framebufferDepthSampleCounts &
           sampleCountsOf(device, attachments.color, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT) &
           sampleCountsOf(device, attachments.depth, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
}

/// VkAttachmentDescription and VkAttachmentDescription2 have the same names for these.
template <class Description>
Description describe(Description blank, VkFormat format, VkSampleCountFlagBits samples,
                     VkAttachmentLoadOp load) {
    blank.format = format;
    blank.samples = samples;
    blank.loadOp = blank.stencilLoadOp = load;
    blank.storeOp = blank.stencilStoreOp = VK_ATTACHMENT_STORE_OP_STORE;
    blank.initialLayout = blank.finalLayout = VK_IMAGE_LAYOUT_GENERAL;
    return blank;
}

// Only this second form of a render pass can resolve depth.
VkRenderPass makeResolvingPass(const Device& device, Lifetime& lifetime, const Attachments& kind,
                               VkAttachmentLoadOp load) {
    const VkAttachmentDescription2 blank = {VK_STRUCTURE_TYPE_ATTACHMENT_DESCRIPTION_2};
    const VkAttachmentDescription2 attachments[] = {
        describe(blank, kind.depth, kind.samples, load),
        describe(blank, kind.color, kind.samples, load),
        describe(blank, kind.depth, VK_SAMPLE_COUNT_1_BIT, VK_ATTACHMENT_LOAD_OP_DONT_CARE),
        describe(blank, kind.color, VK_SAMPLE_COUNT_1_BIT, VK_ATTACHMENT_LOAD_OP_DONT_CARE)};
    std::array<VkAttachmentReference2, 4> references;
    for (std::uint32_t i = 0; i < references.size(); ++i)
        references[i] = {VK_STRUCTURE_TYPE_ATTACHMENT_REFERENCE_2, nullptr, i,
                         VK_IMAGE_LAYOUT_GENERAL};
    const VkSubpassDescriptionDepthStencilResolve firstSample = {
        .sType = VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_DEPTH_STENCIL_RESOLVE,
        .depthResolveMode = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT,
        .stencilResolveMode = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT,
        .pDepthStencilResolveAttachment = &references[2]};
    const VkSubpassDescription2 subpass = {.sType = VK_STRUCTURE_TYPE_SUBPASS_DESCRIPTION_2,
                                           .pNext = &firstSample,
                                           .colorAttachmentCount = 1,
                                           .pColorAttachments = &references[1],
                                           .pResolveAttachments = &references[3],
                                           .pDepthStencilAttachment = &references[0]};
    const VkRenderPassCreateInfo2 info = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO_2,
                                          .attachmentCount = countOf(attachments),
                                          .pAttachments = attachments,
                                          .subpassCount = 1,
                                          .pSubpasses = &subpass};
    const Api& api = device.api();
    const auto make = reinterpret_cast<PFN_vkCreateRenderPass2KHR>(
        api.GetDeviceProcAddr(device.handle(), "vkCreateRenderPass2KHR"));
    return device.create(lifetime, info, make, api.DestroyRenderPass);
}

template <class Texel, class Decode>
void downloadAs(const Device& device, const DeviceImage& image, int width, int height,
                std::span<Vec4> colors, const Decode& decode) {
    std::vector<Texel> texels(colors.size());
    downloadImage(device, image, width, height, std::as_writable_bytes(std::span(texels)));
    std::transform(texels.begin(), texels.end(), colors.begin(), decode);
}

}  // namespace

Attachments attachmentsFor(const Device& device, const TargetFormat& format, bool hasStencil) {
    const Attachments attachments = {hasStencil ? kDepthStencilFormat : kDepthFormat,
                                     vulkanFormatOf(format),
                                     static_cast<VkSampleCountFlagBits>(format.samples)};
    const std::string name = "the Vulkan device " + inQuotes(device.physical().info.name);
    if (!device.can(attachments.depth, VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT))
        throw EnvironmentError(name + " has no stencil beside a float depth; use exact mode");
    if (!device.can(attachments.color, VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT))
        throw EnvironmentError(name + R"( cannot draw into this "color_format"; use exact mode)");
    if (!attachments.isMultisampled()) return attachments;

    const VkSampleCountFlags counts = sampleCountsOf(device, attachments);
    if ((counts & attachments.samples) != 0) return attachments;
    std::string choices = "1";
    for (const int count : {2, 4, 8}) {
        if ((counts & count) != 0) choices += " or " + std::to_string(count);
    }
    throw EnvironmentError(name + " has no target with " + std::to_string(format.samples) +
                           R"( samples in this "color_format"; set "msaa" to )" + choices +
                           ", or use exact mode");
}

VkRenderPass makeRenderPass(const Device& device, Lifetime& lifetime, const Attachments& kind,
                            bool clears) {
    const VkAttachmentLoadOp load =
        clears ? VK_ATTACHMENT_LOAD_OP_CLEAR : VK_ATTACHMENT_LOAD_OP_LOAD;
    if (kind.isMultisampled()) return makeResolvingPass(device, lifetime, kind, load);
    const std::uint32_t colors = kind.hasColor() ? 1 : 0;
    const VkAttachmentDescription attachments[] = {
        describe(VkAttachmentDescription(), kind.depth, kind.samples, load),
        describe(VkAttachmentDescription(), kind.color, kind.samples, load)};
    const VkAttachmentReference depth = {0, VK_IMAGE_LAYOUT_GENERAL};
    const VkAttachmentReference color = {1, VK_IMAGE_LAYOUT_GENERAL};
    const VkSubpassDescription subpass = {.colorAttachmentCount = colors,
                                          .pColorAttachments = &color,
                                          .pDepthStencilAttachment = &depth};
    const VkRenderPassCreateInfo info = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                         .attachmentCount = 1 + colors,
                                         .pAttachments = attachments,
                                         .subpassCount = 1,
                                         .pSubpasses = &subpass};
    const Api& api = device.api();
    return device.create(lifetime, info, api.CreateRenderPass, api.DestroyRenderPass);
}

void downloadColors(const Device& device, const DeviceImage& image, int width, int height,
                    std::span<Vec4> colors) {
    const auto fromHalf = [](std::uint32_t bits) { return hlsl::f16tof32(static_cast<int>(bits)); };
    const VkFormat format = image.shape.format;
    if (format == VK_FORMAT_R32G32B32A32_SFLOAT) {
        downloadImage(device, image, width, height, std::as_writable_bytes(colors));
    } else if (format == VK_FORMAT_R16G16B16A16_SFLOAT) {
        using Halves = std::array<std::uint16_t, 4>;
        downloadAs<Halves>(device, image, width, height, colors, [&](const Halves& h) {
            return Vec4{fromHalf(h[0]), fromHalf(h[1]), fromHalf(h[2]), fromHalf(h[3])};
        });
    } else if (format == VK_FORMAT_B10G11R11_UFLOAT_PACK32) {
        downloadAs<std::uint32_t>(device, image, width, height, colors, [&](std::uint32_t bits) {
            return Vec4{fromHalf((bits & 0x7ff) << 4), fromHalf((bits >> 11 & 0x7ff) << 4),
                        fromHalf(bits >> 22 << 5), 1};
        });
    } else {
        using Bytes = std::array<std::uint8_t, 4>;
        const auto& color = ChannelValues::of(format == VK_FORMAT_R8G8B8A8_SRGB).values;
        const auto& alpha = ChannelValues::of(false).values;
        downloadAs<Bytes>(device, image, width, height, colors, [&](const Bytes& b) {
            return Vec4{color[b[0]], color[b[1]], color[b[2]], alpha[b[3]]};
        });
    }
}

}  // namespace plumbline::gpu
