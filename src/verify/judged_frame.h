// What all the checks of one frame share.
#pragma once

#include <functional>
#include <vector>

#include "verify/cause_search.h"
#include "verify/observation.h"

namespace plumbline::verification {

/// The arguments must outlive it.
struct JudgedFrame {
    JudgedFrame(const Scene& inScene, const Frame& inReference, const Observation& inObservation,
                const VerifyOptions& inOptions, const GpuPrecision& precision);
    JudgedFrame(const JudgedFrame&) = delete;
    JudgedFrame& operator=(const JudgedFrame&) = delete;

    int threads() const { return options.render.threads; }
    /// The pixel of the upright frame that a lane draws. It may lie just outside the frame. A quad
    /// is named by its first pixel in the rasterizer's rows, which may be upside down.
    Pixel pixelOf(Pixel quad, int lane) const {
        return framePixelOf(pixelOfLane(quad, lane), list.colorPass.view);
    }
    /// Whether it is in the frame, and not masked.
    bool holds(Pixel pixel) const {
        return pixel.x < reference.width && pixel.y >= 0 && pixel.y < reference.height &&
               observation.isJudged(pixel);
    }
    /// Whether the CPU drew anything there. False unless the frame `holds` it.
    bool isDrawn(Pixel pixel) const {
        return holds(pixel) &&
               (reference.depthAt(pixel.x, pixel.y) > 0 ||
                reference.colorAt(pixel.x, pixel.y) != settings.format.rounded(list.background));
    }
    /// The quads in which the frame `holds` a pixel that passes the test, row by row.
    std::vector<Pixel> quadsWith(const std::function<bool(Pixel)>& test) const;
    std::vector<Pixel> drawnQuads() const {
        return quadsWith([this](Pixel pixel) { return isDrawn(pixel); });
    }
    QuadRenderer rendererOf(Pixel quad) const {
        return {quad, settings.background, settings.pass, settings.format};
    }
    QuadFragments fragmentsOf(std::span<const Pixel> quads,
                              const Deviation* rasterizer = nullptr) const {
        return {list, settings.pass, rasterizer, quads, threads(), settings.model.copies};
    }

    const Scene& scene;
    const Frame& reference;  ///< The CPU's.
    const Observation& observation;
    const VerifyOptions& options;
    const DrawList list;
    const Buffer<float> shadowMap;
    SearchSettings settings;
    bool wantsOnlyVerdict = false;  ///< Then the search ends as soon as the frame has failed.
};

PixelValue valueAt(const Frame& frame, Pixel pixel);

/// At most `most` of them, spread evenly but in no regular pattern, and always the same ones.
std::vector<Pixel> sampleOf(std::vector<Pixel> pixels, std::size_t most);

}  // namespace plumbline::verification
