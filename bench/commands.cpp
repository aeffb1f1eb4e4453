#include "commands.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <optional>

#include "plumbline/base/files.h"
#include "plumbline/scene/scene_file.h"
#include "timing.h"
#include "unity_project.h"

namespace plumbline::bench {
namespace {

struct RenderCost {
    double total = INFINITY;
    double load = 0;
    double render = 0;
    double write = 0;
    double peakMegabytes = 0;
};

/// The fastest of several runs of `plumbline render`.
RenderCost renderCommand(const Workload& workload, const Settings& settings, int rounds,
                         std::vector<std::string> options = {}) {
    options.insert(options.begin(),
                   {"render", toUtf8(workload.scene), "-o", toUtf8(settings.folder / "out"),
                    "--json", "--threads", std::to_string(settings.threads)});
    RenderCost best;
    for (int round = 0; round < rounds; ++round) {
        const CommandCost cost = runPlumbline(options, settings.folder);
        const auto timing = [&](const std::string& key) {
            const std::size_t at =
                cost.output.find('"' + key + "\":", cost.output.find("timings_ms"));
            return std::stod(cost.output.substr(at + key.size() + 3));
        };
        if (cost.milliseconds >= best.total) continue;
        best = {cost.milliseconds, timing("load"), timing("render"), timing("write"),
                cost.peakMegabytes};
    }
    return best;
}

/// Prints the command's cost at each size, beside its cost at the size before.
void timeGrowth(const std::string& label, const std::vector<int>& sizes, const Settings& settings,
                const std::function<std::vector<std::string>(int size)>& prepare) {
    if (label.find(settings.only) == label.npos) return;
    std::optional<CommandCost> before;
    for (const int size : sizes) {
        CommandCost best;
        best.milliseconds = INFINITY;
        for (int round = 0; round < std::min(settings.rounds, 2); ++round) {
            std::vector<std::string> command = prepare(size);
            command.insert(command.end(),
                           {"--size", "256x256", "--threads", std::to_string(settings.threads)});
            const CommandCost cost = runPlumbline(command, settings.folder);
            if (cost.milliseconds < best.milliseconds) best = cost;
        }
        std::printf("| %d %s | %.1f | %.1f | %.0f |", size, label.c_str(), best.milliseconds / 1000,
                    best.processorSeconds, best.peakMegabytes);
        if (before) {
            std::printf(" %.1f | %.1f |\n", best.milliseconds / before->milliseconds,
                        best.peakMegabytes / before->peakMegabytes);
        } else {
            std::puts(" | |");
        }
        before = best;
    }
}

double megabytesOf(const Mesh& mesh) {
    std::size_t bytes = mesh.positions.size() * sizeof(Vec3) + mesh.normals.size() * sizeof(Vec3) +
                        mesh.tangents.size() * sizeof(Vec4) +
                        mesh.indices.size() * sizeof(std::uint32_t);
    for (const auto& uvs : mesh.uvs) bytes += uvs.size() * sizeof(Vec2);
    return static_cast<double>(bytes) / 1e6;
}

}  // namespace

void timeCommands(const Workshop& workshop, const Settings& settings) {
    std::puts(
        "\n| Whole command | Load | Render | Write | Total ms | 2.5 x render + 100 | Peak MB | On "
        "lavapipe, ms | Ratio "
        "|\n|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    std::vector<Workload> workloads = workshop.shaders();
    for (const Workload& workload : workshop.stress()) workloads.push_back(workload);
    GeometricMean mean;
    for (const Workload& workload : workloads) {
        if (!settings.wants(workload)) continue;
        const RenderCost cost = renderCommand(workload, settings, settings.rounds);
        // The first run fills Mesa's cache of compiled shaders.
        const double peer =
            renderCommand(workload, settings, 2, {"--gpu", "native", "--device", "llvmpipe"}).total;
        std::printf("| %s | %.0f | %.0f | %.0f | %.0f | %.0f | %.0f | %.0f | %.2f |\n",
                    workload.name.c_str(), cost.load, cost.render, cost.write, cost.total,
                    2.5 * cost.render + 100, cost.peakMegabytes, peer, mean.add(peer / cost.total));
    }
    std::printf("| **Geometric mean** | | | | | | | | **%.2f** |\n", mean.value());
    const std::vector<std::string> test = {"test",      toUtf8(workshop.smallScenes(100)),
                                           "--golden",  toUtf8(settings.folder / "golden"),
                                           "--threads", std::to_string(settings.threads)};
    std::vector<std::string> update = test;
    update.emplace_back("--update");
    runPlumbline(update, settings.folder);
    const double time = bestOf(
        settings.rounds, {[&] { return runPlumbline(test, settings.folder).milliseconds; }})[0];
    std::printf("\nA hundred 256x256 golden tests: %.0f ms\n", time);
}

void timeProjects(const Settings& settings) {
    std::puts(
        "\n| Run | Seconds | Processor seconds | Peak MB | Time against a tenth | Memory against a "
        "tenth |\n|---|--:|--:|--:|--:|--:|");
    const auto test = [&](int materials) {
        const std::filesystem::path project = makeUnityProject(settings.folder, materials);
        return std::vector<std::string>{"test",     toUtf8(project / "Assets"), "--types", "mat",
                                        "--golden", toUtf8(project / "golden")};
    };
    timeGrowth("materials, first `--update` with a report", {50, 500}, settings, [&](int size) {
        std::vector<std::string> command = test(size);
        std::filesystem::remove_all(pathFromUtf8(command.back()));
        command.insert(command.end(), {"--update", "--report", toUtf8(settings.folder / "report")});
        return command;
    });
    timeGrowth("materials, tested", {50, 500}, settings, [&](int size) {
        std::vector<std::string> update = test(size);
        if (!std::filesystem::exists(pathFromUtf8(update.back()))) {
            update.insert(update.end(), {"--update", "--size", "256x256"});
            runPlumbline(update, settings.folder);
        }
        return test(size);
    });
    timeGrowth("prefab instances, rendered", {1000, 10000}, settings, [&](int size) {
        const auto scene = makeUnityScene(makeUnityProject(settings.folder, 50), size);
        return std::vector<std::string>{"render", toUtf8(scene), "-o",
                                        toUtf8(settings.folder / "out")};
    });
}

void timeScaling(const Workshop& workshop, const Settings& settings) {
    // The textures are left out of the allowance, which makes it a little stricter.
    const std::vector<Workload> workloads = {
        {"pom_depth, 2429x1366", workshop.floor("pom_depth", 2429, 1366).scene},
        {"pom_depth, 7680x4320", workshop.floor("pom_depth", 7680, 4320).scene},
        {"1 million triangles", workshop.terrain(708, 1920, 1080).scene},
        {"10 million triangles", workshop.terrain(2239, 1920, 1080).scene}};
    std::vector<RenderCost> costs;
    costs.reserve(workloads.size());
    for (const Workload& workload : workloads)
        costs.push_back(renderCommand(workload, settings, settings.rounds));
    std::puts(
        "\n| Scene | Render ms | Against a tenth | Peak MB | Mesh + 48 bytes a pixel + 64 MB "
        "|\n|---|--:|--:|--:|--:|");
    for (std::size_t i = 0; i < workloads.size(); ++i) {
        const Scene scene = loadScene(workloads[i].scene);
        const double allowance =
            megabytesOf(*scene.objects[0].mesh) + 48e-6 * scene.width * scene.height + 64;
        std::printf("| %s | %.0f | %.1f | %.0f | %.0f |\n", workloads[i].name.c_str(),
                    costs[i].render, costs[i].render / costs[i - i % 2].render,
                    costs[i].peakMegabytes, allowance);
    }
}

}  // namespace plumbline::bench
