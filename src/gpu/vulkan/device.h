// An open Vulkan device and its one queue.
#pragma once

#include <string>
#include <vector>

#include "gpu/vulkan/instance.h"

namespace plumbline::gpu {

class Device {
public:
    /// Opens the first device whose name or driver holds `name`. Throws EnvironmentError.
    Device(const std::string& name, bool validate);

    const Api& api() const { return instance_.api(); }
    VkDevice handle() const { return handle_; }
    const PhysicalDevice& physical() const { return physical_; }
    void checkValidation() { instance_.checkValidation(); }

    /// Makes an object with one of the vkCreate functions, to be destroyed when `lifetime` ends.
    template <class Info, class Handle>
    Handle create(Lifetime& lifetime, const Info& info,
                  VkResult (*make)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*),
                  void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*)) const {
        Handle object = VK_NULL_HANDLE;
        check(make(handle_, &info, nullptr, &object), "make what the scene needs");
        lifetime.atEnd([device = handle_, destroy, object] { destroy(device, object, nullptr); });
        return object;
    }

    /// Whether the system may reset it during a long submission. Software drivers are not watched.
    bool hasWatchdog() const { return actsAsHardware_ || !physical_.info.software; }
    bool canFilter(VkFormat format) const;
    bool can(VkFormat format, VkFormatFeatureFlags feature) const;

    /// Its command buffers last until `lifetime` ends.
    VkCommandPool makeCommandPool(Lifetime& lifetime) const;
    VkCommandBuffer beginCommands(VkCommandPool pool) const;
    void endCommands(VkCommandBuffer commands) const;
    /// Returns when the device has finished.
    void run(VkCommandBuffer commands) const;
    void runOnce(const std::function<void(VkCommandBuffer)>& commands) const;

    /// Makes all that came before visible to all that follows, and to the host.
    void barrier(VkCommandBuffer commands) const;

    /// Throws EnvironmentError, naming `what`, if `wanted` is over `limit`.
    void require(const std::string& what, std::uint64_t wanted, std::uint64_t limit) const;

private:
    Instance instance_;
    PhysicalDevice physical_;
    VkDevice handle_ = VK_NULL_HANDLE;
    VkQueue queue_ = VK_NULL_HANDLE;
    bool actsAsHardware_ = false;
    Lifetime lifetime_;
};

}  // namespace plumbline::gpu
