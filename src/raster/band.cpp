#include "raster/band.h"

#include <algorithm>
#include <utility>

#include "raster/tags.h"

namespace plumbline {
namespace {

template <class Tags>
class TaggingRasterizer final : public BandRasterizer {
public:
    TaggingRasterizer(const Target& target, int samples, std::unique_ptr<QuadSink> sink,
                      bool everyFragment)
        : target_(target),
          tagger_(target, samples),
          claimsOnLanes_(samples == 1 && target.width >= kMostVectorLanes),
          sink_(std::move(sink)),
          everyFragment_(everyFragment),
          tagPitch_((target.width / kMostVectorLanes + 1) * kMostVectorLanes * Tags::kPerPixel),
          tags_(static_cast<std::size_t>(tagPitch_) * kBandRows, 0) {}

    void draw(int band, std::span<const Chunk> chunks) override {
        top_ = band * kBandRows;
        pixels_ = {
            top_,         target_.width, target_.depth + target_.indexOf(0, top_), target_.pitch(),
            tags_.data(), tagPitch_};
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

private:
    /// A triangle's mark on the pixels that it holds, and the part of the band that they lie in.
    struct Claim {
        const PassDraw* draw;
        const Triangle* triangle;
        std::uint32_t tag;
        PixelBounds bounds;
    };

    template <DepthUse Use>
    Claim claimPixels(const PassDraw& draw, const Triangle& triangle) {
        const std::uint32_t tag = ++lastTag_;
        if (draw.routines != nullptr && claimsOnLanes_) {
            PixelClaimer* claim = draw.routines->claimPixels[static_cast<int>(Use)];
            return {&draw, &triangle, tag, claim(triangle, pixels_, tag)};
        }
        return claimRowByRow<Use>(draw, triangle, tag);
    }

    template <DepthUse Use>
    [[gnu::noinline]] Claim claimRowByRow(const PassDraw& draw, const Triangle& triangle,
                                          std::uint32_t tag) {
        const int top = std::max<int>(triangle.bounds.top, top_);
        const int bottom = std::min<int>(triangle.bounds.bottom, top_ + kBandRows);
        int left = triangle.bounds.right;
        int right = triangle.bounds.left;
        for (int y = top; y < bottom; ++y)
            tagger_.template claimRow<Use>(triangle, y, tag, tagRow(y), left, right);
        const auto narrow = [](int pixel) { return static_cast<std::int16_t>(pixel); };
        return {&draw, &triangle, tag, {narrow(left), narrow(top), narrow(right), narrow(bottom)}};
    }

    void drawChunk(const Chunk& chunk, int band) {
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

    void queueWaitingClaims() {
        for (const Claim& claim : waiting_) queueQuads(claim);
        waiting_.clear();
    }

    // Column by column, so that a batch is a compact block: its marches are of similar lengths, and
    // its texels share cache lines.
    [[gnu::noinline]] void queueQuads(const Claim& claim) {
        if (claim.draw != queuedDraw_) flushQueue();
        queuedDraw_ = claim.draw;
        const auto [left, top, right, bottom] = claim.bounds;
        const std::uint32_t tag = claim.tag;
        const std::ptrdiff_t pitch = tagPitch_;
        const std::uint32_t* firstRow = tagRow(top & ~1);
        for (int x = left & ~1; x < right; x += 2) {
            if (queued_ > kQuadsPerCall - kBandRows / 2) flushQueue();
            const std::uint32_t* tags = firstRow + std::ptrdiff_t{x} * Tags::kPerPixel;
            int queued = queued_;
            for (int y = top & ~1; y < bottom; y += 2, tags += 2 * pitch) {
                Quad quad = {static_cast<float>(x), static_cast<float>(y), claim.triangle, 0};
                Tags::gather(tags, tags + pitch, tag, quad);
                queue_[queued] = quad;
                queued += quad.lanes != 0 ? 1 : 0;
            }
            queued_ = queued;
        }
    }

    void flushQueue() {
        const int count = std::exchange(queued_, 0);
        if (count > 0) sink_->consume(*queuedDraw_, std::span(queue_).first(count));
    }

    std::uint32_t* tagRow(int y) { return &tags_[static_cast<std::size_t>(y - top_) * tagPitch_]; }

    Target target_;
    Tags tagger_;
    bool claimsOnLanes_;
    std::unique_ptr<QuadSink> sink_;
    bool everyFragment_;

    int top_ = 0;
    BandPixels pixels_ = {};
    int tagPitch_;
    Buffer<std::uint32_t> tags_;
    std::uint32_t lastTag_ = 0;
    std::vector<Claim> waiting_;

    const PassDraw* queuedDraw_ = nullptr;
    std::array<Quad, kQuadsPerCall> queue_{};
    int queued_ = 0;
};

}  // namespace

std::unique_ptr<BandRasterizer> makeBandRasterizer(const Target& target, int samples,
                                                   std::unique_ptr<QuadSink> sink,
                                                   bool everyFragment) {
    const auto make = [&]<class Tags>() -> std::unique_ptr<BandRasterizer> {
        return std::make_unique<TaggingRasterizer<Tags>>(target, samples, std::move(sink),
                                                         everyFragment);
    };
    if (samples == 1) return make.operator()<PixelTags>();
    return samples <= 4 ? make.operator()<SampleTags<1>>() : make.operator()<SampleTags<2>>();
}

}  // namespace plumbline
