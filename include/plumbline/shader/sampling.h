// Textures as shaders see them.
#pragma once

#include "plumbline/hlsl/flow.h"
#include "plumbline/shader/property_binding.h"
#include "plumbline/texture/sampler.h"

namespace plumbline::hlsl::inline PL_LANES {

/// A texture property: Unity's sampler2D, or a TEXTURE2D with its SAMPLER. Pass it by reference,
/// since it remembers its last sample.
struct Sampler2D {
    const PropertyBinding& binding;
    int property;

    // For samples inside loops: what the last implicit sample outside one used.
    mutable Bool remembers = false;
#if defined(PL_SIMD)
    mutable Float lod = 0.0f;
#else
    mutable Vec2 ddx = {};
    mutable Vec2 ddy = {};
#endif

    PL_INLINE Sampler2D(const PropertyBinding& bound, int index)
        : binding(bound), property(index) {}
    Sampler2D(const Sampler2D&) = delete;
    Sampler2D& operator=(const Sampler2D&) = delete;
};

struct Sampler2DArray : Sampler2D {
    using Sampler2D::Sampler2D;
};

// The three kinds of sample. `layer` may be null.
namespace lanes {

#if defined(PL_SIMD)

PL_INLINE Float implicitLod(const Sampler2D& sampler, const float2& uv) {
    const TexelLayout& layout = *sampler.binding.layout;
    if (batch().loopDepth == 0) {
        const Float lod = levelInQuads(layout, uv, batch().nesting > 0 ? &idle() : nullptr);
        sampler.lod = lod;
        sampler.remembers = true;
        return lod;
    }
    // In a loop, a pixel that remembers a level takes no derivative, and so is not in its quad.
    const Bool absent = sampler.remembers || idle();
    if (all(absent)) return sampler.lod;
    return select(sampler.remembers, sampler.lod, levelInQuads(layout, uv, &absent));
}

// Arguments are copied so that the shader's own variables can stay in registers.

PL_INLINE float4 sampleLevel(const Sampler2D& sampler, const float2& uv, const Float* layer,
                             const Float& lod, SourceLine) {
    const Float level = lod;
    return filterChannelsInUse(*sampler.binding.layout, float2(uv), &level, layer);
}

PL_INLINE float4 sampleImplicit(const Sampler2D& sampler, const float2& uv, const Float* layer,
                                SourceLine) {
    const float2 at = uv;  // NOLINT(performance-unnecessary-copy-initialization)
    const Float lod = sampler.binding.layout->levels > 1 ? implicitLod(sampler, at) : 0.0f;
    return filterChannelsInUse(*sampler.binding.layout, at, &lod, layer);
}

PL_INLINE float4 sampleImplicit(const Sampler2D& sampler, const float2& uv, const Float* layer,
                                SourceLine, const Float& bias) {
    const float2 at = uv;  // NOLINT(performance-unnecessary-copy-initialization)
    const Float lod = sampler.binding.layout->levels > 1 ? implicitLod(sampler, at) + bias : 0.0f;
    return filterChannelsInUse(*sampler.binding.layout, at, &lod, layer);
}

PL_INLINE float4 sampleGradient(const Sampler2D& sampler, const float2& uv, const Float* layer,
                                const float2& ddx, const float2& ddy, SourceLine site) {
    const TexelLayout& layout = *sampler.binding.layout;
    const Float lod = layout.levels > 1 ? levelOfDetail(layout, float2(ddx), float2(ddy)) : 0.0f;
    return sampleLevel(sampler, uv, layer, lod, site);
}

#else

float4 sampleLevel(const Sampler2D& sampler, const float2& uv, const Float* layer, const Float& lod,
                   SourceLine site);
float4 sampleImplicit(const Sampler2D& sampler, const float2& uv, const Float* layer,
                      SourceLine site);
float4 sampleImplicit(const Sampler2D& sampler, const float2& uv, const Float* layer, CallSite site,
                      float bias = 0);
float4 sampleGradient(const Sampler2D& sampler, const float2& uv, const Float* layer,
                      const float2& ddx, const float2& ddy, SourceLine site);

#endif

}  // namespace lanes

/// SAMPLE_TEXTURE2D. The level of detail comes from the derivatives of `uv`. Inside PL_FOR or
/// PL_WHILE, where GPUs define none, it is that of this texture's last sample outside a loop.
PL_INLINE float4 tex2D(const Sampler2D& sampler, const float2& uv, CallSite site = {}) {
    return lanes::sampleImplicit(sampler, uv, nullptr, site);
}

/// SAMPLE_TEXTURE2D_LOD.
PL_INLINE float4 tex2Dlod(const Sampler2D& sampler, const float2& uv, const Float& lod,
                          SourceLine site = {}) {
    return lanes::sampleLevel(sampler, uv, nullptr, lod, site);
}

#if defined(PL_SIMD)
/// Marches ask for the top level, which needs no look-up.
PL_INLINE float4 tex2Dlod(const Sampler2D& sampler, const float2& uv, float lod, SourceLine = {}) {
    const Float level = lod;
    return lanes::filterChannelsInUse(*sampler.binding.layout, float2(uv),
                                      lod <= 0.0f ? nullptr : &level, nullptr);
}
#endif

/// SAMPLE_TEXTURE2D_GRAD.
PL_INLINE float4 tex2Dgrad(const Sampler2D& sampler, const float2& uv, const float2& ddx,
                           const float2& ddy, SourceLine site = {}) {
    return lanes::sampleGradient(sampler, uv, nullptr, ddx, ddy, site);
}

/// SAMPLE_TEXTURE2D_ARRAY. `layer` is rounded to the nearest even and clamped.
PL_INLINE float4 tex2DArray(const Sampler2DArray& sampler, const float2& uv, const Float& layer,
                            CallSite site = {}) {
    return lanes::sampleImplicit(sampler, uv, &layer, site);
}

PL_INLINE float4 tex2DArraylod(const Sampler2DArray& sampler, const float2& uv, const Float& layer,
                               const Float& lod, SourceLine site = {}) {
    return lanes::sampleLevel(sampler, uv, &layer, lod, site);
}

PL_INLINE float4 tex2DArraygrad(const Sampler2DArray& sampler, const float2& uv, const Float& layer,
                                const float2& ddx, const float2& ddy, SourceLine site = {}) {
    return lanes::sampleGradient(sampler, uv, &layer, ddx, ddy, site);
}

}  // namespace plumbline::hlsl::inline PL_LANES
