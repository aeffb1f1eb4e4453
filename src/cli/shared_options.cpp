#include "cli/shared_options.h"

#include <algorithm>
#include <limits>
#include <system_error>

#include "base/printable.h"
#include "base/quote.h"
#include "base/system.h"
#include "base/text.h"
#include "base/wording.h"
#include "load/asset_cache.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"
#include "plumbline/shader/plugin.h"

namespace plumbline::cli {
namespace {

std::pair<int, int> parseSize(const std::string& text) {
    const auto size =
        parsePair(lowerCase(text), 'x', 1, limits::kFrameSide, "WxH, such as 640x480");
    if (std::int64_t{size.first} * size.second > limits::kFramePixels) {
        throw InputError(text + " is over the limit of " +
                         countText(limits::kFramePixels, "pixel"));
    }
    return size;
}

Isa parseIsa(const std::string& text) {
    std::vector<std::string> names;
    for (const Isa isa : {Isa::Scalar, Isa::Sse4, Isa::Avx2, Isa::Avx512, Isa::Neon}) {
        names.emplace_back(isaName(isa));
    }
    return *isaFromName(names[parseChoice(text, names)]);
}

}  // namespace

void declareThreads(Options& options, int& threads) {
    options.value("--threads", "N", "Threads to use; the default, 0, is one for each core",
                  into(threads, 0, limits::kThreads));
}

void declarePlugins(Options& options, std::vector<std::string>& plugins) {
    options.value("--plugin", "LIB", "Load the shaders in a shared library; may be repeated",
                  [&plugins](const std::string& file) {
                      loadPlugin(pathFromUtf8(file));
                      plugins.push_back(file);
                  });
}

void declareTolerance(Options& options, Tolerance& tolerance) {
    options.value("--max-diff", "N",
                  "Let a channel be off by N: out of 255 in an 8-bit image, out of 65535 in a "
                  "16-bit one, or as a float",
                  [&tolerance](const std::string& text) { tolerance.maxDiff = parseAmount(text); });
    options.value("--max-pixels", "N", "Let N pixels be off by more than --max-diff",
                  [&tolerance](const std::string& text) {
                      tolerance.maxPixels =
                          parseInteger(text, 0, std::numeric_limits<std::int64_t>::max());
                  });
}

void declareDevice(Options& options, gpu::RendererOptions& renderer) {
    options.value("--device", "NAME", "Part of a Vulkan device's name; see plumbline devices",
                  into(renderer.device));
}

gpu::Mode parseGpuMode(const std::string& text) {
    return parseChoice(text, {"native", "exact"}) == 0 ? gpu::Mode::Native : gpu::Mode::Exact;
}

void refuseToOverwrite(const std::filesystem::path& input, const std::filesystem::path& output) {
    std::error_code missing;
    if (std::filesystem::equivalent(input, output, missing)) {
        throw InputError(pathText(output) +
                         ": writing this would replace an input; choose another name");
    }
}

void SceneOptions::declare(Options& options) {
    cache_ = makeBatchAssetCache();
    options.value("--size", "WxH", "Replace the scene's size",
                  [this](const std::string& text) { size_ = parseSize(text); });
    options.value("--set", "KEY=VALUE",
                  "Change the scene, as in materials.wall.properties._Blend=6; may be repeated",
                  into(overrides_));
    declarePlugins(options, plugins_);
    declareThreads(options, render_.threads);
    options.value(
        "--isa", "NAME",
        "The instruction set: scalar, sse4, avx2, avx512 or neon; all give the same bits, "
        "and the default is the widest that this processor has",
        [this](const std::string& text) { render_.isa = parseIsa(text); });
}

RenderOptions SceneOptions::renderOptions() const {
    std::vector<std::string> names;
    for (const Isa isa : availableIsas()) {
        if (isa == render_.isa) return render_;
        names.emplace_back(isaName(isa));
    }
    const bool isUnbuilt = system::processorHas(render_.isa);
    throw EnvironmentError(
        "--isa: this processor or this build lacks " + std::string(isaName(render_.isa)) +
        "; use " + listOfChoices(names) +
        (isUnbuilt ? ", or configure with -UPLUMBLINE_SIMD and build again" : ""));
}

Scene SceneOptions::load(const std::filesystem::path& file,
                         std::vector<std::string>& warnings) const {
    Scene scene = loadScene(file, {.overrides = overrides_,
                                   .cache = cache_,
                                   .threads = render_.threads,
                                   .warnings = &warnings});
    if (size_) std::tie(scene.width, scene.height) = *size_;
    return scene;
}

std::string SceneOptions::traceCommand(const Console& console, const std::filesystem::path& file,
                                       Pixel pixel, std::optional<double> time) const {
    const std::string name = toUtf8(file);
    std::vector<std::string> words = {console.program(), "trace",
                                      name.starts_with('-') ? "./" + name : name};
    const auto add = [&](const char* option, const std::string& value) {
        words.insert(words.end(), {option, value});
    };
    if (size_) add("--size", sizeText(size_->first, size_->second));
    for (const std::string& change : overrides_) add("--set", change);
    if (time) add("--set", "time=" + shortestText(*time));
    for (const std::string& plugin : plugins_) add("--plugin", plugin);
    add("--pixel", pixelText(pixel));
    return shellCommand(words);
}

}  // namespace plumbline::cli
