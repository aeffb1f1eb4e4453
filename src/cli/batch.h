// Runs a command over many scenes.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cli/console.h"
#include "cli/scene_list.h"
#include "cli/shared_options.h"
#include "validate/report.h"

namespace plumbline::cli {

/// Milliseconds, by the name that --json gives them.
struct Timings {
    double load = 0;
    double render = 0;
    double write = 0;
    double compare = 0;
};

/// What became of one scene. The batch fills in the names, the loading time and any failure.
struct SceneResult {
    std::filesystem::path file;
    ReportCase report;
    std::vector<std::string> warnings;
    Timings timings;
    Json json = Json::object();  ///< Added to this scene's entry in "scenes".
    std::optional<Failure> failure;
    /// `work` sets this once the scene is drawn. A failure after that is no reason to skip the
    /// file.
    bool isDrawn = false;
    /// False once the report is as large as a browser can open.
    bool wantsViews = true;
};

struct Batch {
    /// Does the command's work on one scene, with these threads and progress. It prints nothing,
    /// and what it throws becomes the scene's failure.
    std::function<void(Scene& scene, const RenderOptions& options, SceneResult& result)> work;
    /// Tells the user of a result that is not a failure. Called in the order of the scenes.
    std::function<void(const SceneResult& result)> announce;
    /// Set this if `work` may run on several threads at once. Small scenes then get a thread each.
    bool concurrent = false;
};

struct BatchResult {
    std::vector<ReportCase> cases;
    ExitCode code = ExitCode::Success;
    std::vector<std::string> warnings;  ///< Those of Unity's files, summed up.
    std::string skipList;               ///< Lines for Unity's files that could not be drawn.
};

/// One bad scene does not stop the rest. Prints warnings and failures, and sets "scenes",
/// "skipped" and "timings_ms" in the console's JSON.
BatchResult runBatch(const std::vector<SceneFile>& scenes, const SceneOptions& options,
                     const Batch& batch, Console& console);

/// Prints a verdict, with the findings and the command of one that is not a pass.
void announceVerdict(const ReportCase& result, Console& console);
/// Writes `folder`/index.html, and says so.
void writeHtmlReport(const Report& report, const std::filesystem::path& folder, Console& console);

}  // namespace plumbline::cli
