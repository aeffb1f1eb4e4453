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

namespace lanes {

/// What the first half of a sample hands to the second.
struct Texels;

/// The second half, for one of red, green, blue and alpha.
[[gnu::pure]] Float filterChannel(const Texels& texels, int channel) noexcept;
/// Both halves, for a grey texture.
[[gnu::pure]] Float filterGrey(const TexelLayout& texture, const float2& uv, const Float* lod,
                               const Float* layer) noexcept;

#if defined(PL_SIMD)

/// levelOfDetail for the derivatives of `uv`, which are 0 in a quad that has an `absent` lane. That
/// may be null for none.
[[gnu::pure]] Float levelInQuads(const TexelLayout& texture, const float2& uv,
                                 const Mask* absent) noexcept;

/// The first half. The result belongs to this thread until it next calls this.
const Texels& fetchTexels(const TexelLayout& texture, const float2& uv, const Float* lod,
                          const Float* layer) noexcept;

/// filterTexture, in a form that lets the compiler drop each channel that its caller never reads.
PL_INLINE float4 filterChannelsInUse(const TexelLayout& texture, const float2& uv, const Float* lod,
                                     const Float* layer) {
    if (texture.format <= TexelFormat::Grey16Footprint)
        return {float3(filterGrey(texture, uv, lod, layer)), 1.0f};
    const Texels& texels = fetchTexels(texture, uv, lod, layer);
    const Float red = filterChannel(texels, 0);
    const Float green = filterChannel(texels, 1);
    const Float blue = filterChannel(texels, 2);
    const Float alpha = filterChannel(texels, 3);
    return {red, green, blue, alpha};
}

#endif

}  // namespace lanes

/// One texel, unfiltered. `y` runs from v = 0 up. Numbers outside the texture read some texel in
/// it.
[[gnu::pure]] float4 loadTexel(const TexelLayout& texture, const Int& x, const Int& y,
                               const Int& layer, const Int& level);

/// The share of a bilinear footprint of a square depth map that is no nearer than `depth`.
/// The map's top row comes first, and its edges clamp.
[[gnu::pure]] Float compareDepthMap(const float* map, int size, const float2& uv,
                                    const Float& depth);

}  // namespace plumbline::hlsl::inline PL_LANES
