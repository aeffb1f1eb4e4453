// The texels behind one sample, for traces.
#pragma once

#include <vector>

#include "plumbline/texture/texture.h"

namespace plumbline {

struct WeightedTexel {
    int level = 0;
    int layer = 0;
    int x = 0;  ///< After wrapping.
    int y = 0;  ///< From v = 0 up, so the image's row is height - 1 - y.
    float weight = 0;
    Vec4 value = {};  ///< After any sRGB decoding.
};

/// The one, four or eight texels that the sampler blends at `uv`. Their weighted sum is the sample
/// up to rounding, since the sampler blends in pairs. At a cube's corner, three stand for one.
std::vector<WeightedTexel> footprintOf(const Texture& texture, const Vec2& uv, float lod,
                                       float layer = 0);

}  // namespace plumbline
