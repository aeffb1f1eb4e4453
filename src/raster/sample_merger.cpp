#include "raster/sample_merger.h"

#include "raster/samples.h"

namespace plumbline {
namespace {

/// Calls visit(pixel, its samples, its triangle, its index in ShadedQuads).
template <class Visit>
void forEachFragment(std::span<const Quad> quads, const Visit& visit) {
    int first = 0;
    for (const Quad& quad : quads) {
        const Pixel corner = {static_cast<int>(quad.x), static_cast<int>(quad.y)};
#pragma GCC unroll 4
        for (int lane = 0; lane < 4; ++lane) {
            const unsigned samples = quad.samplesOf(lane);
            if (samples == 0) continue;
            visit(Pixel{corner.x + lane % 2, corner.y + lane / 2}, samples, *quad.triangle,
                  first + lane);
        }
        first += 4;
    }
}

[[gnu::noinline]] void blendColors(SampleBand& band, Pixel at, unsigned samples, unsigned all,
                                   const Vec4& color, const Blender& blender) {
    if (samples == all && !band.isSplit(at.x, at.y))
        return blender.blend(color, band.join(at.x, at.y));
    Vec4* colors = band.split(at.x, at.y);
    for (; samples != 0; samples &= samples - 1)
        blender.blend(color, colors[std::countr_zero(samples)]);
}

/// The depth test and its write, for those of a group's samples that are in `tested`.
unsigned testDepths(const RenderState& state, unsigned tested, FourFloats depth, float* held) {
    const auto stored = loadFour<FourFloats>(held);
    const FourInts passes = merging::holds(state.depthTest, stored, depth) &
                            ((FourInts{1, 2, 4, 8} & static_cast<std::int32_t>(tested)) != 0);
    if (state.writesDepth) storeFour(blendFour(passes, depth, stored), held);
    return maskOfFour(passes);
}

}  // namespace

[[gnu::noinline]] unsigned SampleMerger::test(SampleBand& band, Pixel at, unsigned samples,
                                              const PassDraw& draw, const Interpolants& planes,
                                              float ownDepth) const {
    float* held = band.depths(at.x, at.y);
    std::uint8_t* stencils = band.stencils(at.x, at.y);
    const bool usesStencil = stencils != nullptr && draw.state.usesStencil();
    unsigned passed = 0;
    for (int first = 0; first < draw.format.samples; first += 4) {
        const SampleGroup& group = groups_[first / 4];
        const FourFloats depths =
            draw.fragment.writesDepth
                ? FourFloats{} + ownDepth
                : GroupDepths(planes, group, at.y).at(static_cast<float>(at.x) + group.across);
        if (!usesStencil) {
            passed |= testDepths(draw.state, samples >> first, depths, held + first) << first;
            continue;
        }
        for (unsigned left = samples & 0xfU << first; left != 0; left &= left - 1) {
            const int i = std::countr_zero(left);
            const FragmentOutcome outcome = testFragment(draw.state, planes.facing > 0,
                                                         depths[i - first], held[i], stencils[i]);
            passed |= unsigned{outcome == FragmentOutcome::Written} << i;
        }
    }
    return passed;
}

[[gnu::flatten]] void SampleMerger::consume(const PassDraw& draw, std::span<const Quad> quads) {
    shadeQuadsOf(draw, quads, shaded_);
    SampleBand& band = buffer_.bandOfRow(static_cast<int>(quads.front().y));
    const unsigned all = allSamples(draw.format.samples);
    if (draw.resolvesEarly()) {
        draw.format.round({shaded_.colors, 4 * quads.size()});
        forEachFragment(quads, [&](Pixel at, unsigned samples, const Triangle&, int index) {
            band.replace(at.x, at.y, samples, shaded_.colors[index]);
        });
        return;
    }
    const Blender blender(draw.state, draw.format);
    const bool isTested = draw.isTestedByRasterizer();
    const bool replaces = draw.state.colorMask == 0xf && !draw.state.blends();
    forEachFragment(quads, [&](Pixel at, unsigned samples, const Triangle& triangle, int index) {
        const Vec4& color = shaded_.colors[index];
        const float depth = shaded_.depths[index];
        if (depth == kDiscardedDepth) return;
        samples &= keptSamples(
            draw, draw.fragment.usesCoverage ? shaded_.coverages[index] : kNoCoverageOutput,
            color[3]);
        if (!isTested) samples = test(band, at, samples, draw, triangle.interpolants, depth);
        if (samples == 0 || draw.state.colorMask == 0) return;
        if (replaces) return band.replace(at.x, at.y, samples, draw.format.rounded(color));
        blendColors(band, at, samples, all, color, blender);
    });
}

}  // namespace plumbline
