// From quads to the frame: shading, the late tests and the writes.
#pragma once

#include <span>

#include "raster/merge.h"
#include "raster/pass_draw.h"

namespace plumbline {

/// The buffers that a pass draws into. They are upright even if the pass is upside down, since its
/// rows are then stored from the last to the first.
struct Target {
    int width = 0;
    int height = 0;
    Vec4* color = nullptr;  ///< Null in the shadow pass.
    float* depth = nullptr;
    bool upsideDown = false;
    std::uint8_t* stencil = nullptr;  ///< Null if no draw uses it. It is not cleared.

    /// From one of the rasterizer's rows to the next.
    std::ptrdiff_t pitch() const { return upsideDown ? -width : width; }
    std::ptrdiff_t indexOf(int x, int y) const {
        return std::ptrdiff_t{upsideDown ? height - 1 - y : y} * width + x;
    }

    PixelState read(std::ptrdiff_t index) const {
        return {color != nullptr ? color[index] : Vec4(), std::abs(depth[index]),  // Cleared to -0.
                stencil != nullptr ? stencil[index] : std::uint8_t{0}};
    }
    void write(std::ptrdiff_t index, const PixelState& pixel) const {
        depth[index] = pixel.depth;
        if (color != nullptr) color[index] = pixel.color;
        if (stencil != nullptr) stencil[index] = pixel.stencil;
    }
};

/// Takes up to kQuadsPerCall quads of one draw, in draw order. One belongs to each thread.
class QuadSink {
public:
    virtual ~QuadSink() = default;
    virtual void consume(const PassDraw& draw, std::span<const Quad> quads) = 0;
};

class OutputMerger final : public QuadSink {
public:
    explicit OutputMerger(const Target& target) : target_(target) {}

    void consume(const PassDraw& draw, std::span<const Quad> quads) override;

private:
    void writeColors(std::span<const Quad> quads);
    void testAndWrite(std::span<const Quad> quads);
    void merge(RenderState state, std::span<const Quad> quads);

    Target target_;
    ShadedQuads shaded_;
};

}  // namespace plumbline
