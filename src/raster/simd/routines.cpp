#include "raster/simd/routines.h"

namespace plumbline::routines {

extern const LaneRoutines PL_LANES;
const LaneRoutines PL_LANES = {
    hlsl::shadeQuads,
    hlsl::projectVertices,
    hlsl::fitPlanesOnLanes,
    {hlsl::claimAllPixels, hlsl::claimNearerPixels, hlsl::claimAndWriteDepth},
    hlsl::blendQuads};

}  // namespace plumbline::routines
