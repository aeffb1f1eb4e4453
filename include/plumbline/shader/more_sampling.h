// Samplers apart from textures, biased samples, cube maps and volumes. This is the C++ side of the
// compiler's prelude, operation for operation.
#pragma once

#include "plumbline/hlsl/shape_operations.h"
#include "plumbline/shader/cube_sampling.h"
#include "plumbline/shader/pass_kernel.h"

namespace plumbline::hlsl::inline PL_LANES {

/// A texture, and its texels under the settings of the sampler that reads it.
struct Sampled {
    const Sampler2D& texture;
    const PropertyBinding& texels;

    PL_INLINE Sampled(const Sampler2D& own) : texture(own), texels(own.binding) {}
    PL_INLINE Sampled(const Sampler2D& map, const PropertyBinding& copy)
        : texture(map), texels(copy) {}
};

/// HLSL's `map.Sample(state, uv)` is `tex2D(state.on(map), uv)`.
class SamplerState {
public:
    SamplerState() = default;
    PL_INLINE explicit SamplerState(const UniformBinding& bound) : bound_(&bound) {}
    /// The texture's own.
    PL_INLINE SamplerState(const Sampler2D& texture) : own_(texture.binding.layout) {}

    PL_INLINE Sampled on(const Sampler2D& texture) const {
        for (int i = 0; bound_ != nullptr && i < bound_->resampledCount; ++i) {
            const ResampledTexture& entry = bound_->resampled[i];
            if (entry.original == texture.binding.texture) return {texture, entry.copy};
        }
        return texture;
    }

    /// 1 or 0 for each of: it repeats, it mirrors, it takes one texel, it blends two levels.
    PL_INLINE int4 settings() const {
        const auto flag = [&](int word, auto member, auto wanted) {
            return own_ != nullptr ? int{own_->*member == wanted}
                                   : static_cast<int>(bound_->words[word]);
        };
        return {flag(0, &TexelLayout::wrap, Wrap::Repeat),
                flag(1, &TexelLayout::wrap, Wrap::Mirror),
                flag(2, &TexelLayout::filter, Filter::Point),
                flag(3, &TexelLayout::filter, Filter::Trilinear)};
    }

private:
    const UniformBinding* bound_ = nullptr;
    const TexelLayout* own_ = nullptr;
};

/// A variable that names a texture. It is the same for every pixel.
class TextureVariable {
public:
    TextureVariable() = default;
    PL_INLINE TextureVariable(const Sampler2D& texture) : texture_(&texture) {}

    PL_INLINE const Sampler2D& operator*() const { return *texture_; }

private:
    const Sampler2D* texture_ = nullptr;
};

namespace lanes {

/// In place of a property's index, for the texture through which Unity's includes read shadows.
inline constexpr int kShadowMap = -2;

PL_INLINE float4 sampleLevel(const Sampled& map, const float2& uv, const Float& layer,
                             const Float& lod, SourceLine site) {
    return sampleLevel(Sampler2D(map.texels, map.texture.property), uv, &layer, lod, site);
}

PL_INLINE float4 sampleGradient(const Sampled& map, const float2& uv, const Float& layer,
                                const float2& ddx, const float2& ddy, SourceLine site) {
    return sampleGradient(Sampler2D(map.texels, map.texture.property), uv, &layer, ddx, ddy, site);
}

PL_INLINE void copyMemory(const Sampler2D& from, const Sampler2D& to) {
    to.remembers = from.remembers;
#if defined(PL_SIMD)
    to.lod = from.lod;
#else
    to.ddx = from.ddx;
    to.ddy = from.ddy;
#endif
}

/// A texture remembers its last sample, whichever sampler took it.
PL_INLINE float4 sampleImplicit(const Sampled& map, const float2& uv, const Float& layer,
                                const Float& bias, CallSite site) {
    const Sampler2D copy(map.texels, map.texture.property);
    copyMemory(map.texture, copy);
    const float4 texel = sampleImplicit(copy, uv, &layer, site, bias);
    copyMemory(copy, map.texture);
    return texel;
}

PL_INLINE bool isShadowMap(const Sampler2D& map) { return map.property == kShadowMap; }

/// Its width, height, levels and layers.
PL_INLINE int4 shapeOf(const Sampler2D& map) {
    if (isShadowMap(map)) return {draw().pass->shadow.size, draw().pass->shadow.size, 1, 1};
    const TexelLayout& layout = *map.binding.layout;
    return {layout.width[0], layout.height[0], layout.levels, layout.layers};
}

/// `at` is (x, y, layer, level), all in range.
PL_INLINE float4 texelOf(const Sampler2D& map, const int4& at) {
    return loadTexel(*map.binding.layout, at.x, at.y, at.z, at.w);
}

/// One bilinear comparison with the main light's shadow map.
PL_INLINE Float shadowTap(const float2& uv, const Float& depth) {
    const ShadowUniforms& shadow = draw().pass->shadow;
    return shadow.map == nullptr ? Float(1.0f)
                                 : compareDepthMap(shadow.map, shadow.size, uv, depth);
}

PL_INLINE Int wrapSlice(Wrap wrap, const Int& slice, const Int& slices) {
    if (wrap == Wrap::Clamp) return clamp(slice, Int(0), slices - 1);
    const Int period = wrap == Wrap::Mirror ? 2 * slices : slices;
    const Int inPeriod = modulo(modulo(slice, period) + period, period);
    return min(inPeriod, 2 * slices - 1 - inPeriod);
}

inline float4 blendSlices(const Sampled& map, const float3& at, const Float& level,
                          SourceLine site) {
    const TexelLayout& layout = *map.texels.layout;
    const Int slices = max(shiftRight(Int(layout.layers), toInt(level)), Int(1));
    const Float scaled = at.z * toFloat(slices);
    const Float position = layout.filter == Filter::Point ? floor(scaled) : scaled - 0.5f;
    const Float first = floor(position);
    const auto slice = [&](int step) {
        const Int layer = wrapSlice(layout.wrap, toInt(first) + step, slices);
        return sampleLevel(map, at.xy(), toFloat(layer), level, site);
    };
    const float4 nearer = slice(0);
    return select(position > first, lerp(nearer, slice(1), position - first), nearer);
}

}  // namespace lanes

PL_INLINE float4 tex2Dbias(const Sampled& map, const float2& uv, const Float& bias,
                           CallSite site = {}) {
    return lanes::sampleImplicit(map, uv, 0.0f, bias, site);
}
PL_INLINE float4 tex2D(const Sampled& map, const float2& uv, CallSite site = {}) {
    return tex2Dbias(map, uv, 0.0f, site);
}
PL_INLINE float4 tex2Dlod(const Sampled& map, const float2& uv, const Float& lod,
                          SourceLine site = {}) {
    return lanes::sampleLevel(map, uv, 0.0f, lod, site);
}
PL_INLINE float4 tex2Dgrad(const Sampled& map, const float2& uv, const float2& ddx,
                           const float2& ddy, SourceLine site = {}) {
    return lanes::sampleGradient(map, uv, 0.0f, ddx, ddy, site);
}
PL_INLINE float4 tex2Dproj(const Sampled& map, const float4& at, CallSite site = {}) {
    return tex2D(map, at.xy() / at.w, site);
}

// In these, z is the layer.
PL_INLINE float4 tex2DArraybias(const Sampled& map, const float3& at, const Float& bias,
                                CallSite site = {}) {
    return lanes::sampleImplicit(map, at.xy(), at.z, bias, site);
}
PL_INLINE float4 tex2DArray(const Sampled& map, const float3& at, CallSite site = {}) {
    return tex2DArraybias(map, at, 0.0f, site);
}
PL_INLINE float4 tex2DArraylod(const Sampled& map, const float3& at, const Float& lod,
                               SourceLine site = {}) {
    return lanes::sampleLevel(map, at.xy(), at.z, lod, site);
}
PL_INLINE float4 tex2DArraygrad(const Sampled& map, const float3& at, const float2& ddx,
                                const float2& ddy, SourceLine site = {}) {
    return lanes::sampleGradient(map, at.xy(), at.z, ddx, ddy, site);
}

PL_INLINE float4 texCUBElod(const Sampled& map, const float3& direction, const Float& lod,
                            SourceLine site = {}) {
    return texCUBElod(SamplerCube(map.texels, map.texture.property), direction, lod, site);
}

/// The gradients on the face come from the quotient rule.
PL_INLINE float4 texCUBEgrad(const Sampled& map, const float3& direction, const float3& ddx,
                             const float3& ddy, SourceLine site = {}) {
    const lanes::CubeFace face(direction);
    const float3 at = face.of(direction);
    const auto slope = [&](const float3& change) {
        return (change.xy() - at.xy() / at.z * change.z) / at.z * 0.5f;
    };
    return lanes::sampleGradient(map, at.xy() / at.z * 0.5f + 0.5f, face.layer(),
                                 slope(face.of(ddx)), slope(face.of(ddy)), site);
}

inline float4 tex3Dlod(const Sampled& map, const float3& at, const Float& lod,
                       SourceLine site = {}) {
    const TexelLayout& layout = *map.texels.layout;
    const auto last = static_cast<float>(layout.levels - 1);
    const Float inRange = select(lod > 0.0f, select(lod < last, lod, Float(last)), Float(0.0f));
    const bool blendsLevels = layout.filter == Filter::Trilinear;
    const Float first = floor(blendsLevels ? inRange : inRange + 0.5f);
    const float4 texel = lanes::blendSlices(map, at, first, site);
    if (!blendsLevels || !any(inRange > first)) return texel;
    const float4 coarser = lanes::blendSlices(map, at, first + 1.0f, site);
    return select(inRange > first, lerp(texel, coarser, inRange - first), texel);
}

PL_INLINE float4 tex3Dgrad(const Sampled& map, const float3& at, const float3& ddx,
                           const float3& ddy, SourceLine site = {}) {
    const float3 size = toFloat(swizzle<"xyw">(lanes::shapeOf(map.texture)));
    const float3 across = ddx * size;
    const float3 down = ddy * size;
    return tex3Dlod(map, at, 0.5f * log2(max(dot(across, across), dot(down, down))), site);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name.
/// These take their own derivatives wherever they stand, inside a loop too.
#define PL_FROM_GRADIENTS(name)                                                          \
    PL_INLINE float4 name##bias(const Sampled& map, const float3& at, const Float& bias, \
                                CallSite site = {}) {                                    \
        const float3 across = ddx(at, site) * exp2(bias);                                \
        return name##grad(map, at, across, ddy(at, site) * exp2(bias), site);            \
    }                                                                                    \
    PL_INLINE float4 name(const Sampled& map, const float3& at, CallSite site = {}) {    \
        return name##bias(map, at, 0.0f, site);                                          \
    }
/// Direct3D 9's forms, where w is the level or the bias.
#define PL_FROM_FOUR(name, part)                                                             \
    PL_INLINE float4 name##lod(const Sampled& map, const float4& at, SourceLine site = {}) { \
        return name##lod(map, at.part(), at.w, site);                                        \
    }                                                                                        \
    PL_INLINE float4 name##bias(const Sampled& map, const float4& at, CallSite site = {}) {  \
        return name##bias(map, at.part(), at.w, site);                                       \
    }
// NOLINTEND(bugprone-macro-parentheses)
PL_FROM_GRADIENTS(texCUBE)
PL_FROM_GRADIENTS(tex3D)
PL_FROM_FOUR(tex2D, xy)
PL_FROM_FOUR(texCUBE, xyz)
PL_FROM_FOUR(tex3D, xyz)
#undef PL_FROM_GRADIENTS
#undef PL_FROM_FOUR

}  // namespace plumbline::hlsl::inline PL_LANES
