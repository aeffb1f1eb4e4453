#include <algorithm>
#include <limits>

#include "base/printable.h"
#include "base/quote.h"
#include "base/system.h"
#include "base/text.h"
#include "base/wording.h"
#include "cli/command.h"
#include "cli/frame_time.h"
#include "cli/shared_options.h"
#include "debug/installed_sources.h"
#include "debug/trace_report.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"

namespace plumbline::cli {
namespace {

/// What `step` should pass over: operators, intrinsics, samples and the hooks of the debug build.
constexpr std::string_view kStepOver =
    "^(plumbline::(hlsl::|SourceLine|CallSite|invocation)|std::|__cyg_profile)";

std::size_t parseIndex(const std::string& text) {
    return parseInteger(text, 0, std::numeric_limits<int>::max());
}

/// By its name or, failing that, its number.
std::size_t findObject(const Scene& scene, const std::string& text) {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < scene.objects.size(); ++i) {
        const std::string& name = scene.objects[i].name;
        if (name.empty()) continue;
        if (name == text) return i;
        names.push_back(name);
    }
    for (std::size_t i = 0; i < scene.objects.size(); ++i) {
        if (std::to_string(i) == text) return i;
    }
    throw InputError("--object: " + inQuotes(text) + " is not the name of an object, nor a " +
                     "number below " + std::to_string(scene.objects.size()) +
                     didYouMean(text, names));
}

/// The first function that a .shader file calls. A shader in C++ has the `usual` name.
std::string firstFunctionOf(const std::vector<TraceStep>& steps, const char* usual) {
    for (const TraceStep& step : steps) {
        const auto* named = std::get_if<NamedValue>(&step.event);
        if (named != nullptr && named->role == ValueRole::Call) return named->name;
    }
    return usual;
}

class TraceCommand : public Command {
public:
    About about() const override {
        return {
            "trace",
            "Show how one pixel got its value, or stop there in a debugger",
            "Lists every fragment that touched the pixel, then the steps of the one that won: "
            "assignments, calls, loop iterations, samples and hazards. The values are exactly "
            "those of a full render.",
            {{"See how a pixel got its value", "trace wall.json --pixel 120,96"},
             {"Step through it in a browser", "trace wall.json --pixel 120,96 --html pixel.html"},
             {"Plot its ray march", "trace wall.json --pixel 120,96 --plot ray.svg --ray uv,depth"},
             {"Get the gdb and lldb commands that stop in its frag",
              "trace wall.json --pixel 120,96 --break"},
             {"Follow one vertex through vert", "trace wall.json --object 0 --vertex 3"}}};
    }

    void declare(Options& options) override {
        options
            .argument("SCENE", "A scene, or one of Unity's .shader, .mat, .prefab and .unity files",
                      into(file_))
            .required();
        options.value(
            "--pixel", "X,Y", "The pixel; 0,0 is the top left", [this](const std::string& text) {
                const auto [x, y] =
                    parsePair(text, ',', 0, limits::kFrameSide - 1, "X,Y, such as 120,96");
                pixel_ = Pixel{x, y};
            });
        options.value("--fragment", "N", "Follow this fragment of the pixel, not the one that won",
                      [this](const std::string& text) { fragment_ = parseIndex(text); });
        options.value("--object", "OBJECT", "Follow this object, by name or number from 0",
                      [this](const std::string& text) { object_ = text; });
        options.value("--vertex", "N", "Follow this vertex of the object's mesh through vert",
                      [this](const std::string& text) { vertex_ = parseIndex(text); });
        options.flag("--all", "Show every step of every fragment, with all texels", all_);
        options.flag("--includes", "Show the steps inside Unity's includes too", showsIncludes_);
        options.value("--html", "OUT.html", "Write a page that steps through the source",
                      into(page_));
        options.value("--plot", "OUT.svg", "Draw the ray over the height profile", into(plot_));
        options.value("--ray", "NAMES",
                      "For --plot: the .shader's variables that hold u, v and depth",
                      into(rayNames_.ray));
        options.value("--hit", "NAMES",
                      "For --plot: the variables that hold u, v and depth where the ray hits",
                      into(rayNames_.hit));
        options.value("--surface", "NAME",
                      "For --plot: the texture, variable or function that gives the surface's "
                      "depth; 1-NAME for a height",
                      into(rayNames_.surface));
        options.flag("--break", "Under gdb or lldb, stop at the start of frag or vert", break_);
        options.value("--frame", "N", "Trace frame N, from 0, of render --frames",
                      [this](const std::string& text) { frame_ = parseIndex(text); });
        declareFps(options, fps_);
        sceneOptions_.declare(options);
    }

    ExitCode run(Console& console) override {
        checkOptions();
        // Idle threads clutter a debugger, and gdb 13 can lose a process that exits with some.
        if (break_) sceneOptions_.useOneThread();
        const Scene scene = load(console);
        std::optional<std::size_t> object;
        if (object_) object = findObject(scene, *object_);

        PixelTrace trace;
        if (pixel_) {
            trace = tracePixel(scene, *pixel_, traceOptions());
            console.json().merge(traceJson(trace));
        }
        if (!vertex_) {
            followFragment(scene, trace, object, console);
        } else if (object || (!pixel_ && scene.objects.size() == 1)) {
            followVertex(scene, object.value_or(0), console);
        } else if (pixel_) {
            followVertex(scene, trace.fragments[requireFragment(trace, {})].draw.object, console);
        } else {
            throw InputError("--vertex needs --object, or a --pixel that shows the object");
        }
        return ExitCode::Success;
    }

private:
    void checkOptions() const {
        if (!pixel_ && !vertex_) throw InputError("name a pixel with --pixel X,Y");
        if (fragment_ && !pixel_) throw InputError("--fragment needs --pixel X,Y");
        if (fragment_ && object_) throw InputError("give --fragment or --object, not both");
        if (fps_ && !frame_) throw InputError("--fps needs --frame N");
        if (plot_.empty() && !(rayNames_.ray + rayNames_.hit + rayNames_.surface).empty()) {
            throw InputError("--ray, --hit and --surface need --plot OUT.svg");
        }
        if (!plot_.empty() && vertex_)
            throw InputError("--plot draws a fragment's ray; leave out --vertex");
        checkOutput("--plot", plot_, ".svg");
        checkOutput("--html", page_, ".html");
    }

    void checkOutput(const std::string& option, const std::filesystem::path& output,
                     const std::string& extension) const {
        if (output.empty()) return;
        if (lowerCase(toUtf8(output.extension())) != extension) {
            throw InputError(option + ": " + inQuotes(toUtf8(output)) + " should end in " +
                             extension);
        }
        refuseToOverwrite(file_, output);
    }

    TraceOptions traceOptions() const {
        return {.threads = sceneOptions_.renderOptions().threads, .showsIncludes = showsIncludes_};
    }

    Scene load(Console& console) const {
        std::vector<std::string> warnings;
        Scene scene = sceneOptions_.load(file_, warnings);
        for (const std::string& warning : warnings) console.warn(warning);
        if (frame_) scene.time = timeOfFrame(scene.time, static_cast<int>(*frame_), fps_);
        console.json().set("scene", toUtf8(file_)).set("time", scene.time);
        return scene;
    }

    /// Of those that the options allow, the last that was written or else the last of all.
    std::size_t requireFragment(const PixelTrace& trace, std::optional<std::size_t> object) const {
        std::optional<std::size_t> last;
        std::optional<std::size_t> lastWritten;
        for (std::size_t i = 0; i < trace.fragments.size(); ++i) {
            const TracedFragment& fragment = trace.fragments[i];
            if (fragment_.value_or(i) != i) continue;
            if (object && *object != fragment.draw.object) continue;
            last = i;
            if (wroteColor(fragment)) lastWritten = i;
        }
        if (last) return lastWritten.value_or(*last);
        const std::string wanted = fragment_ ? " " + std::to_string(*fragment_)
                                   : object  ? " of object " + std::to_string(*object)
                                             : " to follow";
        throw InputError("the pixel " + pixelText(trace.pixel) + " has no fragment" + wanted +
                         "; a plain trace lists what it has, and render --buffers object shows " +
                         "where each object is");
    }

    void followFragment(const Scene& scene, const PixelTrace& trace,
                        std::optional<std::size_t> object, Console& console) const {
        const bool needsOne = fragment_ || object || break_ || !plot_.empty() || !page_.empty();
        if (trace.fragments.empty() && !needsOne) {
            return console.print(traceText(trace, {}, detail()));
        }
        const std::size_t chosen = requireFragment(trace, object);
        const TracedFragment& fragment = trace.fragments[chosen];
        if (break_) {
            stopIn(firstFunctionOf(fragment.steps, "frag"),
                   "fragment " + std::to_string(chosen) + " of pixel " + pixelText(trace.pixel) +
                       ": " + drawText(fragment.draw),
                   fragment.source.has_value(), console,
                   [&] { debugFragment(scene, trace.pixel, chosen); });
        }
        if (!plot_.empty()) writeFile(plot_, rayPlot(fragment, trace.pixel, rayNames_));
        if (!page_.empty()) writeFile(page_, tracePage(trace, chosen, scene.colorSpace));
        console.print(traceText(trace, chosen, detail()));
        announceFiles(console);
    }

    void announceFiles(Console& console) const {
        for (const auto& [key, file] : {std::pair("plot", plot_), {"html", page_}}) {
            if (file.empty()) continue;
            console.json().set(key, toUtf8(file));
            console.message("wrote " + pathText(file));
        }
    }

    void followVertex(const Scene& scene, std::size_t object, Console& console) const {
        const auto vertex = static_cast<std::uint32_t>(*vertex_);
        const VertexTrace trace = traceVertex(scene, object, vertex, traceOptions());
        if (break_) {
            stopIn(firstFunctionOf(trace.steps, "vert"),
                   "vertex " + std::to_string(vertex) + ": " + drawText(trace.draw),
                   trace.source.has_value(), console, [&] { debugVertex(scene, object, vertex); });
        }
        if (!page_.empty()) writeFile(page_, tracePage(trace));
        console.json().set("vertex", traceJson(trace));
        console.print(traceText(trace, detail()));
        announceFiles(console);
    }

    void stopIn(const std::string& stage, const std::string& subject, bool isShaderFile,
                Console& console, const std::function<void()>& runStage) const {
        if (!system::debuggerIsAttached()) {
            // This builds it, so what the machine lacks is said before the debugger is started.
            if (isShaderFile) runStage();
            throw InputError(howToStartDebugger(console, isShaderFile));
        }
        if (const auto sources = installedShaderSources(console.program());
            sources && !isShaderFile) {
            console.message("if gdb shows no source, type: directory \"" + sources->installedIn +
                            "\"");
        }
        if (system::canBreakInNextFunction()) {
            console.message("stopping in " + stage + " for " + subject);
        } else {
            console.message("stopping just before " + stage + " for " + subject +
                            "\nTo enter it: tbreak " + stage + ", then continue");
        }
        runStage();
    }

    std::string howToStartDebugger(const Console& console, bool isShaderFile) const {
        const std::string pattern(kStepOver);
        const std::string program = " " + ownCommand(console);
        std::vector<std::string> gdb = {"gdb", "-q", "-ex", "skip -rfu " + pattern};
        std::vector<std::string> lldb = {
            "lldb", "-o", "settings set target.process.thread.step-avoid-regexp " + pattern};
        if (const auto sources = installedShaderSources(console.program());
            sources && !isShaderFile) {
            gdb.insert(gdb.end(), {"-d", sources->installedIn});
            lldb.insert(lldb.end(),
                        {"-o", "settings set target.source-map \"" + sources->compiledIn + "\" \"" +
                                   sources->installedIn + "\""});
        }
        gdb.insert(gdb.end(), {"-ex", "run", "--args"});
        lldb.insert(lldb.end(), {"-o", "run", "--"});
        return "--break needs a debugger; start one with either of\n    " + shellCommand(gdb) +
               program + "\n    " + shellCommand(lldb) + program;
    }

    /// The shell command that repeats this run.
    std::string ownCommand(const Console& console) const {
        std::string command = sceneOptions_.traceCommand(console, file_, pixel_.value_or(Pixel{}));
        if (!pixel_) command.erase(command.rfind(" --pixel"));
        std::vector<std::string> words;
        const auto add = [&](const char* option, const std::string& value) {
            words.insert(words.end(), {option, value});
        };
        if (fragment_) add("--fragment", std::to_string(*fragment_));
        if (object_) add("--object", *object_);
        if (vertex_) add("--vertex", std::to_string(*vertex_));
        if (frame_) add("--frame", std::to_string(*frame_));
        if (fps_) add("--fps", shortestText(*fps_));
        if (!plot_.empty()) add("--plot", toUtf8(plot_));
        if (!rayNames_.ray.empty()) add("--ray", rayNames_.ray);
        if (!rayNames_.hit.empty()) add("--hit", rayNames_.hit);
        if (!rayNames_.surface.empty()) add("--surface", rayNames_.surface);
        if (!page_.empty()) add("--html", toUtf8(page_));
        if (showsIncludes_) words.emplace_back("--includes");
        if (all_) words.emplace_back("--all");
        if (console.wantsJson()) words.emplace_back("--json");
        words.emplace_back("--break");
        return command + " " + shellCommand(words);
    }

    Detail detail() const { return all_ ? Detail::Everything : Detail::Concise; }

    std::filesystem::path file_;
    std::optional<Pixel> pixel_;
    std::optional<std::size_t> fragment_;
    std::optional<std::string> object_;
    std::optional<std::size_t> vertex_;
    bool all_ = false;
    bool showsIncludes_ = false;
    std::filesystem::path page_;
    std::filesystem::path plot_;
    RayNames rayNames_;
    bool break_ = false;
    std::optional<std::size_t> frame_;
    std::optional<double> fps_;
    SceneOptions sceneOptions_;
};

}  // namespace

std::unique_ptr<Command> makeTraceCommand() { return std::make_unique<TraceCommand>(); }

}  // namespace plumbline::cli
