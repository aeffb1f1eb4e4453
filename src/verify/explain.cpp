// Perturbed runs use plain floats and are slow, so each kind of error is tried only on the quads
// that are still pending. Quads are taken in growing blocks, each spread over the whole frame, so
// that a frame which is going to fail does so early.
#include "verify/explain.h"

#include <algorithm>

#include "base/parallel.h"
#include "base/system.h"
#include "verify/rasterizers.h"
#include "verify/shadow_bounds.h"

namespace plumbline::verification {
namespace {

/// The budget is one pixel in this many of those that the scene covers, rounded up.
constexpr std::int64_t kDrawnPerBudgetPixel = 1000;
/// A prime, so that a block does not fall into columns.
constexpr std::size_t kSampleStride = 17;
constexpr std::size_t kLodRuleQuads = 256;
constexpr std::size_t kFewestBlockQuads = 128;
constexpr std::size_t kMostBlockQuads = 1 << 16;

class Explainer {
public:
    Explainer(JudgedFrame& frame, CauseRecorder& recorder, Verification& result)
        : frame_(frame),
          list_(frame.list),
          reference_(frame.reference),
          observation_(frame.observation),
          options_(frame.options),
          result_(result),
          recorder_(recorder),
          settings_(frame.settings) {}

    void run() {
        std::int64_t drawn = 0;
        for (int y = 0; y < reference_.height; ++y) {
            for (int x = 0; x < reference_.width; ++x) drawn += frame_.isDrawn({x, y}) ? 1 : 0;
        }
        result_.budget = (drawn + kDrawnPerBudgetPixel - 1) / kDrawnPerBudgetPixel;

        const std::vector<Pixel> quads = findPendingQuads();
        if (quads.empty()) return;
        frame_.settings.model.lodRule = settings_.model.lodRule = findLodRule(quads);

        std::size_t size = quads.size() / kSampleStride + 1;
        size = std::min(size, std::max<std::size_t>(result_.budget, kFewestBlockQuads));
        for (std::size_t done = 0; done < quads.size(); done += size, size *= 3) {
            size = std::min({size, kMostBlockQuads, quads.size() - done});
            const auto block = std::span(quads).subspan(done, size);
            settings_.thorough =
                result_.passed() && !result_.tooManyAtypical() && !tooManyChaotic();
            explainBlock(block);
            if (frame_.wantsOnlyVerdict && !result_.passed()) return;
            if (const Progress& progress = options_.render.progress) {
                progress(static_cast<double>(done + size) / static_cast<double>(quads.size()));
            }
        }
        if (tooManyChaotic()) {
            for (const auto& [pixel, gap] : chaotic_) recorder_.countAgainstBudget(pixel, gap);
        }
        if (!result_.tooManyAtypical()) return;
        for (const auto& [pixel, gap] : atypical_) recorder_.markUnexplained(pixel, gap);
    }

private:
    /// Where a march ends, a correct GPU's choice of mip level can bring a divisor near zero in a
    /// few pixels of each thousand. So chaotic pixels have a larger budget of their own.
    bool tooManyChaotic() const { return std::ssize(chaotic_) > 10 * result_.budget; }

    /// Records the quads that need no search. Any stretch of the result is spread over the frame.
    std::vector<Pixel> findPendingQuads() {
        std::vector<Pixel> inRows;
        for (int y = 0; y < reference_.height; y += 2) {
            for (int x = 0; x < reference_.width; x += 2) {
                const QuadCheck quad = initialState({x, y});
                if (quad.pending == 0) {
                    record(quad);
                } else {
                    inRows.push_back(quad.quad);
                }
            }
        }
        std::vector<Pixel> spread;
        for (std::size_t first = 0; first < kSampleStride; ++first) {
            for (std::size_t i = first; i < inRows.size(); i += kSampleStride) {
                spread.push_back(inRows[i]);
            }
        }
        return spread;
    }

    /// A pixel is pending unless the capture's own slack already reaches the CPU's value.
    QuadCheck initialState(Pixel corner) const {
        QuadCheck quad = {.quad = corner, .pixels = {}, .uses = {}};
        for (int lane = 0; lane < 4; ++lane) {
            const Pixel at = frame_.pixelOf(corner, lane);
            PixelCheck& pixel = quad.pixels[lane];
            if (!frame_.holds(at) || !observation_.differs(at)) {
                pixel.cause = PixelCause::None;
                continue;
            }
            pixel.observed = observation_.rangeAt(at);
            pixel.allowed = ValueRange::of(valueAt(reference_, at));
            pixel.gap = pixel.allowed.gapTo(pixel.observed, reference_.colorSpace);
            if (pixel.gap > 0) quad.pending |= 1U << lane;
        }
        return quad;
    }

    void record(const QuadCheck& quad) {
        for (int lane = 0; lane < 4; ++lane) {
            const PixelCheck& pixel = quad.pixels[lane];
            if (pixel.cause == PixelCause::None) continue;
            const Pixel at = frame_.pixelOf(quad.quad, lane);
            const bool isPending = hasLane(quad.pending, lane);
            recorder_.note(at, isPending ? PixelCause::Unexplained : pixel.cause);
            if (pixel.unbounded) ++result_.unbounded;
            if (pixel.atypicalGap > 0 && !isPending && !pixel.unbounded) {
                ++result_.atypical;
                atypical_.emplace_back(at, pixel.atypicalGap);
            }
            const bool isUnchecked = pixel.unbounded && !options_.allowUnbounded;
            if (isUnchecked && pixel.chaotic) {
                chaotic_.emplace_back(at, pixel.gap);
            } else if (isPending || isUnchecked) {
                recorder_.countAgainstBudget(at, pixel.gap);
            }
        }
    }

    /// A GPU has one rule, so letting each pixel choose would pass too much. The CPU's rule stays
    /// unless another halves the error.
    LodRule findLodRule(std::span<const Pixel> pending) const {
        std::vector<Pixel> quads;
        for (std::size_t i = 0; i < pending.size(); i += pending.size() / kLodRuleQuads + 1) {
            quads.push_back(pending[i]);
        }
        const QuadFragments fragments = frame_.fragmentsOf(quads);
        LodRule best = LodRule::Length;
        double leastError = errorUnder(best, quads, fragments) / 2;
        for (const LodRule rule :
             {LodRule::EllipseAxis, LodRule::LargestComponent, LodRule::ComponentSum}) {
            const double error = errorUnder(rule, quads, fragments);
            if (error >= leastError) continue;
            best = rule;
            leastError = error;
        }
        return best;
    }

    double errorUnder(LodRule rule, std::span<const Pixel> quads,
                      const QuadFragments& fragments) const {
        constexpr float kOutlier = 8;
        const system::ShaderFloatMode floatMode;
        const LodRuleOnly gpu(rule);
        double error = 0;
        for (std::size_t i = 0; i < quads.size(); ++i) {
            const QuadCheck quad = initialState(quads[i]);
            QuadRenderer renderer = frame_.rendererOf(quad.quad);
            renderer.draw(fragments.of(i), quad.pending, &gpu);
            for (int lane = 0; lane < 4; ++lane) {
                if (!hasLane(quad.pending, lane)) continue;
                const ValueRange value = ValueRange::of(renderer.lane(lane).value);
                error += std::min(value.gapTo(quad.pixels[lane].observed, settings_.colorSpace),
                                  kOutlier);
            }
        }
        return error;
    }

    /// Tries the GPU's own kind of sampler first. A pixel that needs another kind is atypical.
    void explainBlock(std::span<const Pixel> quads) {
        block_.clear();
        for (const Pixel corner : quads) block_.push_back(initialState(corner));
        const QuadFragments own = frame_.fragmentsOf(quads);
        SamplerKind& sampler = settings_.model.precision.sampler;
        sampler = frame_.settings.model.precision.sampler;
        tryEverything(own);
        if (sampler != SamplerKind::Unknown) {
            sampler = SamplerKind::Unknown;
            for (QuadCheck& quad : block_) markPendingAsAtypical(quad);
            tryEverything(own);
        }
        for (const QuadCheck& quad : block_) record(quad);
    }

    static void markPendingAsAtypical(QuadCheck& quad) {
        for (int lane = 0; lane < 4; ++lane) {
            if (hasLane(quad.pending, lane)) quad.pixels[lane].atypicalGap = quad.pixels[lane].gap;
        }
    }

    void tryEverything(const QuadFragments& own) {
        searchPendingQuads(own, [](CauseSearch& search) { search.tryPrecision(); });
        tryOtherRasterizers(own);
        if (!frame_.shadowMap.empty()) tryOtherShadowMaps(own);
        searchPendingQuads(own, [](CauseSearch& search) { search.tryUndefined(); });
    }

    void tryOtherRasterizers(const QuadFragments& own) {
        for (const Deviation& rasterizer : perturbedRasterizers(settings_.model.precision)) {
            std::vector<std::size_t> pending;
            std::vector<Pixel> quads;
            for (std::size_t i = 0; i < block_.size(); ++i) {
                if (block_[i].pending == 0) continue;
                pending.push_back(i);
                quads.push_back(block_[i].quad);
            }
            if (pending.empty()) return;
            const QuadFragments other = frame_.fragmentsOf(quads, &rasterizer);
            parallelFor(pending.size(), threads(), [&](std::size_t i, int) {
                const bool differs = !sameCoverage(other.of(i), own.of(pending[i]));
                if (!differs && !rasterizer.snappedInterpolation) return;
                const system::ShaderFloatMode floatMode;
                CauseSearch(settings_, block_[pending[i]], other.of(i)).tryCoverage(differs);
            });
        }
    }

    void tryOtherShadowMaps(const QuadFragments& own) {
        std::vector<Pixel> pixels;
        for (const QuadCheck& quad : block_) {
            for (int lane = 0; lane < 4; ++lane) {
                if (hasLane(quad.pending, lane)) pixels.push_back(frame_.pixelOf(quad.quad, lane));
            }
        }
        // Each pixel costs hundreds of texels, which a frame that has failed anyway is not worth.
        constexpr std::size_t kMostInFailedFrame = 256;
        if (pixels.empty() || (!settings_.thorough && pixels.size() > kMostInFailedFrame)) return;
        const ShadowBounds bounds =
            boundShadowMap(list_, frame_.shadowMap, reference_, pixels, settings_.model, threads());
        searchPendingQuads(own, [&](CauseSearch& search) {
            search.tryShadowMap(bounds.nearest.data());
            search.tryShadowMap(bounds.furthest.data());
        });
    }

    void searchPendingQuads(const QuadFragments& fragments,
                            const std::function<void(CauseSearch&)>& attempt) {
        parallelFor(block_.size(), threads(), [&](std::size_t i, int) {
            if (block_[i].pending == 0) return;
            const system::ShaderFloatMode floatMode;
            CauseSearch search(settings_, block_[i], fragments.of(i));
            attempt(search);
        });
    }

    int threads() const { return options_.render.threads; }

    JudgedFrame& frame_;
    const DrawList& list_;
    const Frame& reference_;
    const Observation& observation_;
    const VerifyOptions& options_;
    Verification& result_;
    CauseRecorder& recorder_;

    SearchSettings settings_;
    std::vector<QuadCheck> block_;                   ///< Of the current block.
    std::vector<std::pair<Pixel, float>> atypical_;  ///< With their gaps.
    std::vector<std::pair<Pixel, float>> chaotic_;   ///< Likewise.
};

}  // namespace

void judgeExactly(const Frame& reference, const Observation& observation, CauseRecorder& recorder) {
    for (int y = 0; y < reference.height; ++y) {
        for (int x = 0; x < reference.width; ++x) {
            if (!observation.differs({x, y})) continue;
            const ValueRange expected = ValueRange::of(valueAt(reference, {x, y}));
            recorder.note({x, y}, PixelCause::Unexplained);
            recorder.countAgainstBudget(
                {x, y}, expected.gapTo(observation.rangeAt({x, y}), reference.colorSpace));
        }
    }
}

void judgeByRanges(JudgedFrame& frame, CauseRecorder& recorder, Verification& result) {
    Explainer(frame, recorder, result).run();
}

}  // namespace plumbline::verification
