#include "cli/batch.h"

#include <algorithm>
#include <atomic>
#include <map>
#include <mutex>
#include <system_error>

#include "base/parallel.h"
#include "base/printable.h"
#include "base/wording.h"
#include "cli/warning_summary.h"
#include "plumbline/base/files.h"

namespace plumbline::cli {
namespace {

// Past these a scene keeps every thread busy by itself, and several at once would cost memory.
constexpr std::int64_t kSmallScenePixels = std::int64_t{512} * 512;
constexpr std::size_t kSmallSceneTriangles = 200'000;
constexpr std::uintmax_t kSmallSceneFileBytes = 1 << 20;
/// One edit to a shader can fail every material of a project, and the page must still open.
constexpr std::size_t kMostViewBytes = std::size_t{48} << 20;

bool isSmallFile(const std::filesystem::path& file) {
    std::error_code unknown;
    return std::filesystem::file_size(file, unknown) <= kSmallSceneFileBytes;
}

bool isExistingFile(const std::filesystem::path& file) {
    std::error_code unknown;
    return std::filesystem::exists(file, unknown);
}

bool isSmallScene(const Scene& scene) {
    std::size_t triangles = 0;
    for (const Object& object : scene.objects) triangles += object.mesh->triangleCount();
    return std::int64_t{scene.width} * scene.height <= kSmallScenePixels &&
           triangles <= kSmallSceneTriangles;
}

bool namesFile(std::string_view message, const std::filesystem::path& file) {
    return printable(message).find(pathText(file)) != std::string::npos;
}

bool sumsUpWarnings(const SceneResult& result, std::size_t scenes) {
    constexpr std::size_t kMostListedAlone = 8;
    return isUnityFile(result.file) && (scenes > 1 || result.warnings.size() > kMostListedAlone);
}

Json timingsJson(const Timings& timings) {
    Json json = Json::object(
        {{"load", timings.load}, {"render", timings.render}, {"write", timings.write}});
    if (timings.compare > 0) json.set("compare", timings.compare);
    return json;
}

Json sceneJson(const SceneResult& result) {
    Json json = Json::object({{"name", result.report.name},
                              {"file", toUtf8(result.file)},
                              {"status", verdictName(result.report.verdict)}});
    if (result.failure) json.set("error", result.failure->message);
    if (result.report.verdict == Verdict::Skipped) json.set("reason", result.report.findings[0]);
    json.merge(result.json).set("warnings", Json::array(result.warnings));
    json.set("timings_ms", timingsJson(result.timings));
    return json;
}

/// The files that cannot be drawn, under a comment for each cause.
std::string skipListFor(const std::vector<SceneResult>& results) {
    std::vector<std::string> groups;
    std::map<std::string, std::size_t> byCause;
    for (const SceneResult& result : results) {
        if (!result.report.isUndrawable) continue;
        const std::string message = withoutPlace(result.report.findings[0], result.file);
        const std::string cause = printable(message.substr(0, message.find('\n')));
        const auto [group, isNew] = byCause.try_emplace(cause, groups.size());
        if (isNew) groups.push_back("# " + cause + "\n");
        groups[group->second] += skipEntryFor(result.file) + "\n";
    }
    std::string list;
    for (const std::string& group : groups) list += group;
    return list;
}

class BatchRun {
public:
    BatchRun(const std::vector<SceneFile>& scenes, const SceneOptions& options, const Batch& batch,
             Console& console)
        : options_(options),
          batch_(batch),
          console_(console),
          renderOptions_(options.renderOptions()),
          results_(scenes.size()),
          finished_(scenes.size()) {
        for (std::size_t i = 0; i < scenes.size(); ++i) {
            results_[i].file = scenes[i].path;
            ReportCase& report = results_[i].report;
            report.name = scenes[i].name;
            if (const std::optional<std::string>& reason = scenes[i].skipReason) {
                report.verdict = Verdict::Skipped;
                report.findings = {*reason};
            }
        }
    }

    std::vector<SceneResult> run() && {
        const auto threads = static_cast<std::size_t>(threadCount(renderOptions_.threads));
        if (batch_.concurrent && threads > 1 && results_.size() >= threads) {
            parallelFor(results_.size(), renderOptions_.threads, [this](std::size_t index, int) {
                if (isSmallFile(results_[index].file)) attempt(index, true);
            });
        }
        for (std::size_t index = 0; index < results_.size(); ++index) {
            if (!finished_[index]) attempt(index, false);
        }
        return std::move(results_);
    }

private:
    /// A large scene that is put off is read again, but its assets wait in the cache.
    void attempt(std::size_t index, bool onlyIfSmall) {
        SceneResult& result = results_[index];
        if (result.report.verdict == Verdict::Skipped) return finish(index);
        result.wantsViews = viewBytes_ <= kMostViewBytes;
        RenderOptions options = renderOptions_;
        if (!onlyIfSmall) options.progress = [&](double done) { showProgress(result, done); };
        try {
            Stopwatch watch;
            result.warnings.clear();
            Scene scene = options_.load(result.file, result.warnings);
            result.timings.load += watch.lap();
            if (onlyIfSmall && !isSmallScene(scene)) return;
            batch_.work(scene, options, result);
            result.report.seconds = (result.timings.load + watch.lap()) / 1000;
        } catch (...) {
            recordFailure(result);
        }
        finish(index);
    }

    static void recordFailure(SceneResult& result) {
        result.failure = currentFailure();
        std::string& message = result.failure->message;
        if (!namesFile(message, result.file)) {
            message = pathText(result.file) + ": " + message;
        }
        result.report.verdict = Verdict::Error;
        result.report.findings = {message};
        result.report.isUndrawable = isUnityFile(result.file) && !result.isDrawn &&
                                     result.failure->code == ExitCode::BadInput &&
                                     message.find(", --set \"") == message.npos &&
                                     isExistingFile(result.file);
    }

    /// In the order of the scenes, so that the page does not depend on the threads.
    void limitViews(SceneResult& result) {
        ReportCase& report = result.report;
        if (!isUnityFile(result.file)) return;
        if (viewBytes_ > kMostViewBytes) {
            report.views = std::vector<ReportView>();
            report.lacksViews = true;
        }
        for (const ReportView& view : report.views) viewBytes_ += view.html.size();
    }

    void showProgress(const SceneResult& result, double done) {
        console_.progress(result.report.name, (static_cast<double>(finishedCount_) + done) /
                                                  static_cast<double>(results_.size()));
    }

    /// Announces each finished scene that has no unfinished one before it.
    void finish(std::size_t index) {
        const std::lock_guard lock(mutex_);
        finished_[index] = true;
        ++finishedCount_;
        for (; announced_ < results_.size() && finished_[announced_]; ++announced_) {
            SceneResult& result = results_[announced_];
            limitViews(result);
            if (!sumsUpWarnings(result, results_.size())) {
                for (const std::string& warning : result.warnings) console_.warn(warning);
            }
            if (result.failure) {
                console_.fail(*result.failure);
            } else if (result.report.verdict == Verdict::Skipped) {
                announceVerdict(result.report, console_);
            } else {
                batch_.announce(result);
            }
        }
        showProgress(results_[index], 0);
    }

    const SceneOptions& options_;
    const Batch& batch_;
    Console& console_;
    RenderOptions renderOptions_;
    std::vector<SceneResult> results_;

    std::mutex mutex_;
    std::vector<bool> finished_;
    std::size_t finishedCount_ = 0;
    std::size_t announced_ = 0;
    std::atomic<std::size_t> viewBytes_ = 0;
};

}  // namespace

BatchResult runBatch(const std::vector<SceneFile>& scenes, const SceneOptions& options,
                     const Batch& batch, Console& console) {
    std::vector<SceneResult> results = BatchRun(scenes, options, batch, console).run();
    BatchResult summary;
    summary.skipList = skipListFor(results);
    WarningSummary warnings;
    std::int64_t skipped = 0;
    std::int64_t undrawable = 0;
    Json entries = Json::array();
    Timings total;
    for (SceneResult& result : results) {
        entries.push(sceneJson(result));
        if (sumsUpWarnings(result, results.size())) warnings.add(result.file, result.warnings);
        if (isUnityFile(result.file)) {
            result.report.file = pathText(result.file);
            result.report.warnings = std::move(result.warnings);
        }
        skipped += result.report.verdict == Verdict::Skipped ? 1 : 0;
        undrawable += result.report.isUndrawable ? 1 : 0;
        total.load += result.timings.load;
        total.render += result.timings.render;
        total.write += result.timings.write;
        total.compare += result.timings.compare;
        if (result.failure) summary.code = std::max(summary.code, result.failure->code);
        if (result.report.verdict == Verdict::Failed) {
            summary.code = std::max(summary.code, ExitCode::Different);
        }
        summary.cases.push_back(std::move(result.report));
    }
    console.json().set("scenes", std::move(entries)).set("timings_ms", timingsJson(total));
    console.json().set("skipped", skipped);

    summary.warnings = warnings.lines();
    for (const std::string& warning : summary.warnings) console.warn(warning);
    if (undrawable > 0) console.json().set("skip_list", summary.skipList);
    if (undrawable > 0 && results.size() > 1) {
        console.message("\n" + countText(undrawable, "file") + " cannot be drawn. To leave " +
                        (undrawable == 1 ? "it" : "them") +
                        " out, put these lines in a file, and name that with --skip-list:\n\n" +
                        summary.skipList);
    }
    return summary;
}

void announceVerdict(const ReportCase& result, Console& console) {
    std::string text = result.verdict == Verdict::Failed ? "FAILED" : verdictName(result.verdict);
    text.resize(9, ' ');
    text += printable(result.name);
    if (result.verdict != Verdict::Passed) {
        for (const std::string& finding : result.findings) text += "\n    " + finding;
        if (!result.command.empty()) text += "\n    " + result.command;
    }
    console.message(text);
}

void writeHtmlReport(const Report& report, const std::filesystem::path& folder, Console& console) {
    const std::filesystem::path file = folder / "index.html";
    writeFile(file, reportHtml(report));
    console.message("report: " + pathText(file));
    console.json().set("report", toUtf8(file));
}

}  // namespace plumbline::cli
