// The search for the causes of one quad's differing pixels.
#pragma once

#include "verify/quad_renderer.h"

namespace plumbline::verification {

/// What is known so far of one pixel.
struct PixelCheck {
    ValueRange observed;  ///< The values that the GPU's pixel may stand for.
    ValueRange allowed;   ///< Spans the CPU's value and that of every perturbed run so far.
    float gap = 0;        ///< Between the two ranges. The pixel is pending until this is 0.

    /// While the pixel is pending, the cause of the run that has narrowed the gap most.
    PixelCause cause = PixelCause::Rounding;
    float bestGain = 0;      ///< How much that run narrowed it.
    bool unbounded = false;  ///< No value could be ruled out, so the pixel was not checked.
    bool chaotic = false;    ///< It is unbounded because of an undefined level of detail.
    float atypicalGap = 0;   ///< The gap that was left by runs with the GPU's own kind of sampler.

    // Of the unperturbed run, to compare the others with.
    std::uint64_t writers = 0;
    RunSummary summary;
};

struct QuadCheck {
    Pixel quad;
    unsigned pending = 0;  ///< A bit for each lane that has no cause yet.
    std::array<PixelCheck, 4> pixels;
    FeatureUse uses;
};

/// What all quads of one frame share.
struct SearchSettings {
    GpuModel model;
    PassUniforms pass;
    Vec4 background = {};
    ColorSpace colorSpace = ColorSpace::Linear;
    TargetFormat format = {};
    /// False once the frame has failed for certain. A few runs are then enough for the report.
    bool thorough = true;
};

/// Shades a quad again and again, with other errors each time. Each run widens the pending pixels'
/// allowed ranges, and a pixel is explained as soon as its range reaches the observed value.
class CauseSearch {
public:
    CauseSearch(const SearchSettings& settings, QuadCheck& quad,
                std::span<const Fragment> fragments);

    /// Call this first. It makes the unperturbed run, and then tries the errors within a triangle.
    void tryPrecision();
    /// For fragments from a perturbed rasterizer. `differs` if they cover other samples.
    void tryCoverage(bool differs);
    void tryShadowMap(const float* map);
    /// Call this last, since an undefined operation may explain any value.
    void tryUndefined();

    /// In place of a search: the widest ranges that the pending lanes get within their triangles.
    std::array<ValueRange, 4> widestRanges();

private:
    /// Consecutive runs with the same kinds of error.
    struct Series {
        Perturbations perturbations;
        int quickRuns = 0;
        int thoroughRuns = 0;
        /// None if the kinds are mixed. A pixel then keeps the cause that did most alone.
        PixelCause cause = PixelCause::None;
        int firstRun = 0;
    };

    void runUnperturbed();
    void tryCentroids();
    void runSeries(const Series& series);
    /// Widens the lane's range to its value in the last run.
    void includeResult(int lane, PixelCause cause);
    /// Whether the lane's range reaches its value with `share` of its width added at each end.
    bool fitsWithMargin(int lane, float share) const;
    /// Explains each pixel that fits with that margin.
    void allowMargin(float share, PixelCause cause);
    void runUndefinedLod(int firstRound, int endRound);
    unsigned chaoticLanes() const;
    void tryUndefinedLod();
    void tryRoughSine();
    void leaveUnchecked(int lane);
    void explain(int lane, PixelCause cause);

    const SearchSettings& settings_;
    QuadCheck& quad_;
    std::span<const Fragment> fragments_;
    PassUniforms pass_;
    QuadRenderer renderer_;
};

}  // namespace plumbline::verification
