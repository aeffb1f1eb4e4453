// Clocks for the benchmark.
#pragma once

#include <cmath>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "plumbline/raster/render.h"

namespace plumbline::bench {

/// Runs once and returns the milliseconds that count.
using Trial = std::function<double()>;

class GeometricMean {
public:
    /// Returns `ratio`.
    double add(double ratio) {
        logSum_ += std::log(ratio);
        ++count_;
        return ratio;
    }
    double value() const { return count_ > 0 ? std::exp(logSum_ / count_) : 1; }

private:
    double logSum_ = 0;
    int count_ = 0;
};

/// Runs the trials in turn, `rounds` times over, so that a slow spell of the machine hits them all.
/// Returns the best time of each.
std::vector<double> bestOf(int rounds, const std::vector<Trial>& trials);

/// One steady-state render of a scene, which must outlive the trial, into a frame that it reuses.
Trial renderTrial(const Scene& scene, const RenderOptions& options);

/// What a new process takes to read and compile a .shader file, beyond what it takes to start.
Trial compileTrial(const std::filesystem::path& file, const std::filesystem::path& scratch);

struct CommandCost {
    double milliseconds = 0;
    double processorSeconds = 0;
    double peakMegabytes = 0;
    std::string output;
};

/// Runs the `plumbline` program. Throws if it fails.
CommandCost runPlumbline(const std::vector<std::string>& arguments,
                         const std::filesystem::path& scratch);

}  // namespace plumbline::bench
