#include "verify/cause_search.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "debug/amplified_sine.h"

namespace plumbline::verification {
namespace {

constexpr Perturbations kDefinedErrors = {.filter = true, .lod = true, .snapping = true};

/// In 8-bit steps. A pixel is chaotic if an undefined level of detail can move it this far. No
/// number of runs finds all of its values.
constexpr float kChaoticRange = 16;

/// Random runs stop short of a range's true ends, so these shares of its width are added to each.
constexpr float kMargin = 0.25f;
constexpr float kUndefinedLodMargin = 0.5f;
constexpr float kChaoticMargin = 1;

/// A round is 8 runs. A chaotic pixel gets more, since its rare values take longer to come up.
constexpr int kUndefinedLodRounds = 12;
constexpr int kChaoticRounds = 48;

bool isFinite(const PixelValue& value) {
    return std::all_of(value.begin(), value.end(), [](float v) { return std::isfinite(v); });
}

}  // namespace

CauseSearch::CauseSearch(const SearchSettings& settings, QuadCheck& quad,
                         std::span<const Fragment> fragments)
    : settings_(settings),
      quad_(quad),
      fragments_(fragments),
      pass_(settings.pass),
      renderer_(quad.quad, settings.background, pass_, settings.format) {}

void CauseSearch::tryPrecision() {
    runUnperturbed();
    // Each kind of error is tried alone, the likeliest first, to name the cause. Then all are tried
    // together. A known sampler errs in just one way, so it needs fewer runs, and its error is kept
    // while the level of detail is tried.
    const bool known = settings_.model.precision.sampler != SamplerKind::Unknown;
    if (settings_.format.rounds() || settings_.model.precision.mirrorsSampleDepths)
        runSeries({{}, 2, 2, PixelCause::Rounding});
    if (quad_.uses.texture)
        runSeries({{.filter = true}, 2, known ? 2 : 4, PixelCause::FilterPrecision});
    if (quad_.uses.mipmaps) runSeries({{.filter = known, .lod = true}, 2, 2, PixelCause::Lod});
    runSeries({{.snapping = true}, 2, 4, PixelCause::Rounding});
    const int many = known || quad_.uses.undefinedLod ? 16 : 64;
    runSeries(
        {.perturbations = kDefinedErrors, .quickRuns = 4, .thoroughRuns = many, .firstRun = 2});
    tryCentroids();
    allowMargin(kMargin, PixelCause::None);
}

void CauseSearch::tryCoverage(bool differs) {
    runSeries({kDefinedErrors, 2, differs ? 16 : 4});
    if (differs) tryCentroids();
}

void CauseSearch::tryCentroids() {
    Perturbations perturbations = kDefinedErrors;
    perturbations.centroid = true;
    if (quad_.uses.centroid) runSeries({perturbations, 4, 32, PixelCause::Edge});
}

void CauseSearch::tryShadowMap(const float* map) {
    pass_.shadow.map = map;
    runSeries({kDefinedErrors, 2, quad_.uses.undefinedLod ? 2 : 12, PixelCause::Edge});
}

void CauseSearch::tryUndefined() {
    for (int lane = 0; lane < 4; ++lane) {
        if (quad_.pixels[lane].summary.metNan) leaveUnchecked(lane);
    }
    if (quad_.uses.undefinedLod) tryUndefinedLod();
    if (quad_.uses.sine && !settings_.model.precision.preciseSine) tryRoughSine();
}

std::array<ValueRange, 4> CauseSearch::widestRanges() {
    // No range reaches a NaN, so no pixel is explained and every run is made.
    PixelValue unreachable;
    unreachable.fill(std::numeric_limits<float>::quiet_NaN());
    for (PixelCheck& pixel : quad_.pixels) pixel.observed = ValueRange::of(unreachable);
    tryPrecision();
    if (quad_.uses.undefinedLod) runUndefinedLod(0, kUndefinedLodRounds);
    std::array<ValueRange, 4> ranges;
    for (int lane = 0; lane < 4; ++lane) {
        const float margin = !quad_.uses.undefinedLod        ? kMargin
                             : hasLane(chaoticLanes(), lane) ? kChaoticMargin
                                                             : kUndefinedLodMargin;
        ranges[lane] = quad_.pixels[lane].allowed.widened(margin);
    }
    return ranges;
}

void CauseSearch::runUndefinedLod(int firstRound, int endRound) {
    Perturbations perturbations = kDefinedErrors;
    perturbations.undefinedLod = true;
    for (int round = firstRound; round < endRound; ++round) {
        runSeries({perturbations, 8, 8, PixelCause::Undefined, 8 * round});
        allowMargin(kUndefinedLodMargin, PixelCause::Undefined);
    }
}

unsigned CauseSearch::chaoticLanes() const {
    unsigned lanes = 0;
    for (int lane = 0; lane < 4; ++lane) {
        const float width = quad_.pixels[lane].allowed.width(settings_.colorSpace);
        lanes |= unsigned{width > kChaoticRange} << lane;
    }
    return lanes & quad_.pending;
}

void CauseSearch::tryUndefinedLod() {
    runUndefinedLod(0, settings_.thorough ? kUndefinedLodRounds : 1);
    if (settings_.thorough && chaoticLanes() != 0) {
        runUndefinedLod(kUndefinedLodRounds, kChaoticRounds);
    }
    const unsigned chaotic = chaoticLanes();
    for (int lane = 0; lane < 4; ++lane) {
        if (!hasLane(chaotic, lane)) continue;
        if (fitsWithMargin(lane, kChaoticMargin)) {
            explain(lane, PixelCause::Undefined);
        } else {
            quad_.pixels[lane].chaotic = true;
            leaveUnchecked(lane);
        }
    }
}

// A rough sine that moves a pixel only a little is rounding. One that moves it far is a hash.
void CauseSearch::tryRoughSine() {
    const QuadCheck before = quad_;
    Perturbations perturbations = kDefinedErrors;
    perturbations.roughSine = true;
    runSeries({perturbations, 24, 48, PixelCause::Undefined});
    allowMargin(kMargin, PixelCause::Undefined);
    for (int lane = 0; lane < 4; ++lane) {
        if (!hasLane(before.pending, lane)) continue;
        PixelCheck& pixel = quad_.pixels[lane];
        const float growth = pixel.allowed.width(settings_.colorSpace) -
                             before.pixels[lane].allowed.width(settings_.colorSpace);
        pixel.gap = before.pixels[lane].gap;
        pixel.unbounded = growth > kMostSineRounding;
        if (pixel.unbounded) quad_.pending &= ~(1U << lane);
        pixel.cause = pixel.unbounded ? PixelCause::Undefined : PixelCause::Rounding;
    }
}

void CauseSearch::runUnperturbed() {
    quad_.uses = renderer_.findFeatures(fragments_, quad_.pending);
    for (int lane = 0; lane < 4; ++lane) {
        if (!hasLane(quad_.pending, lane)) continue;
        quad_.pixels[lane].writers = renderer_.lane(lane).writers;
        quad_.pixels[lane].summary = renderer_.summaryOf(lane);
    }
}

void CauseSearch::runSeries(const Series& series) {
    const int runs = settings_.thorough ? series.thoroughRuns : series.quickRuns;
    for (int run = 0; run < runs && quad_.pending != 0; ++run) {
        const PerturbedGpu gpu(settings_.model, series.perturbations, series.firstRun + run);
        renderer_.draw(fragments_, quad_.pending, gpu);
        for (int lane = 0; lane < 4; ++lane) {
            if (hasLane(quad_.pending, lane)) includeResult(lane, series.cause);
        }
    }
}

void CauseSearch::includeResult(int lane, PixelCause cause) {
    PixelCheck& pixel = quad_.pixels[lane];
    const QuadRenderer::Lane& result = renderer_.lane(lane);
    pixel.allowed.include(result.value);
    // A NaN in a perturbed run can explain only a NaN in the GPU's pixel.
    pixel.summary.metNan |= !isFinite(result.value) && std::isinf(pixel.gap);
    const float gap = pixel.allowed.gapTo(pixel.observed, settings_.colorSpace);
    const float gain = pixel.gap - gap;
    pixel.gap = gap;
    if (cause != PixelCause::None && gain > pixel.bestGain) {
        pixel.bestGain = gain;
        pixel.cause = cause;
    }
    if (gap > 0) return;

    if (cause == PixelCause::Undefined) return explain(lane, cause);
    if (result.writers != pixel.writers) return explain(lane, PixelCause::Edge);
    const bool tookAnotherStep = pixel.summary.iterations > 0 &&
                                 renderer_.summaryOf(lane).iterations != pixel.summary.iterations;
    explain(lane, tookAnotherStep ? PixelCause::MarchStep : pixel.cause);
}

bool CauseSearch::fitsWithMargin(int lane, float share) const {
    const PixelCheck& pixel = quad_.pixels[lane];
    return pixel.allowed.widened(share).gapTo(pixel.observed, settings_.colorSpace) == 0;
}

void CauseSearch::allowMargin(float share, PixelCause cause) {
    for (int lane = 0; lane < 4; ++lane) {
        if (!fitsWithMargin(lane, share)) continue;
        explain(lane, cause == PixelCause::None ? quad_.pixels[lane].cause : cause);
    }
}

void CauseSearch::leaveUnchecked(int lane) {
    if (!hasLane(quad_.pending, lane)) return;
    quad_.pixels[lane].unbounded = true;
    explain(lane, PixelCause::Undefined);
}

void CauseSearch::explain(int lane, PixelCause cause) {
    if (!hasLane(quad_.pending, lane)) return;
    quad_.pending &= ~(1U << lane);
    quad_.pixels[lane].cause = cause;
}

}  // namespace plumbline::verification
