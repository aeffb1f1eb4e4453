// The main light's shadow map: casting into it and looking it up, as URP does with one cascade.
#pragma once

#include "plumbline/urp/transforms.h"

namespace plumbline::urp::inline PL_BUILD {

inline bool IsShadowPass() { return passUniforms().view.isShadowPass; }

/// Moves a caster away from the light, and inwards where the light grazes it.
inline float3 ApplyShadowBias(const float3& positionWS, const float3& normalWS,
                              const float3& lightDirection) {
    const ShadowUniforms& shadow = passUniforms().shadow;
    const Float grazing = 1.0f - saturate(dot(lightDirection, normalWS));
    return (positionWS + lightDirection * shadow.depthBias) +
           normalWS * (grazing * shadow.normalBias);
}

/// The base of a shader that casts shadows: UsePass "Universal Render Pipeline/Lit/ShadowCaster".
struct ShadowCaster {
    static float4 shadowVert(const Attributes& input) {
        const float3 positionWS = TransformObjectToWorld(input.positionOS.xyz());
        const float3 normalWS = TransformObjectToWorldNormal(input.normalOS);
        const float3 lightDirection(passUniforms().lightDirection);
        const float4 clip =
            TransformWorldToHClip(ApplyShadowBias(positionWS, normalWS, lightDirection));
        // A caster behind the light's near plane is flattened onto it.
        return {clip.xy(), min(clip.z, 1.0f), clip.w};
    }
};

inline float4 TransformWorldToShadowCoord(const float3& positionWS) {
    const float4x4 worldToShadow(passUniforms().shadow.worldToShadow);
    return {mul(worldToShadow, float4(positionWS, 1.0f)).xyz(), 0.0f};
}

/// One axis of the 5x5 tent filter, folded into three bilinear taps.
struct TentTaps {
    float3 position;
    float3 weight;
};

inline TentTaps tentTaps(const Float& coordinate, float size) {
    const Float texel = coordinate * size;
    const Float centre = floor(texel + 0.5f);
    const Float offset = texel - centre;
    const Float edge = (offset + 0.5f) * (offset + 0.5f) * 0.5f;
    const Float before = min(offset, 0.0f);
    const Float after = max(offset, 0.0f);
    // The tent's area over each of six texels, in pairs.
    const float3 first =
        0.16f * float3(edge - offset, 2.0f - offset - before * before, 1.0f + offset);
    const float3 second = 0.16f * float3(1.0f - offset, 2.0f + offset - after * after, edge);
    const float3 weight = first + second;
    return {(centre + float3(-2.5f, -0.5f, 1.5f) + second / weight) / size, weight};
}

/// The share of the filter that is lit.
inline Float SampleShadowmap(const ShadowUniforms& shadow, const float3& coord) {
    if (shadow.mode == Shadows::Hard) {
        return compareDepthMap(shadow.map, shadow.size, coord.xy(), coord.z);
    }
    const TentTaps u = tentTaps(coord.x, static_cast<float>(shadow.size));
    const TentTaps v = tentTaps(coord.y, static_cast<float>(shadow.size));
    Float lit = 0.0f;
    for (int row = 0; row < 3; ++row) {
        for (int column = 0; column < 3; ++column) {
            const float2 tap(u.position[column], v.position[row]);
            lit += u.weight[column] * v.weight[row] *
                   compareDepthMap(shadow.map, shadow.size, tap, coord.z);
        }
    }
    return lit;
}

/// 1 where lit, and anywhere outside the map.
inline Float MainLightRealtimeShadow(const float4& shadowCoord) {
    const ShadowUniforms& shadow = passUniforms().shadow;
    if (shadow.map == nullptr) return 1.0f;
    const float3 c = shadowCoord.xyz();
    const Bool inside =
        c.x > 0.0f && c.x < 1.0f && c.y > 0.0f && c.y < 1.0f && c.z > 0.0f && c.z < 1.0f;
    if (!any(inside)) return 1.0f;
    const Float attenuation =
        (1.0f - shadow.strength) + SampleShadowmap(shadow, c) * shadow.strength;
    return select(inside, attenuation, 1.0f);
}

/// The same, faded out towards the shadow distance.
inline Float MainLightShadow(const float4& shadowCoord, const float3& positionWS) {
    const ShadowUniforms& shadow = passUniforms().shadow;
    if (shadow.map == nullptr) return 1.0f;
    const float3 fromCamera = positionWS - GetCameraPositionWS();
    const Float fade = saturate(dot(fromCamera, fromCamera) * shadow.fadeScale + shadow.fadeBias);
    return lerp(MainLightRealtimeShadow(shadowCoord), 1.0f, fade);
}

/// The shadow on a surface that casts from the depth that it writes. Ours, not URP's: such a
/// surface has no vertices to bias, so the lookup moves out of it instead. `normalWS` is that
/// surface's own: a normal map does not move what the shadow map holds.
inline Float OwnDepthShadow(const float3& positionWS, const float3& normalWS) {
    const PassUniforms& pass = passUniforms();
    const float3 lightDirection(pass.lightDirection);
    // A filter reaches sqrt(2) times as far along its diagonals.
    const Float lift = 1.5f * (1.0f - saturate(dot(lightDirection, normalWS)));
    const float3 lifted = positionWS - lightDirection * pass.shadow.depthBias -
                          normalWS * (lift * pass.shadow.normalBias);
    return MainLightShadow(TransformWorldToShadowCoord(lifted), positionWS);
}

}  // namespace plumbline::urp::inline PL_BUILD
