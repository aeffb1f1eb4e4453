#include <map>

#include "base/printable.h"
#include "cli/batch.h"
#include "cli/command.h"
#include "cli/comparison_json.h"
#include "load/unity/imported_scene.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/image/image_file.h"
#include "plumbline/validate/verify.h"
#include "verify/presentation.h"

namespace plumbline::cli {
namespace {

/// The numbers that --json gives for each scene, and as sums for the batch.
struct PixelTally {
    std::int64_t pixels = 0;
    std::int64_t masked = 0;
    std::int64_t differing = 0;
    std::int64_t unbounded = 0;
    std::int64_t atypical = 0;
    std::int64_t budget = 0;
    std::map<PixelCause, std::int64_t> causes;

    PixelTally& add(const Verification& result) {
        pixels += result.pixels;
        masked += result.masked;
        differing += result.differing;
        unbounded += result.unbounded;
        atypical += result.atypical;
        budget += result.budget;
        for (const PixelCause cause : kPixelCauses) causes[cause] += result.count(cause);
        return *this;
    }

    Json json() {
        Json byCause = Json::object();
        for (const PixelCause cause : kPixelCauses) byCause.set(causeName(cause), causes[cause]);
        return Json::object({{"pixels", pixels},
                             {"masked", masked},
                             {"differing", differing},
                             {"unexplained", causes[PixelCause::Unexplained]},
                             {"undefined", causes[PixelCause::Undefined]},
                             {"unbounded", unbounded},
                             {"atypical", atypical},
                             {"budget", budget},
                             {"causes", byCause}});
    }
};

const char* samplerName(SamplerKind kind) {
    if (kind == SamplerKind::Unknown) return "unknown";
    return kind == SamplerKind::Precise ? "precise" : "eight_bit";
}

Json detectionLimitJson(const std::optional<DetectionLimit>& limit) {
    const auto spreadJson = [](const std::optional<DetectionLimit::Spread>& spread) {
        if (!spread) return Json();
        return Json::object({{"median", spread->median}, {"widest_tenth", spread->widestTenth}});
    };
    if (!limit) return {};
    return Json::object({{"color", spreadJson(limit->color)}, {"depth", spreadJson(limit->depth)}});
}

Json diagnosesJson(const std::vector<Diagnosis>& diagnoses) {
    Json list = Json::array();
    for (const auto& [name, description, changes] : diagnoses) {
        Json json = Json::object({{"name", name}, {"description", description}});
        if (!changes.empty()) json.set("set", Json::array(changes));
        list.push(json);
    }
    return list;
}

class VerifyCommand : public Command {
public:
    About about() const override {
        return {
            "verify",
            "Check a GPU's picture of a scene against the CPU's",
            "In exact mode a Vulkan device runs the shaders' HLSL with the CPU's arithmetic, and "
            "any differing bit fails. In native mode it draws as a game would, and each differing "
            "pixel is given a cause; the scene fails if over 0.1% of its drawn pixels have none or "
            "cannot be checked. A capture from an engine is judged like native mode, and needs no "
            "device. If a capture fails, verify names any values of msaa, target, half and "
            "color_format that fit it better.",
            {{"Check that a GPU gives the same bits", "verify scenes --mode exact"},
             {"See why a GPU's own arithmetic differs",
              "verify wall.json --mode native --report report"},
             {"Check a frame from Unity",
              "verify wall.json --capture wall.png --capture-depth z.exr"},
             {"Check only a capture's objects, and not its sky",
              "verify Level.unity --capture level.png --mask objects"}}};
    }

    void declare(Options& options) override {
        sceneList_.declare(options);
        options.value("--mode", "native|exact", "The default is exact, or native for a capture",
                      [this](const std::string& text) { askedMode_ = parseGpuMode(text); });
        declareDevice(options, rendererOptions_);
        options.value("--capture", "IMAGE", "Judge this PNG or EXR instead of drawing on a device",
                      into(colorFile_));
        options.value("--capture-depth", "IMAGE",
                      "The capture's depth: an EXR with reversed Z, or either depth PNG of render",
                      into(depthFile_));
        options.value("--mask", "IMAGE|objects",
                      "Judge only the pixels that are not black in IMAGE, or only those of objects",
                      into(mask_));
        options.flag(
            "--allow-unbounded",
            "Pass the pixels that cannot be checked, such as those of a NaN or a sine hash",
            allowUnbounded_);
        options.value("--report", "DIR", "Write DIR/index.html, with each pixel's cause in colour",
                      into(reportFolder_));
        options.value("--junit", "FILE", "Write the results as JUnit XML", into(junitFile_));
        sceneOptions_.declare(options);
    }

    ExitCode run(Console& console) override {
        const std::vector<SceneFile> scenes = sceneList_.find(console);
        if (hasCapture() && scenes.size() > 1) {
            throw InputError("a capture shows one scene, but " + std::to_string(scenes.size()) +
                             " were named; run verify once for each");
        }
        // With a capture, --device says whose precisions to allow for.
        if (!hasCapture() || !rendererOptions_.device.empty()) device_.emplace(rendererOptions_);

        const Batch batch = {
            .work = [&](Scene& scene, const RenderOptions& options,
                        SceneResult& result) { verifyScene(scene, options, result, console); },
            .announce = [&](const SceneResult& result) { announce(result.report, console); }};
        BatchResult outcome = runBatch(scenes, sceneOptions_, batch, console);

        Report report = {.title = "GPU verification",
                         .facts = facts(),
                         .expectedLabel = "CPU",
                         .actualLabel = hasCapture() ? "Capture" : "GPU",
                         .cases = std::move(outcome.cases)};
        report.skipList = std::move(outcome.skipList);
        summarise(report, console);
        if (!junitFile_.empty()) writeFile(junitFile_, reportJunit(report));
        if (!reportFolder_.empty()) writeHtmlReport(report, reportFolder_, console);
        return outcome.code;
    }

private:
    bool hasCapture() const { return !colorFile_.empty() || !depthFile_.empty(); }
    gpu::Mode mode() const {
        return askedMode_.value_or(hasCapture() ? gpu::Mode::Native : gpu::Mode::Exact);
    }
    std::string modeName() const { return mode() == gpu::Mode::Native ? "native" : "exact"; }

    Verification judge(const Scene& scene, VerifyOptions options) {
        options.masksBackground = mask_ == "objects";
        if (!mask_.empty() && !options.masksBackground) options.mask = readImage(mask_);
        options.triesSettings = hasCapture();
        if (!hasCapture()) return verify(scene, device_.value(), mode(), options);
        Capture capture;
        if (!colorFile_.empty()) capture.color = readImage(colorFile_);
        if (!depthFile_.empty()) capture.depth = readImage(depthFile_);
        if (device_) capture.precision = measurePrecision(*device_, scene);
        return verifyCapture(scene, std::move(capture), mode(), options);
    }

    void verifyScene(const Scene& scene, const RenderOptions& options, SceneResult& result,
                     const Console& console) {
        Stopwatch watch;
        // A capture or a mask that cannot be read is no reason to skip the file.
        result.isDrawn = hasCapture() || !mask_.empty();
        const Verification checked = judge(scene, {options, allowUnbounded_});
        result.timings.compare = watch.lap();
        total_.add(checked);

        ReportCase& report = result.report;
        report.verdict = checked.passed() ? Verdict::Passed : Verdict::Failed;
        report.findings = checked.findings;
        for (const std::string& warning : checked.warnings) {
            result.warnings.push_back(
                (isUnityFile(result.file) ? pathText(result.file) : printable(report.name)) + ": " +
                warning);
        }
        result.json.merge(PixelTally().add(checked).json())
            .set("conventions", conventionsJson(checked.mistakes))
            .set("diagnoses", diagnosesJson(checked.diagnoses))
            .set("detection_limit", detectionLimitJson(checked.detectionLimit));
        result.json.set("sampler", samplerName(checked.actual.precision.sampler));
        if (const std::optional<Pixel> worst = checked.worst) {
            report.command = sceneOptions_.traceCommand(console, result.file, *worst);
            result.json.set("worst", Json::array(std::array{worst->x, worst->y}))
                .set("trace", report.command);
        }
        if (reportFolder_.empty()) return;
        report.thumbnail = verification::thumbnailOf(checked);
        report.lacksViews = checked.differing > 0 && !result.wantsViews;
        if (checked.differing > 0 && result.wantsViews)
            report.views = verification::reportViewsOf(checked, mode());
    }

    /// A pass has its numbers to show too.
    static void announce(const ReportCase& report, Console& console) {
        announceVerdict(report, console);
        if (report.verdict != Verdict::Passed) return;
        for (const std::string& finding : report.findings) console.message("    " + finding);
    }

    std::vector<std::string> facts() const {
        std::vector<std::string> facts = {"Plumbline " PLUMBLINE_VERSION_TEXT,
                                          modeName() + " mode"};
        for (const auto& file : {colorFile_, depthFile_}) {
            if (!file.empty()) facts.push_back(toUtf8(file));
        }
        if (!mask_.empty()) facts.push_back("mask: " + toUtf8(mask_));
        if (device_) facts.push_back(device_->device().name);
        return facts;
    }

    void summarise(const Report& report, Console& console) {
        console.json()
            .merge(total_.json())
            .set("mode", modeName())
            .set("device", device_ ? Json(device_->device().name) : Json())
            .set("passed", report.count(Verdict::Passed))
            .set("failed", report.count(Verdict::Failed))
            .set("errors", report.count(Verdict::Error));
        console.message(reportTally(report) + " in " + modeName() + " mode" +
                        (device_ ? " on " + device_->device().name : ""));
    }

    SceneList sceneList_;
    std::optional<gpu::Mode> askedMode_;
    gpu::RendererOptions rendererOptions_;
    std::filesystem::path colorFile_;
    std::filesystem::path depthFile_;
    std::filesystem::path mask_;
    bool allowUnbounded_ = false;
    std::filesystem::path reportFolder_;
    std::filesystem::path junitFile_;
    SceneOptions sceneOptions_;

    std::optional<gpu::Renderer> device_;
    PixelTally total_;
};

}  // namespace

std::unique_ptr<Command> makeVerifyCommand() { return std::make_unique<VerifyCommand>(); }

}  // namespace plumbline::cli
