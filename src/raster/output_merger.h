// From quads to the frame: shading, the late tests and the writes.
#pragma once

#include <span>

#include "raster/pass_draw.h"
#include "raster/target.h"

namespace plumbline {

/// Takes up to kQuadsPerCall quads of one draw, in draw order. One belongs to each thread.
class QuadSink {
public:
    virtual ~QuadSink() = default;
    virtual void consume(const PassDraw& draw, std::span<const Quad> quads) = 0;
};

/// Runs the fragment stage. Throws InputError for a shader that SIMD lanes cannot follow.
void shadeQuadsOf(const PassDraw& draw, std::span<const Quad> quads, ShadedQuads& out);

/// For a target with one sample in a pixel.
class OutputMerger final : public QuadSink {
public:
    explicit OutputMerger(const Target& target) : target_(target) {}

    void consume(const PassDraw& draw, std::span<const Quad> quads) override;

private:
    void writeColors(std::span<const Quad> quads);
    void testAndWrite(std::span<const Quad> quads);
    void merge(const PassDraw& draw, std::span<const Quad> quads);
    /// Runs the stencil and depth tests, and their writes.
    Quad passingPart(const PassDraw& draw, Quad quad, const float* depths) const;
    void blend(const PassDraw& draw, std::span<const Quad> quads);

    Target target_;
    Quad passing_[kQuadsPerCall];
    ShadedQuads shaded_;
};

}  // namespace plumbline
