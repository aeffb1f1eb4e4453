#include "verify/capture_diagnoses.h"

#include <algorithm>
#include <bitset>
#include <cmath>

#include "base/parallel.h"
#include "base/system.h"
#include "plumbline/shader/stages.h"
#include "verify/cause_recorder.h"

namespace plumbline::verification {
namespace {

/// The share of the error that each diagnosis may leave. Anti-aliasing is modelled only roughly.
constexpr double kMostErrorLeftByBlending = 0.45;
constexpr double kMostErrorLeftByHalves = 0.3;
/// In 8-bit steps. A larger error counts as this, so that a few pixels cannot decide.
constexpr float kLargestError = 64;

/// The samples of one pixel.
class SampleBlend {
public:
    void add(const QuadRenderer::Lane& sample) {
        const std::uint64_t triangle = sample.winner == nullptr ? 0 : sample.winner->order;
        isOnEdge_ |= count_ > 0 && triangle != lastTriangle_;
        lastTriangle_ = triangle;
        ++count_;
        for (int c = 0; c < 4; ++c) {
            sum_[c] += sample.value[c];
            sumOfRoots_[c] += std::sqrt(std::max(sample.value[c], 0.0f));
        }
    }

    bool isOnEdge() const { return isOnEdge_; }

    /// Engines average linear colours or encoded ones. A square root stands in for the encoding.
    ValueRange average(ColorSpace colorSpace) const {
        PixelValue linear = {};
        PixelValue encoded = {};
        for (int c = 0; c < 4; ++c) {
            linear[c] = sum_[c] / count_;
            encoded[c] = sumOfRoots_[c] * sumOfRoots_[c] / (count_ * count_);
        }
        ValueRange range = ValueRange::of(linear);
        if (colorSpace == ColorSpace::Linear) range.include(encoded);
        return range;
    }

private:
    Vec4 sum_ = {};
    Vec4 sumOfRoots_ = {};
    float count_ = 0;
    std::uint64_t lastTriangle_ = 0;
    bool isOnEdge_ = false;
};

/// Any kind of anti-aliasing brings a pixel on an edge near the average over its area.
bool isAntiAliased(const JudgedFrame& frame, const std::vector<Pixel>& quads) {
    // Vulkan's standard locations for 8 samples, in sixteenths of a pixel from its centre.
    constexpr std::array<Vec2, 8> kSamples = {
        {{1, -3}, {-1, 3}, {5, 1}, {-3, -5}, {-5, 5}, {-7, -1}, {3, 7}, {7, -7}}};
    std::vector<std::array<SampleBlend, 4>> blends(quads.size());
    for (const auto& [x, y] : kSamples) {
        Deviation rasterizer;
        rasterizer.coverageShift = {-x / 16, -y / 16};
        const QuadFragments fragments = frame.fragmentsOf(quads, &rasterizer);
        parallelFor(quads.size(), frame.threads(), [&](std::size_t i, int) {
            const system::ShaderFloatMode floatMode;
            QuadRenderer renderer = frame.rendererOf(quads[i]);
            renderer.draw(fragments.of(i), 0b1111, nullptr);
            for (int lane = 0; lane < 4; ++lane) blends[i][lane].add(renderer.lane(lane));
        });
    }

    constexpr float kVisibleBlend = 8;  // In 8-bit steps.
    constexpr int kFewestEdgePixels = 6;
    int edgePixels = 0;
    double before = 0;
    double after = 0;
    for (std::size_t i = 0; i < 4 * quads.size(); ++i) {
        const Pixel at = frame.pixelOf(quads[i / 4], static_cast<int>(i % 4));
        const SampleBlend& blend = blends[i / 4][i % 4];
        if (!frame.holds(at) || !blend.isOnEdge()) continue;
        PixelValue centre = valueAt(frame.reference, at);
        centre[kDepthChannel] = 0;
        const ValueRange average = blend.average(frame.reference.colorSpace);
        const float contrast = average.gapTo(ValueRange::of(centre), frame.reference.colorSpace);
        if (contrast < kVisibleBlend || std::isinf(contrast)) continue;
        const ValueRange observed = frame.observation.colorRangeAt(at);
        ++edgePixels;
        // Not limited as other errors are, since the errors on an edge are large by nature.
        before += ValueRange::of(centre).gapTo(observed, frame.reference.colorSpace);
        after += average.gapTo(observed, frame.reference.colorSpace);
    }
    return edgePixels >= kFewestEdgePixels && after < kMostErrorLeftByBlending * before;
}

/// Where and how a GPU may round a `half` varying.
struct HalfRounding {
    bool atVertices = false;
    bool atPixels = false;
    bool towardZero = false;
};

class HalfVaryings final : public Deviation {
public:
    /// The floats of SV_Position come first, and always keep their 32 bits.
    static constexpr std::size_t kFirstFloat = 4;
    using Floats = std::bitset<kMaxVaryingFloats>;

    HalfVaryings(const HalfRounding& rounding, const Floats& floats)
        : rounding_(rounding), floats_(floats) {}

    void adjustVaryings(Pixel, std::span<float> varyings) const override {
        if (rounding_.atPixels) round(varyings);
    }

    std::vector<Fragment> withRoundedVertices(std::span<const Fragment> fragments) const {
        std::vector<Fragment> rounded(fragments.begin(), fragments.end());
        if (!rounding_.atVertices) return rounded;
        for (Fragment& fragment : rounded) {
            auto triangle = std::make_shared<KeptTriangle>(*fragment.triangle);
            const std::size_t stride = triangle->varyings.size() / 3;
            for (std::size_t vertex = 0; vertex < 3; ++vertex) {
                round(std::span(triangle->varyings).subspan(vertex * stride, stride));
            }
            fragment.triangle = std::move(triangle);
        }
        return rounded;
    }

private:
    void round(std::span<float> varyings) const {
        for (std::size_t i = kFirstFloat; i < varyings.size(); ++i) {
            if (!floats_[i] || !std::isfinite(varyings[i])) continue;
            // A half has 11 significant bits, and no step finer than 2^-24.
            int exponent = 0;
            std::frexp(varyings[i], &exponent);
            const float step = std::ldexp(1.0f, std::max(exponent - 11, -24));
            const float steps = varyings[i] / step;
            varyings[i] = step * (rounding_.towardZero ? std::trunc(steps) : std::nearbyint(steps));
        }
    }

    HalfRounding rounding_;
    Floats floats_;
};

class HalfSearch {
public:
    HalfSearch(const JudgedFrame& frame, const Verification& result, std::vector<Pixel> quads)
        : frame_(frame),
          result_(result),
          quads_(std::move(quads)),
          fragments_(frame.list, frame.settings.pass, nullptr, quads_, frame.threads()) {
        for (std::size_t i = 0; i < quads_.size(); ++i) {
            for (const Fragment& fragment : fragments_.of(i)) {
                floatCount_ = std::max(floatCount_, fragment.triangle->varyings.size() / 3);
            }
        }
    }

    bool findsCause() const {
        const double allowed = kMostErrorLeftByHalves * outcomeOf({{}, {}}).error;
        for (const HalfRounding& rounding :
             {HalfRounding{.atPixels = true}, HalfRounding{.atVertices = true, .atPixels = true},
              HalfRounding{.atVertices = true}, HalfRounding{.atPixels = true, .towardZero = true},
              HalfRounding{true, true, true}}) {
            HalfVaryings::Floats floats = HalfVaryings::Floats().set();
            Outcome best = outcomeOf({rounding, floats});
            if (best.movement < 2 * allowed) continue;  // Too slight to be the cause.
            // A shader may keep some varyings at 32 bits, so each is tried without its rounding.
            for (std::size_t i = HalfVaryings::kFirstFloat;
                 i < floatCount_ && best.error >= allowed; ++i) {
                const Outcome without = outcomeOf({rounding, floats.reset(i)});
                floats[i] = without.error >= best.error;
                if (!floats[i]) best = without;
            }
            if (best.error < allowed) return true;
        }
        return false;
    }

private:
    /// Sums over the unexplained pixels, in 8-bit steps.
    struct Outcome {
        double error = 0;     ///< From the GPU's picture.
        double movement = 0;  ///< From the CPU's.
    };

    /// Without the capture's slack, with which any small shift of a UV could pass for rounding.
    float distance(const Vec4& a, const Vec4& b) const {
        float widest = 0;
        for (int c = 0; c < 3; ++c) {
            widest = std::max(widest, std::abs(frame_.observation.stepsBetween(a[c], b[c])));
        }
        return std::min(widest, kLargestError);
    }

    Outcome outcomeOf(const HalfVaryings& gpu) const {
        std::vector<Outcome> outcomes(quads_.size());
        parallelFor(quads_.size(), frame_.threads(), [&](std::size_t i, int) {
            const system::ShaderFloatMode floatMode;
            const std::vector<Fragment> fragments = gpu.withRoundedVertices(fragments_.of(i));
            QuadRenderer renderer = frame_.rendererOf(quads_[i]);
            renderer.draw(fragments, 0b1111, &gpu);
            for (int lane = 0; lane < 4; ++lane) {
                const Pixel at = frame_.pixelOf(quads_[i], lane);
                if (!frame_.holds(at) || causeAt(result_, at) != PixelCause::Unexplained) continue;
                const auto [r, g, b, a, depth] = renderer.lane(lane).value;
                outcomes[i].error += distance({r, g, b, a}, frame_.observation.colorAt(at));
                outcomes[i].movement +=
                    distance({r, g, b, a}, frame_.reference.colorAt(at.x, at.y));
            }
        });
        Outcome sum;
        for (const Outcome& outcome : outcomes) {
            sum = {sum.error + outcome.error, sum.movement + outcome.movement};
        }
        return sum;
    }

    const JudgedFrame& frame_;
    const Verification& result_;
    const std::vector<Pixel> quads_;
    const QuadFragments fragments_;
    std::size_t floatCount_ = 0;
};

}  // namespace

std::vector<Diagnosis> diagnoseCapture(const JudgedFrame& frame, const Verification& result) {
    std::vector<Diagnosis> diagnoses;
    const std::vector<Pixel> quads =
        frame.quadsWith([&](Pixel at) { return causeAt(result, at) == PixelCause::Unexplained; });
    if (quads.empty() || !frame.observation.hasColor()) return diagnoses;
    if (frame.scene.msaa == 1 && isAntiAliased(frame, sampleOf(quads, 512))) {
        diagnoses.push_back(
            {"anti_aliasing",
             "the picture is anti-aliased: pixels on edges blend both sides; give the scene its "
             "msaa, or capture it again with MSAA and the camera's anti-aliasing off, at a render "
             "scale of 1"});
    }
    if (frame.scene.half == HalfPrecision::Float32 &&
        HalfSearch(frame, result, sampleOf(quads, 48)).findsCause()) {
        diagnoses.push_back(
            {"half_varyings",
             "the picture was drawn with 16-bit varyings, as a phone gives to half and fixed; "
             "give the scene half=float16, declare them as float in the shader, or capture on a "
             "desktop GPU"});
    }
    return diagnoses;
}

}  // namespace plumbline::verification
