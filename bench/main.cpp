// Times Plumbline beside lavapipe, and prints Markdown tables. docs/performance.md has the method.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <optional>

#include "commands.h"
#include "frames.h"
#include "mesh_files.h"

namespace plumbline::bench {
namespace {

constexpr const char* kUsage =
    "usage: plumbline_bench [meshes] [command] [project] [scale] [lanes] [interpreter] [peer]\n"
    "                       [--only NAME] [--rounds N] [--threads N]\n"
    "  meshes       the peak memory of loading two million triangles from each format\n"
    "  command      whole commands beside lavapipe's, and a hundred golden tests\n"
    "  project      a Unity project's materials and a scene's objects, and ten times as many\n"
    "  scale        time and memory at ten times the pixels and ten times the triangles\n"
    "  lanes        pom_depth on each instruction set, on one thread and on several\n"
    "  interpreter  the time to compile each bundled shader's .shader file\n"
    "  peer         each shader as C++ and as a .shader file, and the stress scenes, beside "
    "lavapipe\n"
    "With no section named, all are run.\n";

std::optional<Settings> parseArguments(const std::vector<std::string>& arguments) {
    Settings settings;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const std::string& word = arguments[i];
        const bool hasValue = i + 1 < arguments.size();
        if (word == "--only" && hasValue) {
            settings.only = arguments[++i];
        } else if ((word == "--rounds" || word == "--threads") && hasValue) {
            (word == "--rounds" ? settings.rounds : settings.threads) =
                std::max(1, std::atoi(arguments[++i].c_str()));
        } else if (word == "meshes" || word == "command" || word == "project" || word == "scale" ||
                   word == "lanes" || word == "interpreter" || word == "peer") {
            settings.sections.insert(word);
        } else {
            return std::nullopt;
        }
    }
    return settings;
}

}  // namespace
}  // namespace plumbline::bench

int main(int argc, char** argv) try {
    using namespace plumbline::bench;
    const std::optional<Settings> settings = parseArguments({argv + 1, argv + argc});
    if (!settings) {
        std::fputs(kUsage, stderr);
        return 2;
    }
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    setenv("LP_NUM_THREADS", std::to_string(settings->threads).c_str(), 1);
    // Child processes come first: a child's peak memory is at least what its parent held at the
    // fork.
    if (settings->runs("meshes")) measureMeshFiles(settings->folder, settings->only);
    const Workshop workshop(settings->folder);
    if (settings->runs("command")) timeCommands(workshop, *settings);
    if (settings->runs("project")) timeProjects(*settings);
    if (settings->runs("scale")) timeScaling(workshop, *settings);
    if (settings->runs("lanes")) timeLanes(workshop, *settings);
    if (settings->runs("interpreter")) timeCompilation(workshop, *settings);
    if (settings->runs("peer")) timePeer(workshop, *settings);
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 3;
}
