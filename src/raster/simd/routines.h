// This folder is compiled once for each SIMD instruction set. It must leave no function of a shared
// header out of line, since the linker could keep that copy for every processor.
#pragma once

#include "raster/lane_routines.h"

namespace plumbline::hlsl::inline PL_LANES {

QuadShader shadeQuads;
VertexProjector projectVertices;
PlaneFitter fitPlanesOnLanes;
PixelClaimer claimAllPixels, claimNearerPixels, claimAndWriteDepth;
QuadBlender blendQuads;

}  // namespace plumbline::hlsl::inline PL_LANES
