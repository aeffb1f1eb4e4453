// The scanline rasterizer, on one band of rows at a time.
//
// Each triangle's spans claim their pixels by writing a tag. For most shaders the depth test is
// part of claiming, and shading waits until later triangles have been claimed, so hidden pixels
// are never shaded. A triangle that is not opaque, or whose shader discards or writes depth, is
// shaded straight away.
#pragma once

#include <memory>
#include <span>

#include "raster/geometry.h"
#include "raster/output_merger.h"

namespace plumbline {

/// One belongs to each thread.
class BandRasterizer {
public:
    virtual ~BandRasterizer() = default;
    virtual void draw(int band, std::span<const Chunk> chunks) = 0;
};

/// With `everyFragment`, the sink gets all covered pixels, and must test their depth itself.
std::unique_ptr<BandRasterizer> makeBandRasterizer(const Target& target, int samples,
                                                   std::unique_ptr<QuadSink> sink,
                                                   bool everyFragment);

}  // namespace plumbline
