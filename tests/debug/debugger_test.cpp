// Real debuggers, in batch mode. The tests are hidden, since CTest runs them by their tags.
#include <algorithm>
#include <sstream>

#include "base/system.h"
#include "cli/program.h"
#include "debug/shader_board.h"
#include "plumbline/scene/scene_file.h"
#include "support/catch.h"

namespace plumbline::test {
namespace {

using Words = std::vector<std::string>;

/// All that the debugger and the program print. LeakSanitizer cannot run under a debugger.
std::string debugSession(const std::string& debugger, const Words& commands, const Words& trace) {
    static const TempDir cache;
    const bool isGdb = debugger == "gdb";
    Words words = {"env",
                   "ASAN_OPTIONS=detect_leaks=0",
                   "DEBUGINFOD_URLS=",
                   "XDG_CACHE_HOME=" + toUtf8(cache.path()),
                   debugger,
                   "--batch"};
    words.emplace_back(isGdb ? "-nx" : "--no-lldbinit");
    for (const std::string& command : commands) {
        words.insert(words.end(), {isGdb ? "-ex" : "-o", command});
    }
    words.insert(words.end(), {isGdb ? "--args" : "--", PLUMBLINE_PROGRAM, "trace"});
    words.insert(words.end(), trace.begin(), trace.end());
    return Workspace().shell(shellCommand(words) + " 2>&1 </dev/null").out;
}

bool canUse(const std::string& debugger) {
    static std::map<std::string, std::string> answers;
    std::string& answer = answers[debugger];
    if (answer.empty()) answer = debugSession(debugger, {"run"}, {"--help"});
    if (!contains(answer, "exited")) {
        WARN("SKIPPED: " << debugger << " is absent, or may not trace a process: " << answer);
        return false;
    }
    if (!system::canBreakInNextFunction()) WARN("SKIPPED: --break stops before the stage here");
    return system::canBreakInNextFunction();
}

Words linesWith(const std::string& text, std::string_view part) {
    Words lines;
    std::istringstream stream(text);
    for (std::string line; std::getline(stream, line);) {
        if (contains(line, part)) lines.push_back(line);
    }
    return lines;
}

/// The number of the first line of a source file that holds `code`.
std::string lineOf(const std::string& file, std::string_view code) {
    const std::string text = readFile(sourcePath(file), 1 << 20);
    const std::string before = text.substr(0, text.find(code));
    return std::to_string(1 + std::count(before.begin(), before.end(), '\n'));
}

/// Each printed `{x = 1, y = 2}` or `(x = 1, y = 2)`.
std::vector<Vec2> printedPairs(const std::string& text) {
    std::vector<Vec2> pairs;
    for (const std::string& line : linesWith(text, ", y = ")) {
        if (!contains(line, "$")) continue;
        pairs.push_back({std::stof(line.substr(line.find("x = ") + 4)),
                         std::stof(line.substr(line.find("y = ") + 4))});
    }
    return pairs;
}

/// The corrected variant with shadows, so that the march also runs from the light.
struct DebuggedMarch {
    Words overrides = {"materials.main.variant=corrected", "light.shadows=hard",
                       "light.shadow_resolution=32"};
    std::filesystem::path file = sourcePath("tests/references/pom_depth.json");
    Words arguments = {toUtf8(file), "--pixel", "128,96", "--break"};
    std::string stepLine = lineOf("src/shaders/pom_depth.cpp", "uv -= deltaUVs");
    /// The UV that each iteration starts from, by the trace.
    std::vector<Vec2> uvs;

    DebuggedMarch() {
        for (const std::string& change : overrides) {
            arguments.insert(arguments.end(), {"--set", change});
        }
        const Scene scene = loadScene(file, {.overrides = overrides});
        const std::vector<TraceStep> steps = tracePixel(scene, {128, 96}).fragments.at(0).steps;
        const std::vector<TracedSample> samples = eventsOf<TracedSample>(steps);
        for (int iteration = 0; iteration < eventsOf<LoopEnd>(steps).at(0).turns; ++iteration) {
            uvs.push_back(samples.at(iteration).request.uv);
        }
        REQUIRE(uvs.size() >= 4);
    }
};

/// A march whose stride comes from a derivative, in a file whose name needs quoting in C++.
struct DebuggedFile {
    Workspace folder;
    Words arguments = {toUtf8(folder / "a.json"), "--pixel", "6,6", "--break"};
    std::vector<TraceStep> steps;

    DebuggedFile() {
        folder.write("a \"b\"/Wall.shader", boardShader(R"(// */ #error \\ "
sampler2D _MainTex; float depthAt(float2 uv) {
    return 0.6 + 0.2 * sin(7 * uv.x) + _Zero * tex2D(_MainTex, uv).r;
}
float4 frag(V input) : SV_Target {
    float2 uv = input.uv;
    float2 stride = float2(ddx(uv.x * uv.x), ddy(uv.y * uv.x)) / 3;
    float depth = 0;
    while (depth < depthAt(uv * 1.5)) {
        uv += stride;
        depth += 0.09;
    }
    return float4(uv, depth, 1);
})"));
        folder.write("a.json", R"({"version": 2, "size": [16, 16],
            "camera": {"orthographic_size": 1}, "objects": [{"mesh": "quad", "material": "a"}],
            "materials": {"a": {"shader": "a \"b\"/Wall.shader"}}})");
        steps = tracePixel(loadScene(folder / "a.json"), {6, 6}).fragments.at(0).steps;
    }

    /// What `uv` is after each iteration, by the trace.
    std::vector<Vec2> uvs() const {
        std::vector<Vec2> all;
        for (const std::vector<float>& uv : historyOf(steps, "uv")) all.push_back({uv[0], uv[1]});
        REQUIRE(all.size() >= 5);
        REQUIRE(all[1] != all[0]);
        return {all.begin() + 1, all.end()};
    }
};

}  // namespace

TEST_CASE("gdb stops in frag, and next walks the march through the trace's UVs", "[.gdb]") {
    if (!canUse("gdb")) return;
    const DebuggedMarch march;
    Words commands = {"run", "backtrace 1", "tbreak pom_depth.cpp:" + march.stepLine, "continue"};
    for (std::size_t iteration = 0; iteration < march.uvs.size(); ++iteration) {
        // How many stops the loop's head makes depends on the compiler and its sanitizers.
        commands.insert(commands.end(), {"print uv", "next", "advance " + march.stepLine});
    }
    commands.emplace_back("continue");
    const std::string log = debugSession("gdb", commands, march.arguments);
    CAPTURE(log);
    CHECK(contains(linesWith(log, "#0 ").at(0), "::frag ("));
    CHECK(printedPairs(log) == march.uvs);
    CHECK(linesWith(log, "  texd = sampleHeight(uv);").size() == march.uvs.size());
    CHECK_FALSE(contains(log, "New Thread"));
    CHECK(contains(log, "Fragment 0: won"));
    CHECK(contains(log, "exited normally"));
}

TEST_CASE("breakpoints that are set before the run fire for that pixel alone", "[.gdb]") {
    if (!canUse("gdb")) return;
    const DebuggedMarch march;
#if defined(__clang__)
    // Clang leaves a copy out of line in the optimised builds.
    const std::string function = "debug::PomDepth::parallax";
#else
    const std::string function = "PomDepth::parallax";
#endif
    const std::string log = debugSession(
        "gdb",
        {"set breakpoint pending on", "break pom_depth.cpp:" + march.stepLine, "ignore 1 1000000",
         "break " + function, "ignore 2 1000000", "run", "continue", "info breakpoints"},
        march.arguments);
    CAPTURE(log);
    const Words hits = linesWith(log, "already hit");
    REQUIRE(hits.size() == 2);
    CHECK(contains(hits[0], "hit " + std::to_string(march.uvs.size()) + " times"));
    CHECK(contains(hits[1], "hit 1 time"));
}

TEST_CASE("gdb stops in a plug-in's stages, with the real quad's derivatives", "[.gdb]") {
    if (!canUse("gdb")) return;
    const Workspace folder;
    folder.writeScene("a.json");
    Words arguments = {toUtf8(folder / "a.json"),
                       "--plugin",
                       TROUBLE_PLUGIN,
                       "--set",
                       R"(materials.paint={"shader": "trouble"})",
                       "--pixel",
                       "10,9",
                       "--break"};
    const std::string afterSlope = lineOf("tests/debug/trouble_plugin.cpp", "const float u =");
    const std::string frag = debugSession(
        "gdb", {"run", "backtrace 1", "until " + afterSlope, "print slope", "continue"}, arguments);
    CAPTURE(frag);
    CHECK(contains(linesWith(frag, "#0 ").at(0), "Trouble::frag ("));
    CHECK(contains(frag, "$1 = 0.125\n"));
    CHECK(contains(frag, "exited normally"));

    arguments.insert(arguments.end(), {"--vertex", "1"});
    const std::string vert = debugSession(
        "gdb", {"run", "backtrace 1", "next", "print input.uv0", "continue"}, arguments);
    CAPTURE(vert);
    CHECK(contains(linesWith(vert, "#0 ").at(0), "Trouble::vert ("));
    CHECK(printedPairs(vert) == std::vector{Vec2{1, 0}});
    CHECK(contains(vert, "exited normally"));
}

TEST_CASE("gdb steps through a .shader file's own lines, and prints the trace's values", "[.gdb]") {
    if (!canUse("gdb")) return;
    const DebuggedFile file;
    const std::vector<Vec2> uvs = file.uvs();
    // This one is set before the run, and still fires for that pixel alone.
    Words commands = {"set breakpoint pending on",
                      "break Wall.shader:20",
                      "run",
                      "backtrace 1",
                      "advance 18",
                      "step",
                      "backtrace 1",
                      "print _Zero"};
    for (std::size_t iteration = 0; iteration < uvs.size(); ++iteration)
        commands.insert(commands.end(), {"continue", "print uv"});
    commands.insert(commands.end(), {"advance 22", "continue"});
    const std::string log = debugSession("gdb", commands, file.arguments);
    CAPTURE(log);
    const Words frames = linesWith(log, "#0 ");
    CHECK(contains(frames.at(0), "::frag ("));
    CHECK(contains(frames.at(1), "::depthAt ("));
    CHECK(frames.at(1).ends_with("Wall.shader:12"));
    CHECK(contains(log, "$1 = 0\n"));
    CHECK(printedPairs(log) == uvs);
    CHECK(contains(log, "22\t    return float4(uv, depth, 1);"));
    CHECK(contains(log, "Fragment 0: won"));
    CHECK(contains(log, "exited normally"));

    Words arguments = file.arguments;
    arguments.insert(arguments.end(), {"--vertex", "1"});
    const std::string vert =
        debugSession("gdb", {"run", "backtrace 1", "next", "print uv", "continue"}, arguments);
    CAPTURE(vert);
    CHECK(contains(linesWith(vert, "#0 ").at(0), "::vert ("));
    CHECK(printedPairs(vert).at(0) == Vec2{1, 0});
}

TEST_CASE("lldb steps through a .shader file's own lines, and prints the trace's values",
          "[.lldb]") {
    if (!canUse("lldb")) return;
    const DebuggedFile file;
    std::string script = "run\nthread backtrace -c 1\nb Wall.shader:19\n";
    for (std::size_t iteration = 0; iteration < file.uvs().size(); ++iteration)
        script += "continue\nnext\np uv\n";
    file.folder.write("script", script + "continue\n");
    const std::string log =
        debugSession("lldb", {"command source -e false -c false " + toUtf8(file.folder / "script")},
                     file.arguments);
    CAPTURE(log);
    CHECK(contains(linesWith(log, "frame #0").at(0), "::frag("));
    CHECK(contains(linesWith(log, "frame #0").at(0), "Wall.shader:1"));
    CHECK(printedPairs(log) == file.uvs());
    CHECK(contains(log, "exited with status = 0"));
}

TEST_CASE("without a compiler, --break on a .shader file exits with 3 and points to --html") {
    const DebuggedFile file;
    for (const std::string setting : {"CXX= PATH=/nowhere", "CXX=no-such-compiler"}) {
        const ProgramRun run =
            file.folder.shell(setting + R"( "$P" trace a.json --pixel 6,6 --break)");
        CAPTURE(setting, run.err);
        CHECK(run.status == 3);
        CHECK(contains(run.err, "--html"));
    }
}

TEST_CASE("lldb stops in frag, and prints the trace's UVs", "[.lldb]") {
    if (!canUse("lldb")) return;
    const DebuggedMarch march;
    // In batch mode, lldb takes a signal for a crash and reads no more -o commands.
    const Workspace folder;
    std::string script = "run\nthread backtrace -c 1\nb pom_depth.cpp:" + march.stepLine + "\n";
    for (std::size_t iteration = 0; iteration < march.uvs.size(); ++iteration)
        script += "continue\np uv\n";
    folder.write("script", script + "continue\n");
    const std::string log = debugSession(
        "lldb", {"command source -e false -c false " + toUtf8(folder / "script")}, march.arguments);
    CAPTURE(log);
    CHECK(contains(linesWith(log, "frame #0").at(0), "::frag("));
    CHECK(printedPairs(log) == march.uvs);
    CHECK(contains(log, "exited with status = 0"));
}

}  // namespace plumbline::test
