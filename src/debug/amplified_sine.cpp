#include "debug/amplified_sine.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "debug/narration.h"
#include "hlsl/quad_record.h"
#include "plumbline/base/portable_math.h"

namespace plumbline {
namespace {

/// Hashes the run's number with the operand for each error. One fixed error would not do: 0.0008
/// times the usual hash's 43758.5453 is almost a whole number, which `frac` removes.
class RoughSine final : public Deviation {
public:
    explicit RoughSine(int run) : seed_(extendPath(0, run)) {}

    float adjustResult(Transcendental function, float x, float result) const override {
        if (function != Transcendental::Sin && function != Transcendental::Cos) return result;
        wasUsed = true;
        const std::uint64_t random =
            extendPath(extendPath(seed_, std::bit_cast<std::uint32_t>(x)), 0);
        return result + kRoughSineError * (static_cast<float>(random >> 48) / 32768 - 1);
    }

    mutable bool wasUsed = false;

private:
    std::uint64_t seed_;
};

/// The span of a pixel's results, in 8-bit steps and in depth.
class ResultSpan {
public:
    void include(const ShadedPixel& pixel, ColorSpace colorSpace) {
        lowDepth_ = std::min(lowDepth_, pixel.testedDepth());
        highDepth_ = std::max(highDepth_, pixel.testedDepth());
        for (int c = 0; c < 4 && !pixel.discarded; ++c) {
            double value = pixel.color[c];
            if (!std::isfinite(value)) continue;
            if (c < 3 && value > 0 && colorSpace == ColorSpace::Linear) {
                value = portable::linearToSrgb(value);
            }
            low_[c] = std::min(low_[c], 255 * value);
            high_[c] = std::max(high_[c], 255 * value);
        }
    }

    bool isWide() const {
        for (int c = 0; c < 4; ++c) {
            if (high_[c] - low_[c] > kMostSineRounding) return true;
        }
        // As in `verify`, an 8-bit step weighs as much as a 2000th of the distance.
        return highDepth_ - lowDepth_ > std::abs(highDepth_) * kMostSineRounding / 2000;
    }

private:
    static constexpr double kFar = 1e300;
    std::array<double, 4> low_ = {kFar, kFar, kFar, kFar};
    std::array<double, 4> high_ = {-kFar, -kFar, -kFar, -kFar};
    float lowDepth_ = 1;
    float highDepth_ = kDiscardedDepth;
};

}  // namespace

unsigned lanesThatAmplifySine(const InspectedFragment& fragment, ColorSpace colorSpace) {
    constexpr int kRuns = 16;
    constexpr unsigned kAllLanes = 0b1111;
    const Quad quad = quadOf(fragment);
    FragmentProgram program = fragment.draw.fragment;
    QuadRunner runner;
    std::array<ResultSpan, 4> spans;
    unsigned lanes = 0;
    for (int run = 0; run < kRuns && lanes != kAllLanes; ++run) {
        const RoughSine sine(run);
        program.deviation = &sine;
        runner.shade(program, quad);
        if (!sine.wasUsed) break;
        for (int lane = 0; lane < 4; ++lane) {
            if (run == 0) spans[lane].include(fragment.runner.pixel(lane), colorSpace);
            spans[lane].include(runner.pixel(lane), colorSpace);
            lanes |= unsigned{spans[lane].isWide()} << lane;
        }
    }
    return lanes;
}

}  // namespace plumbline
