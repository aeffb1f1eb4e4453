// What bzyzhang's two self-shadowing parallax shaders share: a second march, towards the light.
#pragma once

#include "shaders/parallax_march.h"

namespace plumbline::shaders::PL_BUILD {

struct ShadowRay {
    Float numLayers;
    Float layerHeight;
    float2 texStep;
    Float currentLayerHeight;
    float2 currentTexCoords;
    Float heightFromTexture;
};

/// `Method` derives from this and adds `Float traceShadow(ShadowRay)`, the share of light let
/// through.
template <class Method>
struct ParallaxSelfShadow : ParallaxMarch<Method> {
    using ParallaxMarch<Method>::_DepthMap;
    using ParallaxMarch<Method>::_HeightScale;

    float _ShadowIntensity = property::range("_ShadowIntensity", {0, 1}, 1);

    Float ParallaxShadow(const float3& lightDir_tangent, const float2& initialUV,
                         const Float& initialHeight) const {
        const float3 lightDir = normalize(lightDir_tangent);

        Float shadowMultiplier = corrected() ? 0.0f : 1.0f;  // D11: for a light below the surface.

        const float minLayers = 15;
        const float maxLayers = 30;

        PL_IF (dot(float3(0.0f, 0.0f, 1.0f), lightDir) > 0.0f) {
            ShadowRay ray{};
            ray.numLayers = lerp(maxLayers, minLayers, this->facing(lightDir));
            ray.layerHeight = 1.0f / ray.numLayers;
            ray.texStep = _HeightScale * lightDir.xy() / lightDir.z / ray.numLayers;

            ray.currentLayerHeight = initialHeight - ray.layerHeight;
            ray.currentTexCoords = initialUV + ray.texStep;
            ray.heightFromTexture = this->depthOutsideLoop(ray.currentTexCoords);

            shadowMultiplier = static_cast<const Method&>(*this).traceShadow(ray);
        }

        return shadowMultiplier;
    }

    /// The end of each iteration of the shadow's loop.
    void climb(ShadowRay& ray) const {
        ray.currentLayerHeight -= ray.layerHeight;
        ray.currentTexCoords += ray.texStep;
        ray.heightFromTexture = tex2Dlod(_DepthMap, ray.currentTexCoords, 0.0f).r();
    }

    Float selfShadow(const float3& lightDirTS, const ParallaxHit& hit) const {
        Float parallaxHeight = hit.depth;
        if (corrected()) parallaxHeight = tex2Dlod(_DepthMap, hit.uv, 0.0f).r();  // D10
        Float shadowMultiplier = ParallaxShadow(lightDirTS, hit.uv, parallaxHeight);
        if (corrected()) shadowMultiplier = saturate(shadowMultiplier);  // D11
        watch("shadow", shadowMultiplier);
        if (corrected() && _ShadowIntensity == 0.0f) return 1.0f;  // D11: pow(0, 0) is NaN.
        return pow(shadowMultiplier, 4.0f * _ShadowIntensity);
    }
};

}  // namespace plumbline::shaders::PL_BUILD
