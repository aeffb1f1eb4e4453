#include "verify/quad_renderer.h"

#include "plumbline/texture/texture.h"
#include "verify/perturbed_target.h"

namespace plumbline::verification {
namespace {

class SummaryProbe final : public Probe {
public:
    void onLoopEnd(SourceLine, int iterations) override { summary.iterations += iterations; }
    void onHazard(Hazard hazard) override {
        summary.metNan |= hazard == Hazard::NotFinite || hazard == Hazard::PowOfNegative;
    }

    RunSummary summary;
};

/// It changes nothing. It is a Deviation because a Probe is not told of sines.
class FeatureProbe final : public Probe, public Deviation {
public:
    void onSample(const SampleRequest& request, const Vec4&) override {
        uses.texture = true;
        uses.mipmaps |= request.texture->levels() > 1;
        uses.undefinedLod |= hasUndefinedLod(request);
    }
    float adjustResult(Transcendental function, float, float result) const override {
        uses.sine |= function == Transcendental::Sin || function == Transcendental::Cos;
        return result;
    }

    mutable FeatureUse uses;
};

}  // namespace

void QuadRenderer::draw(std::span<const Fragment> fragments, unsigned lanes,
                        const Deviation* deviation) {
    deviation_ = deviation;
    gpu_ = nullptr;
    drawAll(fragments, lanes);
}

void QuadRenderer::draw(std::span<const Fragment> fragments, unsigned lanes,
                        const PerturbedGpu& gpu) {
    deviation_ = gpu_ = &gpu;
    drawAll(fragments, lanes);
}

FeatureUse QuadRenderer::findFeatures(std::span<const Fragment> fragments, unsigned lanes) {
    FeatureProbe featureProbe;
    featureProbe_ = &featureProbe;
    draw(fragments, lanes, &featureProbe);
    featureProbe_ = nullptr;
    deviation_ = program_.deviation = nullptr;
    for (const Fragment& fragment : fragments)
        featureProbe.uses.centroid |= fragment.triangle->draw->fragment.hasCentroids;
    return featureProbe.uses;
}

void QuadRenderer::drawAll(std::span<const Fragment> fragments, unsigned lanes) {
    const auto [red, green, blue, alpha] = background_;
    lanes_.fill({{red, green, blue, alpha, 0}, nullptr});
    inRunner_ = nullptr;
    if (!format_.isPlain() || !areAllOpaque(fragments)) return drawInOrder(fragments, lanes);
    for (const Fragment& fragment : fragments) {
        const KeptTriangle& kept = *fragment.triangle;
        const unsigned covered = fragment.lanes & lanes;
        if (covered == 0 || isHidden(kept, covered)) continue;
        const bool hasShader = kept.draw->fragment.stage != nullptr;
        if (hasShader) shadeLanes(kept, covered);
        for (int i = 0; i < 4; ++i) {
            if (!hasLane(covered, i)) continue;
            keepNearest(kept,
                        hasShader ? runner_.pixel(i) : ShadedPixel{.depth = rasterDepth(kept, i)},
                        lanes_[i]);
        }
    }
}

void QuadRenderer::drawInOrder(std::span<const Fragment> fragments, unsigned lanes) {
    const PerturbedPixel cleared(format_, background_, gpu_);
    std::array pixels = {cleared, cleared, cleared, cleared};
    for (const Fragment& fragment : fragments) {
        const KeptTriangle& kept = *fragment.triangle;
        const Interpolants planes = place(kept).interpolants;
        unsigned reached = 0;
        for (int i = 0; i < 4; ++i) {
            if (hasLane(lanes, i) &&
                !pixels[i].hides(*kept.draw, planes, pixelOfLane(quad_, i), fragment.samplesOf(i)))
                reached |= 1U << i;
        }
        if (reached == 0) continue;
        const bool hasShader = kept.draw->fragment.stage != nullptr;
        if (hasShader) shadeLanes(kept, reached);
        for (int i = 0; i < 4; ++i) {
            if (!hasLane(reached, i)) continue;
            const unsigned written = pixels[i].merge(
                *kept.draw, planes, pixelOfLane(quad_, i),
                hasShader ? runner_.pixel(i) : ShadedPixel{.depth = rasterDepth(kept, i)},
                fragment.samplesOf(i));
            if (written == 0) continue;
            Lane& lane = lanes_[i];
            lane.winner = &kept;
            const bool replaces = kept.draw->isOpaque && written == allSamples(format_.samples);
            lane.writers = replaces ? kept.order : extendPath(lane.writers + written, kept.order);
        }
    }
    for (int i = 0; i < 4; ++i) {
        if (hasLane(lanes, i)) lanes_[i].value = pixels[i].resolved();
    }
}

void QuadRenderer::shadeLanes(const KeptTriangle& kept, unsigned lanes) {
    shade(kept);
    for (int i = 0; i < 4 && featureProbe_ != nullptr; ++i) {
        if (hasLane(lanes, i)) runner_.replay(i, program_.stage, featureProbe_);
    }
}

void QuadRenderer::keepNearest(const KeptTriangle& kept, const ShadedPixel& shaded, Lane& lane) {
    const float depth = shaded.testedDepth();
    const bool isLater = lane.winner == nullptr || kept.order > lane.winner->order;
    const float held = lane.value[kDepthChannel];
    if (depth > held || (depth == held && isLater)) {
        const auto [r, g, b, a] = shaded.color;
        lane = {{r, g, b, a, depth}, &kept, kept.order};
    }
}

bool QuadRenderer::isHidden(const KeptTriangle& kept, unsigned lanes) const {
    constexpr float kMoreThanRounding = 1 + 0x1p-18f;
    for (int i = 0; i < 4; ++i) {
        if (!hasLane(lanes, i)) continue;
        if (kept.draw->fragment.writesDepth) return false;
        if (rasterDepth(kept, i) * kMoreThanRounding >= lanes_[i].value[kDepthChannel]) {
            return false;
        }
    }
    return true;
}

Triangle QuadRenderer::place(const KeptTriangle& kept) const {
    Triangle triangle = {};
    triangle.interpolants = kept.interpolants;
    triangle.corners = kept.polygon.data();
    triangle.cornerCount = static_cast<std::uint16_t>(kept.polygon.size());
    for (std::size_t vertex = 0; vertex < 3; ++vertex) {
        triangle.vertices[vertex] = &kept.varyings[vertex * kept.varyings.size() / 3];
    }
    if (gpu_ != nullptr) {
        const Vec2 error = gpu_->interpolationError(kept.surface);
        triangle.interpolants.anchorX -= error[0];
        triangle.interpolants.anchorY -= error[1];
    }
    return triangle;
}

float QuadRenderer::rasterDepth(const KeptTriangle& kept, int lane) const {
    return depthAt(place(kept).interpolants, pixelOfLane(quad_, lane));
}

void QuadRenderer::shade(const KeptTriangle& kept) {
    program_ = kept.draw->fragment;
    program_.inputs.pass = pass_;
    program_.deviation = deviation_;
    const Triangle triangle = place(kept);
    const Quad quad = {static_cast<float>(quad_.x), static_cast<float>(quad_.y), &triangle, 0b1111};
    const bool movesCentroids = gpu_ != nullptr && gpu_->movesCentroids() && program_.hasCentroids;
    runner_.shade(program_, quad,
                  movesCentroids ? std::optional(perturbedCoverage(quad, program_.samples, *gpu_,
                                                                   kept.surface))
                                 : std::nullopt);
    inRunner_ = &kept;
}

RunSummary QuadRenderer::summaryOf(int index) {
    const KeptTriangle* winner = lanes_[index].winner;
    if (winner == nullptr) return {};
    if (winner != inRunner_) shade(*winner);
    SummaryProbe probe;
    runner_.replay(index, program_.stage, &probe);
    return probe.summary;
}

}  // namespace plumbline::verification
