// bzyzhang's relief mapping (Policarpo, Oliveira and Comba, 2005): a march, then a bisection.
#include "shaders/parallax_march.h"

namespace plumbline::shaders::PL_BUILD {

struct ParallaxRelief : ParallaxMarch<ParallaxRelief> {
    static constexpr About about = {.id = "parallax_relief",
                                    .summary = "A march in layers, refined by bisection.",
                                    .author = "bzyzhang",
                                    .hasCorrectedVariant = true};

    ParallaxHit ParallaxMapping(const float2& uv, const float3& viewDir_tangent) const {
        Float layerNum = lerp(_MinLayerNum, _MaxLayerNum, facing(viewDir_tangent));
        if (corrected()) {
            layerNum = lerp(_MaxLayerNum, _MinLayerNum, facing(viewDir_tangent));  // D7
        }
        const Float layerDepth = 1.0f / layerNum;
        const float2 deltaUV = viewDir_tangent.xy() / viewDir_tangent.z * _HeightScale / layerNum;

        const Layer current = march(uv, deltaUV, layerDepth);

        float2 halfDeltaUV = deltaUV / 2.0f;
        Float halfLayerDepth = layerDepth / 2.0f;

        float2 currentTexCoords = current.texCoords + halfDeltaUV;
        Float currentLayerDepth = current.layerDepth - halfLayerDepth;

        const int numSearches = 5;
        PL_FOR (int i = 0, i < numSearches, i++) {
            halfDeltaUV = halfDeltaUV / 2.0f;
            halfLayerDepth = halfLayerDepth / 2.0f;

            watch("ray", float3(currentTexCoords, currentLayerDepth));
            const Float currentDepthMapValue = tex2Dlod(_DepthMap, currentTexCoords, 0.0f).r();

            PL_IF (currentDepthMapValue > currentLayerDepth) {
                currentTexCoords -= halfDeltaUV;
                currentLayerDepth += halfLayerDepth;
            } else {
                currentTexCoords += halfDeltaUV;
                currentLayerDepth -= halfLayerDepth;
            }
        }

        return {currentTexCoords, currentLayerDepth};
    }
};

PLUMBLINE_SHADER(ParallaxRelief);

}  // namespace plumbline::shaders::PL_BUILD
