// The ways in which a GPU's rasterizer may differ from ours.
#pragma once

#include <array>

#include "verify/perturbed_gpu.h"

namespace plumbline::verification {

/// The first snaps as the GPU says that it does, and interpolates as Direct3D does. The rest move
/// every edge by one sub-pixel step, since a GPU rounds and clips its vertices in its own way.
inline std::array<Deviation, 5> perturbedRasterizers(const GpuPrecision& precision) {
    std::array<Deviation, 5> rasterizers;
    rasterizers[0].subPixelBits = precision.subPixelBits;
    rasterizers[0].snappedInterpolation = true;
    const float step = 1.0f / static_cast<float>(1 << precision.subPixelBits);
    rasterizers[1].coverageShift = {step, step};
    rasterizers[2].coverageShift = {-step, -step};
    rasterizers[3].coverageShift = {step, -step};
    rasterizers[4].coverageShift = {-step, step};
    return rasterizers;
}

}  // namespace plumbline::verification
