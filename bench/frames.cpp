#include "frames.h"

#include <cstdio>

#include "plumbline/base/files.h"
#include "plumbline/gpu/renderer.h"
#include "plumbline/scene/scene_file.h"
#include "timing.h"

namespace plumbline::bench {
namespace {

/// The widest, and AVX2 too if that is narrower.
std::vector<Isa> timedIsas() {
    return widestIsa() == Isa::Avx512 ? std::vector{Isa::Avx512, Isa::Avx2}
                                      : std::vector{widestIsa()};
}

/// Times scenes on lavapipe and on each instruction set in turn, and prints a table's rows.
class Race {
public:
    /// With `withFiles`, each scene is also drawn from its shader's .shader file.
    Race(gpu::Renderer& lavapipe, const Settings& settings, bool withFiles)
        : lavapipe_(lavapipe), settings_(settings) {
        std::string rule = "|---|--:|";
        std::printf("\n| Scene | lavapipe, ms |");
        for (const bool fromFile : {false, true}) {
            for (const Isa isa : timedIsas()) {
                if (fromFile && !withFiles) break;
                entrants_.push_back({isa, fromFile, {}});
                std::printf(" %s%s, ms | Ratio |", std::string(isaName(isa)).c_str(),
                            fromFile ? " .shader" : "");
                rule += "--:|--:|";
            }
        }
        std::printf("\n%s\n", rule.c_str());
    }

    void run(const Workload& workload, const std::filesystem::path& shaderFile = {}) {
        if (!settings_.wants(workload)) return;
        const Scene scene = loadScene(workload.scene);
        Scene withFile = scene;
        withFile.materials.begin()->second.shader = toUtf8(shaderFile);
        std::vector<Trial> trials = {[&] { return lavapipe_.timeNativeDraws(scene, 1)[0]; }};
        for (const Entrant& entrant : entrants_) {
            trials.push_back(
                renderTrial(entrant.fromFile ? withFile : scene, {settings_.threads, entrant.isa}));
        }
        const std::vector<double> times = bestOf(settings_.rounds, trials);
        std::printf("| %s | %.0f |", workload.name.c_str(), times[0]);
        for (std::size_t i = 0; i < entrants_.size(); ++i)
            std::printf(" %.0f | %.2f |", times[i + 1],
                        entrants_[i].mean.add(times[0] / times[i + 1]));
        std::puts("");
    }

    void printMeans() const {
        std::printf("| **Geometric mean** | |");
        for (const Entrant& entrant : entrants_) std::printf(" | **%.2f** |", entrant.mean.value());
        std::puts("");
    }

private:
    struct Entrant {
        Isa isa;
        bool fromFile;
        GeometricMean mean;
    };

    gpu::Renderer& lavapipe_;
    const Settings& settings_;
    std::vector<Entrant> entrants_;
};

}  // namespace

void timeLanes(const Workshop& workshop, const Settings& settings) {
    const Scene scene = loadScene(workshop.floor("pom_depth", 1920, 1080).scene);
    std::printf(
        "\n| pom_depth | 1 thread, ms | Against scalar | %d threads, ms | Against 1 thread "
        "|\n|---|--:|--:|--:|--:|\n",
        settings.threads);
    // Two threads need both cores undisturbed at once, so the quick builds get more rounds.
    double scalar = 0;
    for (const Isa isa : availableIsas()) {
        const std::vector<double> times =
            bestOf(isa == Isa::Scalar ? 2 : 4 * settings.rounds,
                   {renderTrial(scene, {1, isa}), renderTrial(scene, {settings.threads, isa})});
        if (isa == Isa::Scalar) scalar = times[0];
        std::printf("| %s | %.0f | %.1f | %.0f | %.2f |\n", std::string(isaName(isa)).c_str(),
                    times[0], scalar / times[0], times[1], times[0] / times[1]);
    }
}

void timeCompilation(const Workshop& workshop, const Settings& settings) {
    std::puts("\n| Shader | Compile, ms |\n|---|--:|");
    for (const Workload& workload : workshop.shaders()) {
        if (!settings.wants(workload)) continue;
        const Trial trial = compileTrial(workshop.shaderFile(workload.name), settings.folder);
        std::printf("| %s | %.0f |\n", workload.name.c_str(), trial());
    }
}

void timePeer(const Workshop& workshop, const Settings& settings) {
    gpu::Renderer lavapipe({.device = "llvmpipe"});
    std::printf("\n%s\n", lavapipe.device().name.c_str());
    Race shaders(lavapipe, settings, true);
    for (const Workload& workload : workshop.shaders())
        shaders.run(workload, workshop.shaderFile(workload.name));
    shaders.printMeans();

    Race others(lavapipe, settings, false);
    for (const Workload& workload : workshop.stress()) others.run(workload);
    others.run(workshop.arithmetic());
}

}  // namespace plumbline::bench
