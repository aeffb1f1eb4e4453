#include "raster/band.h"

#include <algorithm>
#include <utility>

#include "raster/interpolation.h"

namespace plumbline {

BandRasterizer::BandRasterizer(const Target& target, std::unique_ptr<QuadSink> sink,
                               bool everyFragment)
    : target_(target),
      sink_(std::move(sink)),
      everyFragment_(everyFragment),
      tagPitch_((target.width + 1) / 2 * 2),
      tags_(static_cast<std::size_t>(tagPitch_) * kBandRows) {}

template <BandRasterizer::DepthUse Use>
BandRasterizer::Claim BandRasterizer::claimPixels(const PassDraw& draw, const Triangle& triangle) {
    const std::uint32_t tag = ++lastTag_;
    const int top = std::max<int>(triangle.bounds.top, top_);
    const int bottom = std::min<int>(triangle.bounds.bottom, top_ + kBandRows);
    const hlsl::float4 plane = hlsl::OneTriangle{triangle}.plane(&Interpolants::depth);
    const float anchorX = triangle.interpolants.anchorX;
    int left = triangle.bounds.right;
    int right = triangle.bounds.left;

    for (int y = top; y < bottom; ++y) {
        std::uint32_t* tags = tagRow(y);
        float* depths = target_.depth + target_.indexOf(0, y);
        const float dy = static_cast<float>(y) - triangle.interpolants.anchorY;
        Spans spans;
        findSpans(triangle.polygon(), y, spans);
        for (int span = 0; span < spans.count; ++span) {
            const int begin = spans.begins[span];
            const int end = spans.ends[span];
            left = std::min(left, begin);
            right = std::max(right, end);
#pragma omp simd
            for (int x = begin; x < end; ++x) {
                if constexpr (Use == DepthUse::None) {
                    tags[x] = tag;
                } else {
                    const float dx = static_cast<float>(x) - anchorX;
                    const float depth =
                        hlsl::lanes::clampToUnit(hlsl::evaluatePlane(plane, dx, dy));
                    const float stored = depths[x];
                    const std::uint32_t holder = tags[x];
                    tags[x] = depth >= stored ? tag : holder;
                    if constexpr (Use == DepthUse::TestAndWrite) {
                        depths[x] = stored > depth ? stored : depth;
                    }
                }
            }
        }
    }
    const auto narrow = [](int pixel) { return static_cast<std::int16_t>(pixel); };
    return {&draw, &triangle, tag, {narrow(left), narrow(top), narrow(right), narrow(bottom)}};
}

void BandRasterizer::draw(int band, std::span<const Chunk> chunks) {
    top_ = band * kBandRows;
    // Tags are not cleared between bands, so one must not come round again.
    if (lastTag_ > 0x8000'0000U) {
        std::fill(tags_.begin(), tags_.end(), 0);
        lastTag_ = 0;
    }
    for (const Chunk& chunk : chunks) {
        if (band >= chunk.firstBand() && band < chunk.endBand()) drawChunk(chunk, band);
    }
    queueWaitingClaims();
    flushQueue();
}

void BandRasterizer::drawChunk(const Chunk& chunk, int band) {
    const PassDraw& draw = chunk.draw();
    if (draw.resolvesEarly() && !everyFragment_) {
        // Earlier draws must have written their depth.
        flushQueue();
        chunk.forEachTriangleIn(band, [&](const Triangle& triangle) {
            const Claim claim = claimPixels<DepthUse::TestAndWrite>(draw, triangle);
            if (draw.shadeQuads != nullptr && claim.bounds.left < claim.bounds.right) {
                waiting_.push_back(claim);
            }
        });
        return;
    }
    queueWaitingClaims();
    // Another draw may still have to move the depth away.
    if (&draw != queuedDraw_) flushQueue();
    const bool depthIsKnown = draw.mayDropHiddenPixels() && !everyFragment_;
    chunk.forEachTriangleIn(band, [&](const Triangle& triangle) {
        queueQuads(depthIsKnown ? claimPixels<DepthUse::Test>(draw, triangle)
                                : claimPixels<DepthUse::None>(draw, triangle));
    });
}

void BandRasterizer::queueWaitingClaims() {
    for (const Claim& claim : waiting_) queueQuads(claim);
    waiting_.clear();
}

// Column by column, so that a batch is a compact block: its marches are of similar lengths, and its
// texels share cache lines.
void BandRasterizer::queueQuads(const Claim& claim) {
    if (claim.draw != queuedDraw_) flushQueue();
    queuedDraw_ = claim.draw;
    const auto [left, top, right, bottom] = claim.bounds;
    const std::uint32_t tag = claim.tag;
    const std::ptrdiff_t pitch = tagPitch_;
    const std::uint32_t* firstRow = tagRow(top & ~1);
    for (int x = left & ~1; x < right; x += 2) {
        if (queued_ > kQuadsPerCall - kBandRows / 2) flushQueue();
        const std::uint32_t* tags = firstRow + x;
        int queued = queued_;
        for (int y = top & ~1; y < bottom; y += 2, tags += 2 * pitch) {
            const unsigned lanes = unsigned{tags[0] == tag} | unsigned{tags[1] == tag} << 1 |
                                   unsigned{tags[pitch] == tag} << 2 |
                                   unsigned{tags[pitch + 1] == tag} << 3;
            queue_[queued] = {static_cast<float>(x), static_cast<float>(y), claim.triangle, lanes};
            queued += lanes != 0 ? 1 : 0;
        }
        queued_ = queued;
    }
}

void BandRasterizer::flushQueue() {
    const int count = std::exchange(queued_, 0);
    if (count > 0) sink_->consume(*queuedDraw_, std::span(queue_).first(count));
}

}  // namespace plumbline
