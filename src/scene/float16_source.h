// A shader in C++ has no `half`, so where halves have 16 bits its HLSL is run in its place.
#pragma once

#include "plumbline/scene/draw_list.h"
#include "scene/scene_rules.h"

namespace plumbline {

/// In a float16 scene, sets the material's `file`: to a bundled shader's HLSL source, or to a
/// plug-in's `gpu_source`. Throws InputError.
BoundMaterial withFloat16Source(BoundMaterial material, const Scene& scene);

/// Whether `withFloat16Source` has given it its `gpu_source`.
bool runsGpuSource(const BoundMaterial& material);

/// Warns of each material in a float16 scene whose shader is a plug-in without HLSL.
void warnOfShadersWithoutHalf(const Scene& scene, std::vector<Finding>& warnings);

}  // namespace plumbline
