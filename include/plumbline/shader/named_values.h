// What a shader with passes reads beside its properties. Each is a member, as a property is:
//
//   float _Wet = attribute::toggle("_WET_ON", property::number("_Wet", 0));
//   bool isWet = keyword("_WET_ON");
//   float4 _ScreenParams = uniform::value<float4>("_ScreenParams");
//   Sampler2D _CameraDepthTexture = uniform::texture("_CameraDepthTexture");
//
// A uniform has the value that a .shader file's of that name would have.
#pragma once

#include <bit>

#include "plumbline/hlsl/shapes.h"
#include "plumbline/shader/more_sampling.h"
#include "plumbline/shader/properties.h"

namespace plumbline::hlsl::inline PL_LANES {

namespace lanes {

PL_INLINE const UniformBinding& bind([[maybe_unused]] const UniformDeclaration& declaration) {
#if !defined(PL_SIMD)
    if (invocation().describing != nullptr) return declareUniform(declaration);
#endif
    return draw().uniforms[nextUniform()];
}

template <class T>
PL_INLINE const std::uint32_t* bindNumbers(const char* name, int length) {
    using Kind = UniformDeclaration::Scalar;
    using Scalar = ScalarOf<T>;
    constexpr Kind kKind = std::is_same_v<Scalar, Float>  ? Kind::Float
                           : std::is_same_v<Scalar, Int>  ? Kind::Int
                           : std::is_same_v<Scalar, Uint> ? Kind::Uint
                                                          : Kind::Bool;
    return bind({UniformDeclaration::Kind::Numbers,
                 name,
                 {},
                 {},
                 kKind,
                 Shape<T>::kRows,
                 Shape<T>::kColumns,
                 length})
        .words;
}

template <class T>
PL_INLINE T fromWords(const std::uint32_t* words) {
    using Scalar = ScalarOf<T>;
    T value = {};
#pragma GCC unroll 16
    for (int i = 0; i < Shape<T>::kCount; ++i) {
        auto& part = componentOf(value, i);
        if constexpr (std::is_same_v<Scalar, Float>) part = std::bit_cast<float>(words[i]);
        if constexpr (std::is_same_v<Scalar, Int>) part = static_cast<int>(words[i]);
        if constexpr (std::is_same_v<Scalar, Uint>) part = words[i];
        if constexpr (std::is_same_v<Scalar, Bool>) part = words[i] != 0;
    }
    return value;
}

template <class T>
PL_INLINE T withAttributes([[maybe_unused]] Names keywords, [[maybe_unused]] bool isToggle,
                           [[maybe_unused]] bool isGamma, const T& value) {
#if !defined(PL_SIMD)
    if (invocation().describing != nullptr) declareAttributes(keywords, isToggle, isGamma);
#endif
    return value;
}

}  // namespace lanes

/// An array that stays where the draw keeps it.
template <class T, int kSize>
struct UniformArray {
    static constexpr int kLength = kSize;
    const std::uint32_t* words;

    PL_INLINE T operator[](std::ptrdiff_t index) const {
        return lanes::fromWords<T>(words + index * lanes::Shape<T>::kCount);
    }
    operator Array<T, kSize>() const {
        Array<T, kSize> copy;
        for (int i = 0; i < kSize; ++i) copy[i] = (*this)[i];
        return copy;
    }
};

/// Whether the material or the engine turns the keyword on, and none of `unless`.
PL_INLINE bool keyword(const char* name, Names unless = {}) {
    return lanes::bind({UniformDeclaration::Kind::Keyword, name, unless}).words[0] != 0;
}

/// Whether the pass of that name is the one being drawn.
PL_INLINE bool isPass(const char* name) {
    return lanes::bind({UniformDeclaration::Kind::Pass, name}).words[0] != 0;
}

namespace uniform {

template <class T>
PL_INLINE T value(const char* name) {
    return lanes::fromWords<T>(lanes::bindNumbers<T>(name, 0));
}

template <class T, int kSize>
PL_INLINE UniformArray<T, kSize> array(const char* name) {
    return {lanes::bindNumbers<T>(name, kSize)};
}

PL_INLINE Sampler2D texture(const char* name, PropertyType type = PropertyType::Texture2D) {
    const UniformBinding& bound = lanes::bind({UniformDeclaration::Kind::Texture, name, {}, type});
    return {bound.texture, bound.isShadowMap ? lanes::kShadowMap : bound.property};
}

/// `textures` are those that it is used on.
PL_INLINE SamplerState sampler(const char* name, Names textures) {
    return SamplerState(lanes::bind({UniformDeclaration::Kind::Sampler, name, textures}));
}

}  // namespace uniform

/// ShaderLab's attributes. Each takes a property's declaration, and returns its value.
namespace attribute {

PL_INLINE auto toggle(const char* keyword, const auto& property) {
    return lanes::withAttributes({"", keyword}, true, false, property);
}
PL_INLINE auto toggleOff(const char* keyword, const auto& property) {
    return lanes::withAttributes({keyword, ""}, true, false, property);
}
PL_INLINE auto keywordEnum(Names keywords, const auto& property) {
    return lanes::withAttributes(keywords, false, false, property);
}
PL_INLINE auto gamma(const auto& property) {
    return lanes::withAttributes({}, false, true, property);
}

}  // namespace attribute

namespace property {

/// Cube.
PL_INLINE Sampler2D cube(const char* name, const char* fallback) {
    const Bound bound = bind({name, PropertyType::TextureCube, {}, fallback});
    return {bound.binding, bound.index};
}

/// 3D.
PL_INLINE Sampler2D volume(const char* name, const char* fallback) {
    const Bound bound = bind({name, PropertyType::Texture3D, {}, fallback});
    return {bound.binding, bound.index};
}

}  // namespace property
}  // namespace plumbline::hlsl::inline PL_LANES
