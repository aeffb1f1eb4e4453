// Options that several commands take.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "cli/console.h"
#include "cli/options.h"
#include "plumbline/gpu/renderer.h"
#include "plumbline/raster/render.h"
#include "plumbline/scene/scene_file.h"
#include "plumbline/validate/compare.h"

namespace plumbline::cli {

void declareThreads(Options& options, int& threads);
/// Each plug-in is loaded as the command line is read.
void declarePlugins(Options& options, std::vector<std::string>& plugins);
/// --max-diff and --max-pixels.
void declareTolerance(Options& options, Tolerance& tolerance);
void declareDevice(Options& options, gpu::RendererOptions& renderer);
/// "native" or "exact". Throws InputError.
gpu::Mode parseGpuMode(const std::string& text);

/// Throws InputError if writing `output` would replace `input`.
void refuseToOverwrite(const std::filesystem::path& input, const std::filesystem::path& output);

/// --size, --set, --plugin, --threads and --isa.
class SceneOptions {
public:
    void declare(Options& options);
    void useOneThread() { render_.threads = 1; }

    /// Throws EnvironmentError if the machine lacks the instruction set that was asked for.
    RenderOptions renderOptions() const;

    /// Reads a scene, with the changes that the options ask for.
    Scene load(const std::filesystem::path& file, std::vector<std::string>& warnings) const;

    /// The shell command that traces `pixel` of what `load` gives. `time` replaces the scene's.
    std::string traceCommand(const Console& console, const std::filesystem::path& file, Pixel pixel,
                             std::optional<double> time = {}) const;

private:
    std::optional<std::pair<int, int>> size_;
    std::vector<std::string> overrides_;
    std::vector<std::string> plugins_;
    RenderOptions render_;
    std::shared_ptr<AssetCache> cache_;
};

}  // namespace plumbline::cli
