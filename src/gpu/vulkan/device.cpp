#include "gpu/vulkan/device.h"

#include <cstdlib>

#include "base/text.h"
#include "plumbline/base/error.h"

namespace plumbline::gpu {
namespace {

PhysicalDevice chooseDevice(const std::vector<PhysicalDevice>& devices, const std::string& name) {
    std::vector<std::string> known;
    for (const PhysicalDevice& device : devices) {
        const std::string text = lowerCase(device.info.name + "\n" + device.info.driver);
        if (text.find(lowerCase(name)) != std::string::npos) return device;
        known.push_back(device.info.name);
    }
    throw EnvironmentError("no Vulkan device matches " + inQuotes(name) + "; choose " +
                           listOfChoices(known) +
                           ", or name another driver's .json file in VK_ICD_FILENAMES");
}

}  // namespace

Device::Device(const std::string& name, bool validate)
    : instance_(validate), physical_(chooseDevice(instance_.devices(), name)) {
    // The switch gives a software driver the limits of hardware, so that their code can be tested.
    const char* asHardware = std::getenv("PLUMBLINE_VULKAN_AS_HARDWARE");
    actsAsHardware_ = asHardware != nullptr && std::string_view(asHardware) == "1";

    const float priority = 1;
    const VkDeviceQueueCreateInfo queue = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                           .queueFamilyIndex = physical_.queueFamily,
                                           .queueCount = 1,
                                           .pQueuePriorities = &priority};
    VkPhysicalDeviceFeatures features = {};
    features.geometryShader = physical_.info.geometryShaders ? VK_TRUE : VK_FALSE;
    features.fragmentStoresAndAtomics = physical_.hasFragmentStores ? VK_TRUE : VK_FALSE;
    const VkPhysicalDevicePortabilitySubsetFeaturesKHR subset = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR,
        .mutableComparisonSamplers = physical_.hasComparisonSamplers ? VK_TRUE : VK_FALSE};
    const VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                     .pNext = physical_.isPortabilitySubset ? &subset : nullptr,
                                     .queueCreateInfoCount = 1,
                                     .pQueueCreateInfos = &queue,
                                     .enabledExtensionCount = countOf(physical_.extensions),
                                     .ppEnabledExtensionNames = physical_.extensions.data(),
                                     .pEnabledFeatures = &features};
    check(api().CreateDevice(physical_.handle, &info, nullptr, &handle_), "be opened");
    lifetime_.atEnd([this] { api().DestroyDevice(handle_, nullptr); });
    api().GetDeviceQueue(handle_, physical_.queueFamily, 0, &queue_);
}

bool Device::canFilter(VkFormat format) const {
    if (actsAsHardware_ && format == VK_FORMAT_R32G32B32A32_SFLOAT) return false;
    return can(format, VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT);
}

bool Device::can(VkFormat format, VkFormatFeatureFlags feature) const {
    VkFormatProperties properties;
    api().GetPhysicalDeviceFormatProperties(physical_.handle, format, &properties);
    return (properties.optimalTilingFeatures & feature) != 0;
}

VkCommandPool Device::makeCommandPool(Lifetime& lifetime) const {
    const VkCommandPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                          .queueFamilyIndex = physical_.queueFamily};
    return create(lifetime, pool, api().CreateCommandPool, api().DestroyCommandPool);
}

VkCommandBuffer Device::beginCommands(VkCommandPool pool) const {
    const VkCommandBufferAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
        .commandPool = pool,
        .commandBufferCount = 1};
    VkCommandBuffer commands = VK_NULL_HANDLE;
    check(api().AllocateCommandBuffers(handle_, &info, &commands), "record commands");
    const VkCommandBufferBeginInfo begin = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    check(api().BeginCommandBuffer(commands, &begin), "record commands");
    return commands;
}

void Device::endCommands(VkCommandBuffer commands) const {
    barrier(commands);
    check(api().EndCommandBuffer(commands), "record commands");
}

// A driver may join submissions that wait in its queue, so each is finished before the next.
void Device::run(VkCommandBuffer commands) const {
    const VkSubmitInfo submit = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                                 .commandBufferCount = 1,
                                 .pCommandBuffers = &commands};
    check(api().QueueSubmit(queue_, 1, &submit, VK_NULL_HANDLE), "start drawing");
    check(api().QueueWaitIdle(queue_), "finish drawing");
}

void Device::runOnce(const std::function<void(VkCommandBuffer)>& commands) const {
    Lifetime lifetime;
    VkCommandBuffer buffer = beginCommands(makeCommandPool(lifetime));
    commands(buffer);
    endCommands(buffer);
    run(buffer);
}

void Device::barrier(VkCommandBuffer commands) const {
    const VkMemoryBarrier memory = {.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                                    .srcAccessMask = VK_ACCESS_MEMORY_WRITE_BIT,
                                    .dstAccessMask = VK_ACCESS_MEMORY_READ_BIT |
                                                     VK_ACCESS_MEMORY_WRITE_BIT |
                                                     VK_ACCESS_HOST_READ_BIT};
    api().CmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT,
                             VK_PIPELINE_STAGE_ALL_COMMANDS_BIT | VK_PIPELINE_STAGE_HOST_BIT, 0, 1,
                             &memory, 0, nullptr, 0, nullptr);
}

void Device::require(const std::string& what, std::uint64_t wanted, std::uint64_t limit) const {
    if (wanted <= limit) return;
    throw EnvironmentError(what + " is " + std::to_string(wanted) + ", but the Vulkan device " +
                           inQuotes(physical_.info.name) + " allows at most " +
                           std::to_string(limit));
}

}  // namespace plumbline::gpu
