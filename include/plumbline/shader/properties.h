// ShaderLab's Properties block. A shader declares each property once, as a member:
//
//   float4 _BaseColor = property::color("_BaseColor", {1, 1, 1, 1});
//   Sampler2D _MainTex = property::texture("_MainTex", "white");
//   float4 _MainTex_ST = property::tiling(_MainTex);
//
// The registry builds the shader once to collect the declarations. After that, each call returns
// the material's value.
#pragma once

#include "plumbline/base/limits.h"
#include "plumbline/shader/kernel.h"
#include "plumbline/shader/property_kind.h"
#include "plumbline/shader/sampling.h"

namespace plumbline {

struct PropertyDeclaration {
    const char* name;
    PropertyType type;
    Vec4 defaultValue = {};
    const char* defaultTexture = "";
    const Interval* range = nullptr;
    const Interval* limit = nullptr;
    Relief relief = Relief::None;
};

/// Adds to the description that is being collected, and returns a stand-in value.
const PropertyBinding& declareProperty(const PropertyDeclaration& declaration);
/// Says that the property declared last is a splat map.
void declareSplatMap();

}  // namespace plumbline

namespace plumbline::hlsl::inline PL_LANES::property {

struct Bound {
    const PropertyBinding& binding;
    int index;
};

PL_INLINE Bound bind([[maybe_unused]] const PropertyDeclaration& declaration) {
    const int index = lanes::nextProperty();
#if !defined(PL_SIMD)
    if (invocation().describing != nullptr) return {declareProperty(declaration), index};
#endif
    return {lanes::draw().properties[index], index};
}

/// Float.
PL_INLINE float number(const char* name, float value) {
    return bind({name, PropertyType::Float, {value}}).binding.value[0];
}

/// Range(min, max).
PL_INLINE float range(const char* name, Interval slider, float value) {
    return bind({name, PropertyType::Float, {value}, "", &slider}).binding.value[0];
}

/// Int.
PL_INLINE int integer(const char* name, int value) {
    const Vec4 asFloat = {static_cast<float>(value)};
    return static_cast<int>(bind({name, PropertyType::Int, asFloat}).binding.value[0]);
}

/// A Float or Int that sets the length of a march. One below 1 or above limits::kMarchLayers is
/// refused.
PL_INLINE float layerCount(const char* name, float value, PropertyType type = PropertyType::Float) {
    const Interval allowed = {1, limits::kMarchLayers};
    return bind({name, type, {value}, "", nullptr, &allowed}).binding.value[0];
}

/// [Toggle].
PL_INLINE bool toggle(const char* name, bool on) {
    return bind({name, PropertyType::Toggle, {on ? 1.0f : 0.0f}}).binding.value[0] != 0.0f;
}

PL_INLINE float4 vector(const char* name, const Vec4& value) {
    return float4(bind({name, PropertyType::Vector, value}).binding.value);
}

PL_INLINE float4 color(const char* name, const Vec4& value) {
    return float4(bind({name, PropertyType::Color, value}).binding.value);
}

/// [HDR] Color.
PL_INLINE float4 hdrColor(const char* name, const Vec4& value) {
    return float4(bind({name, PropertyType::HdrColor, value}).binding.value);
}

/// 2D. `fallback` is "white", "black", "gray", "linearGrey", "bump" or "red". Say if red is read as
/// `relief`, so that traces can plot it and an sRGB height map draws a warning.
PL_INLINE Sampler2D texture(const char* name, const char* fallback, Relief relief = Relief::None) {
    const Bound bound =
        bind({name, PropertyType::Texture2D, {}, fallback, nullptr, nullptr, relief});
    return {bound.binding, bound.index};
}

/// 2D, whose four channels weigh four layers. One in sRGB, or without alpha, draws a warning.
PL_INLINE Sampler2D splatMap(const char* name, const char* fallback) {
    const Bound bound = bind({name, PropertyType::Texture2D, {}, fallback});
#if !defined(PL_SIMD)
    if (invocation().describing != nullptr) declareSplatMap();
#endif
    return {bound.binding, bound.index};
}

/// 2DArray.
PL_INLINE Sampler2DArray textureArray(const char* name, const char* fallback) {
    const Bound bound = bind({name, PropertyType::Texture2DArray, {}, fallback});
    return {bound.binding, bound.index};
}

/// The texture's NAME_ST.
PL_INLINE float4 tiling(const Sampler2D& sampler) { return float4(sampler.binding.value); }

/// The texture's NAME_TexelSize: (1 / width, 1 / height, width, height).
PL_INLINE float4 texelSize(const Sampler2D& sampler) {
    const auto width = static_cast<float>(sampler.binding.layout->width[0]);
    const auto height = static_cast<float>(sampler.binding.layout->height[0]);
    return {1.0f / width, 1.0f / height, width, height};
}

}  // namespace plumbline::hlsl::inline PL_LANES::property
