// The shadow maps that a GPU may have drawn.
#pragma once

#include <span>

#include "plumbline/scene/draw_list.h"
#include "verify/perturbed_gpu.h"

namespace plumbline::verification {

/// A shadow only darkens as the map's depths come nearer the light, so two maps bound them all.
struct ShadowBounds {
    Buffer<float> nearest;
    Buffer<float> furthest;
};

/// Redraws, with perturbed rasterizers, the texels of `map` that `pixels` of `reference` may read.
ShadowBounds boundShadowMap(const DrawList& list, const Buffer<float>& map, const Frame& reference,
                            std::span<const Pixel> pixels, const GpuModel& model, int threads);

}  // namespace plumbline::verification
