#include <algorithm>
#include <set>

#include "base/printable.h"
#include "base/wording.h"
#include "cli/batch.h"
#include "cli/command.h"
#include "cli/comparison_json.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/validate/golden.h"
#include "validate/golden_images.h"

namespace plumbline::cli {
namespace {

constexpr int kMostShards = 1'000'000;

std::vector<ReportView> viewsOfFailures(const GoldenCheck& check, const Frame& frame, int threads) {
    std::vector<ReportView> views;
    for (const OutputCheck& output : check.outputs) {
        if (output.passed()) continue;
        ViewOptions options;
        if (output.output != Output::Color) options.display = Display::Depth;
        if (output.comparison && output.comparison->sameSize) {
            options.worst = output.comparison->worst;
            if (output.output != Output::DepthBits) {
                options.maxDiff = output.comparison->tolerance.maxDiff;
            }
        }
        const Image expected =
            output.comparison ? readGolden(output.golden, output.output) : Image();
        views.push_back(makeReportView(std::string(outputName(output.output)), expected,
                                       imageForGolden(frame, output.output, threads), options));
    }
    return views;
}

std::vector<std::string> findingsOfPass(const GoldenCheck& check) {
    std::vector<std::string> tolerated;
    for (const OutputCheck& output : check.outputs) {
        if (output.comparison->differing == 0) continue;
        tolerated.push_back(std::string(outputName(output.output)) +
                            ", within the tolerance: " + output.comparison->summary);
    }
    if (tolerated.empty()) return {"colour and depth are identical"};
    return tolerated;
}

Json outputsJson(const GoldenCheck& check) {
    Json outputs = Json::array();
    for (const OutputCheck& output : check.outputs) {
        Json entry = Json::object({{"output", outputName(output.output)},
                                   {"golden", toUtf8(output.golden)},
                                   {"missing", !output.comparison},
                                   {"match", output.passed()}});
        if (output.comparison) entry.merge(comparisonJson(*output.comparison, output.mistakes));
        outputs.push(entry);
    }
    return outputs;
}

class TestCommand : public Command {
public:
    About about() const override {
        return {"test",
                "Render scenes and compare them with their golden images",
                "Colour and depth are both checked, exactly unless a tolerance allows more. A "
                "missing golden fails, and one that no scene uses is listed.",
                {{"Check every scene in a folder", "test scenes --golden golden --report report"},
                 {"Write the goldens, or accept a change", "test scenes --golden golden --update"},
                 {"Put every material of a Unity project under test, and see them all",
                  "test Assets --types mat --golden golden --update --report report"},
                 {"Run the second quarter of the scenes, on one of four CI machines",
                  "test scenes --golden golden --shard 2/4 --junit results.xml"}}};
    }

    void declare(Options& options) override {
        sceneList_.declare(options, "SCENE_OR_DIR");
        options.value("--golden", "DIR", "The folder of approved images", into(golden_)).required();
        options.flag("--update", "Write the goldens that are missing or differ at all", update_);
        options.value(
            "--report", "DIR",
            "Write DIR/index.html, a page that shows each failure, and a gallery of Unity's files",
            into(reportFolder_));
        options.value("--junit", "FILE", "Write the results as JUnit XML", into(junitFile_));
        options.value("--shard", "I/N", "Run part I of N, counting from 1",
                      [this](const std::string& text) {
                          std::tie(shard_, shards_) =
                              parsePair(text, '/', 1, kMostShards, "I/N, such as 2/4");
                          if (shard_ > shards_) {
                              throw InputError("there is no part " + text + "; I runs from 1 to N");
                          }
                      });
        declareTolerance(options, tolerance_);
        sceneOptions_.declare(options);
    }

    ExitCode run(Console& console) override {
        const std::vector<SceneFile> scenes = sceneList_.find(console, golden_);
        sceneList_.refuseClashingNames();
        const Batch batch = {
            .work = [&](Scene& scene, const RenderOptions& options,
                        SceneResult& result) { testScene(scene, options, result, console); },
            .announce = [&](const SceneResult& result) { announce(result, console); },
            .concurrent = true};
        BatchResult outcome = runBatch(thisShardOf(scenes), sceneOptions_, batch, console);

        Report report = {.title = "Golden tests", .facts = facts(), .expectedLabel = "Golden"};
        report.cases = std::move(outcome.cases);
        report.warnings = sceneList_.skips().unmatched();
        report.warnings.insert(report.warnings.end(), outcome.warnings.begin(),
                               outcome.warnings.end());
        report.skipList = std::move(outcome.skipList);
        for (const auto& file : sceneList_.findStaleGoldens(golden_)) {
            report.staleGoldens.push_back(toUtf8(file));
            console.message("stale    " + pathText(file));
        }
        summarise(report, console);
        if (!junitFile_.empty()) writeFile(junitFile_, reportJunit(report));
        if (!reportFolder_.empty()) writeHtmlReport(report, reportFolder_, console);
        return outcome.code;
    }

private:
    /// Dealt out by name, so that machines agree however their shells order a wildcard.
    std::vector<SceneFile> thisShardOf(std::vector<SceneFile> scenes) const {
        if (shards_ == 1) return scenes;
        std::sort(scenes.begin(), scenes.end(),
                  [](const auto& a, const auto& b) { return a.name < b.name; });
        std::vector<SceneFile> part;
        for (std::size_t i = shard_ - 1; i < scenes.size(); i += shards_) part.push_back(scenes[i]);
        return part;
    }

    void testScene(const Scene& scene, const RenderOptions& options, SceneResult& result,
                   const Console& console) const {
        Stopwatch watch;
        const Frame frame = render(scene, options);
        result.timings.render = watch.lap();
        result.isDrawn = true;
        if (!reportFolder_.empty()) illustrate(scene, colorImage(frame, options.threads), result);
        if (update_) {
            update(frame, options.threads, result);
            result.timings.write = watch.lap();
        } else {
            check(frame, options.threads, result, console);
            result.timings.compare = watch.lap();
        }
    }

    static void illustrate(const Scene& scene, const Image& color, SceneResult& result) {
        if (!isUnityFile(result.file)) {
            result.report.thumbnail = makeThumbnail(color);
            return;
        }
        result.report.picture = makeGalleryPicture(color);
        std::set<std::string> shaders;
        for (const auto& [name, material] : scene.materials) {
            const std::filesystem::path file = pathFromUtf8(material.shader);
            shaders.insert(isUnityFile(file) ? toUtf8(file.filename()) : material.shader);
        }
        result.report.shaders = {shaders.begin(), shaders.end()};
    }

    /// A project's first run would list three files for each material.
    static void announce(const SceneResult& result, Console& console) {
        const ReportCase& report = result.report;
        if (report.verdict == Verdict::Updated && isUnityFile(result.file)) {
            return announceVerdict({report.name, report.verdict}, console);
        }
        announceVerdict(report, console);
    }

    /// The gallery shows a file that has no golden yet, and there is nothing to compare it with.
    bool showsViews(const SceneResult& result, const GoldenCheck& check) const {
        if (reportFolder_.empty()) return false;
        return !isUnityFile(result.file) ||
               (result.wantsViews &&
                std::any_of(check.outputs.begin(), check.outputs.end(),
                            [](const OutputCheck& own) { return own.comparison.has_value(); }));
    }

    void check(const Frame& frame, int threads, SceneResult& result, const Console& console) const {
        ReportCase& report = result.report;
        const GoldenCheck check = checkGoldens(frame, golden_, report.name, tolerance_, threads);
        result.json.set("outputs", outputsJson(check));
        if (check.passed()) {
            report.findings = findingsOfPass(check);
            return;
        }

        report.verdict = Verdict::Failed;
        report.findings = check.findings();
        if (const std::optional<Pixel> worst = check.worstPixel()) {
            report.command = sceneOptions_.traceCommand(console, result.file, *worst);
            result.json.set("trace", report.command);
        }
        if (showsViews(result, check)) report.views = viewsOfFailures(check, frame, threads);
    }

    void update(const Frame& frame, int threads, SceneResult& result) const {
        ReportCase& report = result.report;
        if (!reportFolder_.empty()) {
            try {
                const GoldenCheck before = checkGoldens(frame, golden_, report.name, {}, threads);
                if (showsViews(result, before))
                    report.views = viewsOfFailures(before, frame, threads);
            } catch (const InputError& damaged) {
                report.findings.emplace_back(damaged.what());
            }
        }
        Json written = Json::array();
        for (const auto& file : updateGoldens(frame, golden_, report.name, threads)) {
            report.verdict = Verdict::Updated;
            report.findings.push_back("wrote " + pathText(file));
            written.push(toUtf8(file));
        }
        result.json.set("written", written);
    }

    std::vector<std::string> facts() const {
        std::vector<std::string> facts = {"Plumbline " PLUMBLINE_VERSION_TEXT,
                                          "goldens in " + pathText(golden_)};
        const bool exact = update_ || (tolerance_.maxDiff == 0 && tolerance_.maxPixels == 0);
        facts.push_back(exact ? "exact match"
                              : "--max-diff " + shortestText(tolerance_.maxDiff) +
                                    " --max-pixels " + std::to_string(tolerance_.maxPixels));
        if (shards_ > 1) {
            facts.push_back("shard " + std::to_string(shard_) + " of " + std::to_string(shards_));
        }
        return facts;
    }

    static void summarise(const Report& report, Console& console) {
        console.json()
            .set("passed", report.count(Verdict::Passed))
            .set("failed", report.count(Verdict::Failed))
            .set("errors", report.count(Verdict::Error))
            .set("updated", report.count(Verdict::Updated))
            .set("stale", Json::array(report.staleGoldens));
        console.message(reportTally(report));
        if (report.count(Verdict::Failed) > 0) {
            console.message("If the new images are right, run again with --update.");
        }
        if (!report.staleGoldens.empty()) {
            console.message(
                "No scene in these folders uses the stale files; delete them if no other does.");
        }
    }

    SceneList sceneList_;
    std::filesystem::path golden_;
    bool update_ = false;
    std::filesystem::path reportFolder_;
    std::filesystem::path junitFile_;
    int shard_ = 1;
    int shards_ = 1;
    Tolerance tolerance_;
    SceneOptions sceneOptions_;
};

}  // namespace

std::unique_ptr<Command> makeTestCommand() { return std::make_unique<TestCommand>(); }

}  // namespace plumbline::cli
