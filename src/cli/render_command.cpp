#include <algorithm>

#include "base/printable.h"
#include "base/staged_files.h"
#include "base/wording.h"
#include "cli/batch.h"
#include "cli/command.h"
#include "cli/frame_time.h"
#include "debug/buffer_report.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/image/image_file.h"
#include "plumbline/validate/outputs.h"
#include "validate/nan_pixels.h"

namespace plumbline::cli {
namespace {

/// Frame numbers have four digits, so that the files sort.
constexpr int kMostFrames = 10000;

class RenderCommand : public Command {
public:
    About about() const override {
        return {
            "render",
            "Render scenes to colour and depth images",
            "NAME.json gives NAME.color.png, NAME.depth.png (16-bit eye depth) and "
            "NAME.depth-bits.png (the depth buffer, losslessly). A .shader or .mat is shown on a "
            "sphere and a quad, with a material named main. A .prefab is framed by its bounds. A "
            ".unity is seen through its main camera.",
            {{"Render a scene into out/", "render wall.json -o out"},
             {"Preview a Unity material", "render Assets/Wall.mat -o out"},
             {"Try another size and another value",
              "render wall.json -o out --size 1920x1080 --set materials.wall.properties._Blend=6"},
             {"See where loops run long, and where GPUs may differ",
              "render wall.json -o out --buffers steps,hazards"},
             {"Two seconds of animation", "render card.json -o out --frames 48 --fps 24"},
             {"Let a Vulkan device draw it", "render wall.json -o gpu --gpu native"}}};
    }

    void declare(Options& options) override {
        sceneList_.declare(options);
        options.value("-o,--output", "DIR", "The folder to write to", into(folder_)).required();
        options.flag("--float",
                     "Also write the float buffers, as NAME.color.exr and NAME.depth.exr", floats_);
        options.value(
            "--buffers", "LIST",
            "Also write NAME.BUFFER.png for each name in the list: steps, samples, lod, uv, "
            "normal, "
            "object, overdraw, depth-view, hazards, a .shader file's variable, or a value that a "
            "C++ shader watches",
            [this](const std::string& list) {
                bufferList_ += (bufferList_.empty() ? "" : ",") + list;
                bufferNames_ = parseBufferNames(bufferList_);
            });
        options.value("--frames", "N",
                      "Write N frames of animation, starting at NAME.0000.color.png",
                      into(frames_, 1, kMostFrames));
        declareFps(options, fps_);
        sceneOptions_.declare(options);
        options.value(
            "--gpu", "MODE",
            "Draw on a Vulkan device: native, as a game would, or exact, with the CPU's arithmetic",
            [this](const std::string& text) { gpuMode_ = parseGpuMode(text); });
        declareDevice(options, gpuOptions_);
    }

    ExitCode run(Console& console) override {
        if (fps_ && frames_ == 0) throw InputError("--fps needs --frames N");
        if (!gpuOptions_.device.empty() && !gpuMode_) {
            throw InputError("--device needs --gpu native or --gpu exact");
        }
        if (gpuMode_ && !bufferNames_.empty()) {
            throw InputError("--buffers shows what the CPU's shaders do; leave out --gpu");
        }
        const std::vector<SceneFile> scenes = sceneList_.find(console);
        sceneList_.refuseClashingNames();
        if (gpuMode_) {
            gpu_.emplace(gpuOptions_);
            console.json().set("device", gpu_->device().name);
        } else {
            console.json().set("isa", isaName(sceneOptions_.renderOptions().isa));
        }
        const Batch batch = {
            .work = [&](Scene& scene, const RenderOptions& options,
                        SceneResult& result) { renderScene(scene, options, result, console); },
            .announce =
                [&](const SceneResult& result) {
                    for (const std::string& line : result.report.findings) console.message(line);
                },
            .concurrent = !gpuMode_};
        const BatchResult outcome = runBatch(scenes, sceneOptions_, batch, console);
        const auto skipped = std::count_if(scenes.begin(), scenes.end(), [](const auto& scene) {
            return scene.skipReason.has_value();
        });
        if (skipped > 0) console.message(std::to_string(skipped) + " skipped");
        return outcome.code;
    }

private:
    void renderScene(Scene& scene, const RenderOptions& options, SceneResult& result,
                     const Console& console) {
        const double startTime = scene.time;
        const int frames = std::max(frames_, 1);
        Frame frame;
        std::vector<std::string> written;
        std::vector<DebugBuffer> buffers;
        Json legends = Json::array();
        bool warnedOfNan = false;
        for (int index = 0; index < frames; ++index) {
            scene.time = timeOfFrame(startTime, index, fps_);
            RenderOptions frameOptions = options;
            if (options.progress) {
                frameOptions.progress = [&](double done) {
                    options.progress((index + done) / frames);
                };
            }
            Stopwatch watch;
            // The buffers take far longer than the frame, so the progress is theirs.
            buffers = renderBuffers(scene, bufferNames_,
                                    {options.threads, frameOptions.progress, index > 0});
            if (!buffers.empty()) frameOptions.progress = {};
            for (const DebugBuffer& buffer : buffers) {
                legends.push(bufferJson(buffer).set("frame", index));
            }
            draw(scene, frameOptions, frame, result.warnings);
            result.timings.render += watch.lap();
            result.isDrawn = true;
            for (const auto& file :
                 save(frame, buffers, frameName(result.report.name, index), options.threads)) {
                written.push_back(toUtf8(file));
            }
            warnedOfNan = warnedOfNan || warnOfNan(scene, frame, options.threads, result, console);
            result.timings.write += watch.lap();
        }
        if (isUnityFile(result.file) && scene.background[3] == 1) warnOfClearPixels(frame, result);
        result.json.set("width", scene.width).set("height", scene.height);
        result.json.set("status", "written").set("outputs", Json::array(written));
        result.report.findings = {"wrote " + printable(written.front()) + " and " +
                                  countText(std::ssize(written) - 1, "other file") + ", " +
                                  sizeText(scene.width, scene.height)};
        if (!buffers.empty()) result.json.set("buffers", legends);
        for (const DebugBuffer& buffer : buffers) {
            result.report.findings.push_back(printable(frameName(result.report.name, frames - 1)) +
                                             "." + bufferText(buffer));
        }
    }

    void draw(const Scene& scene, const RenderOptions& options, Frame& frame,
              std::vector<std::string>& warnings) {
        if (!gpuMode_) return render(scene, frame, options);
        std::vector<std::string> latest;
        frame = gpu_->render(scene, *gpuMode_, &latest);
        for (const std::string& warning : latest) {
            if (std::count(warnings.begin(), warnings.end(), warning) == 0) {
                warnings.push_back(warning);
            }
        }
    }

    std::string frameName(const std::string& name, int index) const {
        return frames_ == 0 ? name : name + "." + std::to_string(kMostFrames + index).substr(1);
    }

    /// One image at a time, so that only one is in memory beside the frame.
    Paths save(const Frame& frame, const std::vector<DebugBuffer>& buffers, const std::string& name,
               int threads) const {
        StagedFiles files;
        const auto add = [&](Output output) {
            files.add(folder_ / pathFromUtf8(outputFileName(name, output)),
                      encodeOutput(frame, output, threads));
        };
        std::for_each(kPngOutputs.begin(), kPngOutputs.end(), add);
        if (floats_) std::for_each(kFloatOutputs.begin(), kFloatOutputs.end(), add);
        for (const DebugBuffer& buffer : buffers) {
            files.add(folder_ / pathFromUtf8(name + "." + buffer.name + ".png"),
                      encodePng(buffer.image, threads));
        }
        return files.commit();
    }

    bool warnOfNan(const Scene& scene, const Frame& frame, int threads, SceneResult& result,
                   const Console& console) const {
        const NanPixels nans = findNanPixels(frame, threads);
        if (nans.count == 0) return false;
        const auto time = frames_ == 0 ? std::nullopt : std::optional(scene.time);
        result.warnings.push_back(
            pathText(result.file) + ": NaN in " + countText(nans.count, "pixel") +
            ", which the colour PNG holds as 0; to see why, run\n    " +
            sceneOptions_.traceCommand(console, result.file, nans.first, time));
        return true;
    }

    /// Many opaque shaders return an alpha of 0, since Unity's Game view never shows it.
    static void warnOfClearPixels(const Frame& frame, SceneResult& result) {
        const std::int64_t clear = std::count_if(frame.color.begin(), frame.color.end(),
                                                 [](const Vec4& color) { return color[3] <= 0; });
        if (clear == 0) return;
        result.warnings.push_back(
            pathText(result.file) + ": alpha is 0 in " + countText(clear, "pixel") +
            ", which an image viewer shows as clear and Unity's Game view does not; "
            "--set color_format=r11g11b10 draws without alpha");
    }

    SceneList sceneList_;
    std::filesystem::path folder_;
    bool floats_ = false;
    std::string bufferList_;
    std::vector<std::string> bufferNames_;
    int frames_ = 0;  ///< 0 for a still.
    std::optional<double> fps_;
    SceneOptions sceneOptions_;
    std::optional<gpu::Mode> gpuMode_;
    gpu::RendererOptions gpuOptions_;
    std::optional<gpu::Renderer> gpu_;
};

}  // namespace

std::unique_ptr<Command> makeRenderCommand() { return std::make_unique<RenderCommand>(); }

}  // namespace plumbline::cli
