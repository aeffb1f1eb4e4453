// The march in layers that five of bzyzhang's parallax shaders start with: steep parallax mapping
// (McGuire and McGuire, 2005).
#pragma once

#include "shaders/parallax.h"

namespace plumbline::shaders::PL_BUILD {

template <class Method>
struct ParallaxMarch : Parallax<Method> {
    using Parallax<Method>::_DepthMap;
    using Parallax<Method>::_HeightScale;

    float _MaxLayerNum = property::layerCount("_MaxLayerNum", 1);
    float _MinLayerNum = property::layerCount("_MinLayerNum", 1);

    /// Where a march stopped: the first layer at or below the surface.
    struct Layer {
        float2 texCoords;
        Float layerDepth;
        Float depthMapValue;
    };

    /// 1 when looking straight at the surface, and 0 when looking along it.
    static Float facing(const float3& direction) {
        return abs(dot(float3(0.0f, 0.0f, 1.0f), direction));
    }

    /// D13: as published, samples outside the loops pick a mip level and those inside do not.
    Float depthOutsideLoop(const float2& uv, SourceLine site = {}) const {
        return (corrected() ? tex2Dlod(_DepthMap, uv, 0.0f, site) : tex2D(_DepthMap, uv, site)).r();
    }

    Layer march(const float2& uv, const float2& deltaTexCoords, const Float& layerDepth) const {
        Float currentLayerDepth = 0.0f;
        float2 currentTexCoords = uv;
        watch("ray", float3(currentTexCoords, currentLayerDepth));
        Float currentDepthMapValue = depthOutsideLoop(currentTexCoords);

        PL_WHILE (currentLayerDepth < currentDepthMapValue) {
            currentTexCoords -= deltaTexCoords;
            currentDepthMapValue = tex2Dlod(_DepthMap, currentTexCoords, 0.0f).r();
            currentLayerDepth += layerDepth;
            watch("ray", float3(currentTexCoords, currentLayerDepth));
        }
        return {currentTexCoords, currentLayerDepth, currentDepthMapValue};
    }

    /// The march alone. The methods that refine it hide this with their own.
    ParallaxHit ParallaxMapping(const float2& uv, const float3& viewDir_tangent) const {
        const float3 viewDir = normalize(viewDir_tangent);

        const Float layerNum = lerp(_MaxLayerNum, _MinLayerNum, facing(viewDir));
        const Float layerDepth = 1.0f / layerNum;
        const float2 deltaTexCoords = viewDir.xy() / viewDir.z / layerNum * _HeightScale;

        const Layer current = march(uv, deltaTexCoords, layerDepth);
        return {current.texCoords, current.layerDepth};
    }
};

}  // namespace plumbline::shaders::PL_BUILD
