#include "raster/output_merger.h"

#include <bit>
#include <cstring>

#include "base/prefetch.h"
#include "shader/jump_error.h"

namespace plumbline {

void shadeQuadsOf(const PassDraw& draw, std::span<const Quad> quads, ShadedQuads& out) {
    if (!draw.shadeQuads(draw.fragment, quads.data(), static_cast<int>(quads.size()), out))
        refuseJumpOnLanes(draw.info->id.c_str());
}

void OutputMerger::consume(const PassDraw& draw, std::span<const Quad> quads) {
    shadeQuadsOf(draw, quads, shaded_);
    if (!draw.isOpaque) return merge(draw, quads);
    draw.format.round({shaded_.colors, 4 * quads.size()});
    if (!draw.resolvesEarly()) {
        testAndWrite(quads);
    } else if (target_.color != nullptr) {
        writeColors(quads);
    }
}

[[gnu::flatten]] Quad OutputMerger::passingPart(const PassDraw& draw, Quad quad,
                                                const float* depths) const {
    quad.lanes &= maskOfFour(loadFour<FourFloats>(depths) != kDiscardedDepth);
    if (draw.isTestedByRasterizer()) return quad;
    const std::ptrdiff_t corner =
        target_.indexOf(static_cast<int>(quad.x), static_cast<int>(quad.y));
    const bool isFront = quad.triangle->interpolants.facing > 0;
    std::uint8_t noStencil = 0;
    for (unsigned lanes = quad.lanes; lanes != 0; lanes &= lanes - 1) {
        const int lane = std::countr_zero(lanes);
        const std::ptrdiff_t index = corner + lane / 2 * target_.pitch() + lane % 2;
        const bool passes =
            testFragment(draw.state, isFront, depths[lane], target_.depth[index],
                         target_.stencil != nullptr ? target_.stencil[index] : noStencil) ==
            FragmentOutcome::Written;
        if (!passes) quad.lanes &= ~(1U << lane);
    }
    return quad;
}

void OutputMerger::merge(const PassDraw& draw, std::span<const Quad> quads) {
    if (!draw.isTestedByRasterizer() || draw.discards) {
        for (std::size_t i = 0; i < quads.size(); ++i)
            passing_[i] = passingPart(draw, quads[i], &shaded_.depths[4 * i]);
        quads = {passing_, quads.size()};
    }
    if (target_.color != nullptr) blend(draw, quads);
}

void OutputMerger::blend(const PassDraw& draw, std::span<const Quad> quads) {
    const Vec4* colors = shaded_.colors;
    if (draw.routines != nullptr) {
        return draw.routines->blendQuads(draw.state, draw.format, quads.data(),
                                         static_cast<int>(quads.size()), colors, target_);
    }
    const Blender blender(draw.state, draw.format);
    for (const Quad& quad : quads) {
        for (int lane = 0; lane < 4; ++lane, ++colors) {
            if ((quad.lanes >> lane & 1) == 0) continue;
            blender.blend(*colors,
                          target_.color[target_.indexOf(static_cast<int>(quad.x) + lane % 2,
                                                        static_cast<int>(quad.y) + lane / 2)]);
        }
    }
}

void OutputMerger::writeColors(std::span<const Quad> quads) {
    const Vec4* colors = shaded_.colors;
    constexpr std::ptrdiff_t kAhead = 48 * sizeof(Vec4);  // Past the quads of this call.
    Vec4* const origin = target_.color + target_.indexOf(0, 0);
    const std::ptrdiff_t pitch = target_.pitch();
    for (const Quad& quad : quads) {
        Vec4* top = origin + static_cast<std::ptrdiff_t>(quad.y) * pitch +
                    static_cast<std::ptrdiff_t>(quad.x);
        if (quad.lanes == 0b1111) {
            prefetch<CacheUse::WriteSoon>(top, kAhead);
            prefetch<CacheUse::WriteSoon>(top + pitch, kAhead);
            std::memcpy(top, colors, 2 * sizeof(Vec4));
            std::memcpy(top + pitch, colors + 2, 2 * sizeof(Vec4));
        } else {
            for (unsigned lanes = quad.lanes; lanes != 0; lanes &= lanes - 1) {
                const int lane = std::countr_zero(lanes);
                top[lane / 2 * pitch + lane % 2] = colors[lane];
            }
        }
        colors += 4;
    }
}

void OutputMerger::testAndWrite(std::span<const Quad> quads) {
    const Target target = target_;
    for (std::size_t i = 0; i < quads.size(); ++i) {
        const Quad& quad = quads[i];
        const float* depths = &shaded_.depths[4 * i];
        float* upper =
            target.depth + target.indexOf(static_cast<int>(quad.x), static_cast<int>(quad.y));
        unsigned nearer = 0;
        if (quad.lanes == 0b1111) {
            float* lower = upper + target.pitch();
            const auto stored = loadQuad<FourFloats>(upper, lower);
            const auto own = loadFour<FourFloats>(depths);
            storeQuad(own < stored ? stored : own, upper, lower);
            nearer = maskOfFour(own >= stored);
        } else {
            for (unsigned lanes = quad.lanes; lanes != 0; lanes &= lanes - 1) {
                const int lane = std::countr_zero(lanes);
                float& stored = upper[lane / 2 * target.pitch() + lane % 2];
                if (depths[lane] < stored) continue;
                stored = depths[lane];
                nearer |= 1U << lane;
            }
        }
        passing_[i] = {quad.x, quad.y, quad.triangle, nearer};
    }
    if (target.color != nullptr) writeColors({passing_, quads.size()});
}

}  // namespace plumbline
