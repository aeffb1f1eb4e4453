// Bakes the relaxed cone maps that `rcsm_depth` reads.
#pragma once

#include "plumbline/base/progress.h"
#include "plumbline/image/image.h"

namespace plumbline {

/// Texels along one side of a height map that can be baked.
inline constexpr int kConeMapSide = 4096;

struct ConeMapOptions {
    bool tiling = true;  ///< The map will be sampled with Repeat wrapping, not Clamp.
    int threads = 0;     ///< 0 means one for each core. It never changes the result.
    Progress progress = {};
};

/// `heights` has 8 or 16 bits, and red or grey is the height, with 1 at the top. The result is RGBA
/// of the same size and bit depth: R the height, G the cone ratio, B 0 and A 1. The ratio is
/// rounded down to a multiple of 1/255, and is at least that. Throws InputError for a float image
/// or past `kConeMapSide`.
Image bakeConeMap(const Image& heights, const ConeMapOptions& options = {});

}  // namespace plumbline
