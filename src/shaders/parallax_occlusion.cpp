// bzyzhang's parallax occlusion mapping (Brawley and Tatarchuk, 2004): a march, then a secant step.
#include "shaders/parallax_march.h"

namespace plumbline::shaders::PL_BUILD {

struct ParallaxOcclusion : ParallaxMarch<ParallaxOcclusion> {
    static constexpr About about = {.id = "parallax_occlusion",
                                    .summary = "A march in layers, refined by interpolation.",
                                    .author = "bzyzhang",
                                    .hasCorrectedVariant = true};

    ParallaxHit ParallaxMapping(const float2& uv, const float3& viewDir_tangent) const {
        const Float layerNum = lerp(_MaxLayerNum, _MinLayerNum, facing(viewDir_tangent));
        const Float layerDepth = 1.0f / layerNum;
        const float2 deltaTexCoords =
            viewDir_tangent.xy() / viewDir_tangent.z * _HeightScale / layerNum;

        const Layer current = march(uv, deltaTexCoords, layerDepth);

        const float2 prevTexCoords = current.texCoords + deltaTexCoords;
        const Float prevLayerDepth = current.layerDepth - layerDepth;

        const Float afterDepth = current.depthMapValue - current.layerDepth;
        const Float beforeDepth = depthOutsideLoop(prevTexCoords) - prevLayerDepth;
        const Float weight = afterDepth / (afterDepth - beforeDepth);
        const float2 finalTexCoords = prevTexCoords * weight + current.texCoords * (1.0f - weight);

        return {finalTexCoords, lerp(current.layerDepth, prevLayerDepth, weight)};
    }
};

PLUMBLINE_SHADER(ParallaxOcclusion);

}  // namespace plumbline::shaders::PL_BUILD
