// The fragments of a few quads, kept so that each quad can be shaded again and again without
// running the geometry again.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "raster/pass_draw.h"
#include "raster/quad_runner.h"

namespace plumbline::verification {

/// A copy of a triangle, which outlives the pass that drew it.
struct KeptTriangle {
    const PassDraw* draw = nullptr;
    std::uint64_t order = 0;  ///< From 1, in draw order. The same for any rasterization.
    Interpolants interpolants = {};
    std::vector<float> varyings;  ///< Of its three vertices.
    /// Its `order` in its object's first pass. A GPU makes the same errors in each of the passes.
    std::uint64_t surface = 0;
    std::vector<Point> polygon = {};  ///< Only with MSAA.
};

struct Fragment {
    std::shared_ptr<const KeptTriangle> triangle;
    unsigned lanes = 0;
    std::uint32_t samples = 0;  ///< As in a Quad.

    unsigned samplesOf(int lane) const {
        return samples == 0 ? lanes >> lane & 1 : samples >> 8 * lane & 0xff;
    }
};

class QuadFragments {
public:
    /// Rasterizes a pass, as `rasterizer` says if it is not null. `quads` are the pixels of lane 0.
    /// `list` and `pass` must outlive this.
    QuadFragments(const DrawList& list, const PassUniforms& pass, const Deviation* rasterizer,
                  std::span<const Pixel> quads, int threads, const FrameTextures& copies = {});
    QuadFragments(const QuadFragments&) = delete;
    QuadFragments& operator=(const QuadFragments&) = delete;

    /// All that cover quads[index], hidden ones too. If all are opaque and the target is plain, the
    /// nearest comes first, and otherwise they are in draw order.
    std::span<const Fragment> of(std::size_t index) const { return fragments_[index]; }

private:
    std::vector<PassDraw> draws_;
    std::vector<std::vector<Fragment>> fragments_;
};

/// Whether the same triangles cover the same samples.
bool sameCoverage(std::span<const Fragment> a, std::span<const Fragment> b);

/// The rasterizer's depth at a pixel's centre.
float depthAt(const Interpolants& planes, Pixel pixel);

/// Whether a pixel is just its nearest fragment.
bool areAllOpaque(std::span<const Fragment> fragments);

/// Lanes are 0 1 above 2 3, in the rasterizer's rows, which may be upside down.
inline Pixel pixelOfLane(Pixel quad, int lane) { return {quad.x + lane % 2, quad.y + lane / 2}; }
inline bool hasLane(unsigned lanes, int lane) { return (lanes >> lane & 1) != 0; }

}  // namespace plumbline::verification
