// One pixel of a simulated GPU's target, with the errors allowed in storing and resolving samples.
#pragma once

#include "raster/samples.h"
#include "verify/perturbed_gpu.h"
#include "verify/value_range.h"

namespace plumbline::verification {

class PerturbedPixel {
public:
    /// Without a `gpu` it is the CPU's pixel.
    PerturbedPixel(const TargetFormat& format, const Vec4& background, const PerturbedGpu* gpu);

    /// Whether the fragment need not be shaded, since it would change none of those samples.
    bool hides(const PassDraw& draw, const Interpolants& planes, Pixel at, unsigned covered) const;
    /// Returns the samples that it wrote.
    unsigned merge(const PassDraw& draw, const Interpolants& planes, Pixel at, ShadedPixel shaded,
                   unsigned covered);
    PixelValue resolved() const;

private:
    /// `held` is `exact` as the CPU rounds it. A GPU may round it the other way.
    Vec4 stored(const Vec4& exact, Vec4 held) const;
    Interpolants planesOfDepth(Interpolants planes, Pixel at) const;
    unsigned maskOfAlpha(float alpha) const;

    TargetFormat format_;
    const PerturbedGpu* gpu_;
    std::array<PixelState, kMaxSamples> samples_;
};

/// The quad's coverage, with the centroids that `gpu` chooses for that triangle.
QuadCoverage perturbedCoverage(const Quad& quad, int samples, const PerturbedGpu& gpu,
                               std::uint64_t triangle);

}  // namespace plumbline::verification
