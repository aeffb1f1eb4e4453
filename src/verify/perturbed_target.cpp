#include "verify/perturbed_target.h"

#include <bit>
#include <cmath>

namespace plumbline::verification {
namespace {

/// A GPU may cut a clipped triangle into parts, between any two of its corners.
bool mayBeOnSeam(std::span<const Point> corners, Pixel pixel) {
    const double x = (pixel.x + 0.5) * kSubPixels;
    const double y = (pixel.y + 0.5) * kSubPixels;
    for (std::size_t from = 0; from < corners.size(); ++from) {
        for (std::size_t to = from + 2; to < corners.size() - (from == 0 ? 1 : 0); ++to) {
            const double across = corners[to].x - corners[from].x;
            const double down = corners[to].y - corners[from].y;
            const double side = (x - corners[from].x) * down - (y - corners[from].y) * across;
            if (std::abs(side) <= kPixelCentre * (std::abs(across) + std::abs(down))) return true;
        }
    }
    return false;
}

}  // namespace

QuadCoverage perturbedCoverage(const Quad& quad, int samples, const PerturbedGpu& gpu,
                               std::uint64_t triangle) {
    QuadCoverage coverage(quad, samples);
    for (int lane = 0; lane < 4; ++lane) {
        const Pixel at = {static_cast<int>(quad.x) + lane % 2, static_cast<int>(quad.y) + lane / 2};
        const unsigned covered = coverage.masks[lane];
        if (covered == 0 ||
            (covered == allSamples(samples) && !mayBeOnSeam(quad.triangle->polygon(), at)))
            continue;
        const int count = std::popcount(covered);
        const int choice = gpu.centroidChoice(triangle, count + 1);
        const bool takesMean = choice == count;
        Vec2 offset = {};
        for (int sample = 0, index = 0; sample < samples; ++sample) {
            if ((covered >> sample & 1) == 0 || (index++ != choice && !takesMean)) continue;
            const auto [x, y] = samplePattern(samples)[sample].inPixels();
            const float share = takesMean ? 1 / static_cast<float>(count) : 1;
            offset = {offset[0] + share * x, offset[1] + share * y};
        }
        coverage.centroidX[lane] = static_cast<float>(at.x) + offset[0];
        coverage.centroidY[lane] = static_cast<float>(at.y) + offset[1];
    }
    return coverage;
}

PerturbedPixel::PerturbedPixel(const TargetFormat& format, const Vec4& background,
                               const PerturbedGpu* gpu)
    : format_(format), gpu_(gpu) {
    samples_.fill({stored(background, format.rounded(background))});
}

Vec4 PerturbedPixel::stored(const Vec4& exact, Vec4 held) const {
    if (gpu_ == nullptr || !format_.rounds()) return held;
    const Vec4 step = format_.step(held);
    for (int c = 0; c < 4; ++c) {
        const float direction = gpu_->roundingDirection(exact[c]);
        if ((exact[c] - held[c]) * direction > 0 && std::abs(exact[c] - held[c]) < step[c])
            held[c] += std::copysign(step[c], direction);
    }
    return format_.rounded(held);
}

// How alpha becomes samples is the GPU's own choice, but for 0 and 1 (D3D11.3 section 17.18).
unsigned PerturbedPixel::maskOfAlpha(float alpha) const {
    const int count = format_.samples;
    const float share = hlsl::lanes::clampToUnit(alpha) * static_cast<float>(count);
    const unsigned mask = allSamples(static_cast<int>(
        gpu_->roundingDirection(alpha) > 0 ? std::ceil(share) : std::floor(share)));
    const int first = gpu_->firstSampleOfMask(count);
    return (mask << first | mask >> (count - first)) & allSamples(count);
}

Interpolants PerturbedPixel::planesOfDepth(Interpolants planes, Pixel at) const {
    if (gpu_ == nullptr || !gpu_->mirrorsSampleDepths()) return planes;
    Plane& depth = planes.depth;
    depth.atAnchor += 2 * depth.perColumn * (static_cast<float>(at.x) - planes.anchorX);
    depth.perColumn = -depth.perColumn;
    return planes;
}

bool PerturbedPixel::hides(const PassDraw& draw, const Interpolants& planes, Pixel at,
                           unsigned covered) const {
    constexpr float kMoreThanRounding = 1 + 0x1p-18f;
    const RenderState& state = draw.state;
    if (covered == 0) return true;
    if (draw.fragment.writesDepth || state.usesStencil() ||
        state.depthTest > CompareFunction::LessEqual)
        return false;
    for (; covered != 0; covered &= covered - 1) {
        const int sample = std::countr_zero(covered);
        if (depthAtSample(planesOfDepth(planes, at), at, sample, format_.samples) *
                kMoreThanRounding >=
            samples_[sample].depth)
            return false;
    }
    return true;
}

unsigned PerturbedPixel::merge(const PassDraw& draw, const Interpolants& planes, Pixel at,
                               ShadedPixel shaded, unsigned covered) {
    if (gpu_ != nullptr && draw.state.alphaToMask && format_.samples > 1 &&
        shaded.coverage == kNoCoverageOutput)
        shaded.coverage = maskOfAlpha(shaded.color[3]);
    const auto before = samples_;
    const unsigned written = mergeSamples(draw, planesOfDepth(planes, at), at, shaded, covered,
                                          std::span(samples_).first(format_.samples))
                                 .written;
    if (gpu_ == nullptr || !format_.rounds()) return written;

    Vec4 source = shaded.color;
    if (format_.color == ColorFormat::Rgba8) {
        for (float& channel : source) channel = hlsl::lanes::clampToUnit(channel);
    }
    for (unsigned left = written; left != 0; left &= left - 1) {
        const int sample = std::countr_zero(left);
        Vec4 exact = before[sample].color;
        blendFragment(draw.state, {}, source, exact);
        samples_[sample].color = stored(exact, samples_[sample].color);
    }
    return written;
}

PixelValue PerturbedPixel::resolved() const {
    const auto samples = std::span(samples_).first(format_.samples);
    const PixelState pixel = resolve(format_, samples);
    const auto [r, g, b, a] =
        stored(resolve({.samples = format_.samples}, samples).color, pixel.color);
    return {r, g, b, a, pixel.depth};
}

}  // namespace plumbline::verification
