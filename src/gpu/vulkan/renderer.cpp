#include "plumbline/gpu/renderer.h"

#include <chrono>
#include <cstdlib>

#include "base/text.h"
#include "gpu/vulkan/scene_drawing.h"
#include "plumbline/base/error.h"

namespace plumbline::gpu {
namespace {

/// Past this many compiled programs the caches start again, so that a long run stays small.
constexpr std::size_t kMaxCachedPrograms = 256;

bool isSwitchedOn(const char* variable) {
    const char* value = std::getenv(variable);
    return value != nullptr && *value != '\0' && std::string_view(value) != "0";
}

void appendNotes(const DeviceScene& scene, Mode mode, const DeviceInfo& device,
                 std::vector<std::string>& notes) {
    notes.insert(notes.end(), scene.notes().begin(), scene.notes().end());
    if (mode != Mode::Exact) return;
    for (const std::string& gap : device.exactGaps) {
        notes.push_back("exact mode is not guaranteed on " + device.name + ": " + gap);
    }
}

}  // namespace

std::vector<DeviceInfo> listDevices() {
    std::vector<DeviceInfo> list;
    const Instance instance(false);
    for (const PhysicalDevice& device : instance.devices()) list.push_back(device.info);
    return list;
}

class Renderer::Impl {
public:
    explicit Impl(const RendererOptions& options)
        : device(options.device, options.validate || isSwitchedOn("PLUMBLINE_VULKAN_VALIDATION")) {}

    /// Prepares the scene and calls use(scene, drawing).
    template <class Use>
    void withScene(const Scene& scene, Mode mode, const Use& use) {
        if (mode == Mode::Exact && !device.physical().hasFragmentBallots) {
            throw EnvironmentError("exact mode needs subgroup ballots in fragment shaders, which " +
                                   inQuotes(device.physical().info.name) +
                                   " lacks; use native mode, or lavapipe");
        }
        const DrawList list = makeDrawList(scene);
        if (!caches_ || caches_->compiler.programCount() > kMaxCachedPrograms)
            caches_.emplace(device);
        {
            DeviceScene prepared(list, mode == Mode::Exact, device, caches_->compiler,
                                 caches_->pipelines);
            SceneDrawing drawing(prepared, caches_->pipelines);
            device.checkValidation();
            use(prepared, drawing);
        }
        device.checkValidation();
    }

    Device device;

private:
    struct Caches {
        explicit Caches(const Device& device) : compiler(traitsOf(device)), pipelines(device) {}

        // The switch lets a software driver run the code that hardware gets.
        static DeviceTraits traitsOf(const Device& device) {
            DeviceTraits traits = device.physical().traits;
            traits.perturbsEstimates = isSwitchedOn("PLUMBLINE_VULKAN_MEND_DIVISION");
            traits.roundsDivision &= !traits.perturbsEstimates;
            return traits;
        }

        ProgramCompiler compiler;
        Pipelines pipelines;
    };
    std::optional<Caches> caches_;
};

Renderer::Renderer(const RendererOptions& options) : impl_(std::make_unique<Impl>(options)) {}
Renderer::~Renderer() = default;
Renderer::Renderer(Renderer&&) noexcept = default;
Renderer& Renderer::operator=(Renderer&&) noexcept = default;

const DeviceInfo& Renderer::device() const { return impl_->device.physical().info; }

Frame Renderer::render(const Scene& scene, Mode mode, std::vector<std::string>* warnings) {
    Frame frame;
    impl_->withScene(scene, mode, [&](DeviceScene& prepared, SceneDrawing& drawing) {
        drawing.run();
        frame = drawing.frame();
        if (warnings != nullptr) appendNotes(prepared, mode, device(), *warnings);
    });
    return frame;
}

std::vector<double> Renderer::timeNativeDraws(const Scene& scene, int repeats) {
    using Clock = std::chrono::steady_clock;
    std::vector<double> times;
    impl_->withScene(scene, Mode::Native, [&](DeviceScene&, SceneDrawing& drawing) {
        drawing.run();
        for (int i = 0; i < repeats; ++i) {
            const Clock::time_point start = Clock::now();
            drawing.run();
            times.push_back(
                std::chrono::duration<double, std::milli>(Clock::now() - start).count());
        }
    });
    return times;
}

}  // namespace plumbline::gpu
