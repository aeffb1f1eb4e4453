// Texture filtering, on any number of lanes. Shaders call it through shader/sampling.h.
#pragma once

#include "plumbline/hlsl/intrinsics.h"
#include "plumbline/texture/texel_layout.h"

namespace plumbline::hlsl::inline PL_LANES {

/// log2 of the longer gradient, in texels of the top level (D3D11.3 section 7.18.11). Not clamped.
PL_PURE Float levelOfDetail(const TexelLayout& texture, const float2& ddx, const float2& ddy);

/// Any input is safe. `lod` and `layer` are clamped, with NaN as 0; a null pointer also means 0.
/// A NaN coordinate reads as 0, and so does an infinite one unless the texture clamps.
[[gnu::pure]] float4 filterTexture(const TexelLayout& texture, const float2& uv, const Float* lod,
                                   const Float* layer);

/// One texel, unfiltered. `y` runs from v = 0 up. Numbers outside the texture read some texel in
/// it.
[[gnu::pure]] float4 loadTexel(const TexelLayout& texture, const Int& x, const Int& y,
                               const Int& layer, const Int& level);

/// The share of a bilinear footprint of a square depth map that is no nearer than `depth`.
/// The map's top row comes first, and its edges clamp.
[[gnu::pure]] Float compareDepthMap(const float* map, int size, const float2& uv,
                                    const Float& depth);

}  // namespace plumbline::hlsl::inline PL_LANES
