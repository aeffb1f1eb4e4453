#include "verify/quad_case.h"

#include <algorithm>
#include <cmath>

namespace plumbline::verification {
namespace {

constexpr Liberties kAllDefined = {.filter = true, .lod = true, .snapping = true};

/// In 8-bit codes. A rough sine that widens a pixel's range by more has been amplified.
constexpr float kMostSineRounding = 4;
/// Likewise. No number of trials finds all the values of a pixel that an undefined operation can
/// move this far.
constexpr float kChaoticRange = 16;

bool isFinite(const PixelValue& value) {
    return std::all_of(value.begin(), value.end(), [](float v) { return std::isfinite(v); });
}

std::uint64_t orderOf(const KeptTriangle* triangle) {
    return triangle == nullptr ? 0 : triangle->order;
}

}  // namespace

QuadTrials::QuadTrials(const Hearing& hearing, QuadCase& quad, std::span<const Fragment> fragments)
    : hearing_(hearing),
      quad_(quad),
      fragments_(fragments),
      pass_(hearing.pass),
      painter_(quad.quad, hearing.background, pass_) {}

void QuadTrials::tryPrecision() {
    survey();
    // The likeliest first. One liberty at a time names the cause; then they add up. A known sampler
    // errs in just one way, so it needs fewer trials and stays on for the next liberty.
    const bool known = hearing_.model.precision.sampler != SamplerKind::Unknown;
    if (quad_.usage.texture) run({{.filter = true}, 2, known ? 2 : 4, PixelCause::FilterPrecision});
    if (quad_.usage.mipmaps) run({{.filter = known, .lod = true}, 2, 2, PixelCause::Lod});
    run({{.snapping = true}, 2, 4, PixelCause::Rounding});
    const int many = known || quad_.usage.undefinedLod ? 16 : 64;
    run({.liberties = kAllDefined, .quickTrials = 4, .thoroughTrials = many, .firstTrial = 2});
    allowMargin(0.25f, PixelCause::None);
}

void QuadTrials::tryCoverage(bool differs) { run({kAllDefined, 2, differs ? 16 : 4}); }

void QuadTrials::tryShadowMap(const float* map) {
    pass_.shadow.map = map;
    run({kAllDefined, 2, quad_.usage.undefinedLod ? 2 : 12, PixelCause::Edge});
}

void QuadTrials::tryUndefined() {
    for (int lane = 0; lane < 4; ++lane) {
        if (quad_.pixels[lane].trail.metNan) close(lane, PixelCause::Undefined);
    }
    if (quad_.usage.undefinedLod) tryUndefinedLod();
    if (quad_.usage.sine && !hearing_.model.precision.preciseSine) tryRoughSine();
}

void QuadTrials::tryUndefinedLod() {
    Liberties liberties = kAllDefined;
    liberties.undefinedLod = true;
    for (int round = 0; round < (hearing_.thorough ? 12 : 1); ++round) {
        run({liberties, 8, 8, PixelCause::Undefined, 8 * round});
        allowMargin(0.5f, PixelCause::Undefined);
        for (int lane = 0; lane < 4; ++lane) {
            const float width = quad_.pixels[lane].allowed.width(hearing_.colorSpace);
            if (width > kChaoticRange) close(lane, PixelCause::Undefined);
        }
    }
}

void QuadTrials::tryRoughSine() {
    const QuadCase before = quad_;
    Liberties liberties = kAllDefined;
    liberties.roughSine = true;
    run({liberties, 24, 48, PixelCause::Undefined});
    allowMargin(0.25f, PixelCause::Undefined);
    for (int lane = 0; lane < 4; ++lane) {
        if (!hasLane(before.open, lane)) continue;
        PixelCase& pixel = quad_.pixels[lane];
        const float growth = pixel.allowed.width(hearing_.colorSpace) -
                             before.pixels[lane].allowed.width(hearing_.colorSpace);
        pixel.gap = before.pixels[lane].gap;
        pixel.unbounded = growth > kMostSineRounding;
        if (pixel.unbounded) quad_.open &= ~(1U << lane);
        pixel.cause = pixel.unbounded ? PixelCause::Undefined : PixelCause::Rounding;
    }
}

void QuadTrials::survey() {
    quad_.usage = painter_.survey(fragments_, quad_.open);
    for (int lane = 0; lane < 4; ++lane) {
        if (!hasLane(quad_.open, lane)) continue;
        quad_.pixels[lane].triangle = orderOf(painter_.lane(lane).winner);
        quad_.pixels[lane].trail = painter_.trailOf(lane);
    }
}

void QuadTrials::run(const Series& series) {
    const int trials = hearing_.thorough ? series.thoroughTrials : series.quickTrials;
    for (int trial = 0; trial < trials && quad_.open != 0; ++trial) {
        const StrayGpu gpu(hearing_.model, series.liberties, series.firstTrial + trial);
        painter_.paint(fragments_, quad_.open, gpu);
        for (int lane = 0; lane < 4; ++lane) {
            if (hasLane(quad_.open, lane)) weigh(lane, series.cause);
        }
    }
}

void QuadTrials::weigh(int lane, PixelCause cause) {
    PixelCase& pixel = quad_.pixels[lane];
    const QuadPainter::Lane& result = painter_.lane(lane);
    pixel.allowed.include(result.value);
    // A trial's NaN excuses a NaN, and nothing else.
    pixel.trail.metNan |= !isFinite(result.value) && std::isinf(pixel.gap);
    const float gap = pixel.allowed.gapTo(pixel.observed, hearing_.colorSpace);
    const float gain = pixel.gap - gap;
    pixel.gap = gap;
    if (cause != PixelCause::None && gain > pixel.bestGain) {
        pixel.bestGain = gain;
        pixel.cause = cause;
    }
    if (gap > 0) return;

    if (cause == PixelCause::Undefined) return close(lane, cause);
    if (orderOf(result.winner) != pixel.triangle) return close(lane, PixelCause::Edge);
    const bool tookAnotherStep =
        pixel.trail.turns > 0 && painter_.trailOf(lane).turns != pixel.trail.turns;
    close(lane, tookAnotherStep ? PixelCause::MarchStep : pixel.cause);
}

void QuadTrials::allowMargin(float share, PixelCause cause) {
    for (int lane = 0; lane < 4; ++lane) {
        const PixelCase& pixel = quad_.pixels[lane];
        if (pixel.allowed.widened(share).gapTo(pixel.observed, hearing_.colorSpace) > 0) continue;
        close(lane, cause == PixelCause::None ? pixel.cause : cause);
    }
}

void QuadTrials::close(int lane, PixelCause cause) {
    if (!hasLane(quad_.open, lane)) return;
    quad_.open &= ~(1U << lane);
    quad_.pixels[lane].cause = cause;
}

}  // namespace plumbline::verification
