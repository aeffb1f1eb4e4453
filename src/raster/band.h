// The scanline rasterizer, on one band of rows at a time.
//
// Each triangle's spans claim their pixels by writing a tag. For most shaders the depth test is
// part of claiming, and shading waits until later triangles have had their turn, so hidden pixels
// are never shaded. A triangle that is not opaque, or whose shader discards or writes depth, is
// shaded straight away.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "raster/geometry.h"
#include "raster/output_merger.h"

namespace plumbline {

/// One belongs to each thread.
class BandRasterizer {
public:
    /// With `everyFragment`, the sink gets all covered pixels, and must test their depth itself.
    BandRasterizer(const Target& target, std::unique_ptr<QuadSink> sink, bool everyFragment);

    void draw(int band, std::span<const Chunk> chunks);

private:
    enum class DepthUse { None, Test, TestAndWrite };

    /// A triangle's mark on the pixels that it holds, and the part of the band that they lie in.
    struct Claim {
        const PassDraw* draw;
        const Triangle* triangle;
        std::uint32_t tag;
        PixelBounds bounds;
    };

    template <DepthUse Use>
    Claim claimPixels(const PassDraw& draw, const Triangle& triangle);
    void drawChunk(const Chunk& chunk, int band);
    void queueWaitingClaims();
    void queueQuads(const Claim& claim);
    void flushQueue();
    std::uint32_t* tagRow(int y) { return &tags_[static_cast<std::size_t>(y - top_) * tagPitch_]; }

    Target target_;
    std::unique_ptr<QuadSink> sink_;
    bool everyFragment_;

    int top_ = 0;
    int tagPitch_;
    std::vector<std::uint32_t> tags_;
    std::uint32_t lastTag_ = 0;
    std::vector<Claim> waiting_;

    const PassDraw* queuedDraw_ = nullptr;
    std::array<Quad, kQuadsPerCall> queue_{};
    int queued_ = 0;
};

}  // namespace plumbline
