// bzyzhang's parallax mapping with offset limiting (Welsh, 2004): no division by the view's z.
#include "shaders/parallax.h"

namespace plumbline::shaders::PL_BUILD {

struct ParallaxOffsetLimit : Parallax<ParallaxOffsetLimit> {
    static constexpr About about = {
        .id = "parallax_offset_limit",
        .summary = "Parallax in one step, kept short at grazing angles.",
        .author = "bzyzhang",
        .hasCorrectedVariant = true};

    ParallaxHit ParallaxMapping(const float2& uv, const float3& viewDir_tangent) const {
        const float3 viewDir = normalize(viewDir_tangent);
        watch("ray", float3(uv, 0.0f));
        const Float height = tex2D(_DepthMap, uv).r();
        const float2 p = viewDir.xy() * (height * _HeightScale);
        return {uv - p, height};
    }
};

PLUMBLINE_SHADER(ParallaxOffsetLimit);

}  // namespace plumbline::shaders::PL_BUILD
