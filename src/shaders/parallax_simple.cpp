// bzyzhang's simple parallax mapping (Kaneko and others, 2001): one step along the view ray.
#include "shaders/parallax.h"

namespace plumbline::shaders::PL_BUILD {

struct ParallaxSimple : Parallax<ParallaxSimple> {
    static constexpr About about = {.id = "parallax_simple",
                                    .summary = "Parallax in one step.",
                                    .author = "bzyzhang",
                                    .hasCorrectedVariant = true};

    ParallaxHit ParallaxMapping(const float2& uv, const float3& viewDir_tangent) const {
        const float3 viewDir = normalize(viewDir_tangent);
        watch("ray", float3(uv, 0.0f));
        const Float height = tex2D(_DepthMap, uv).r();
        const float2 p = viewDir.xy() / viewDir.z * (height * _HeightScale);
        return {uv - p, height};
    }
};

PLUMBLINE_SHADER(ParallaxSimple);

}  // namespace plumbline::shaders::PL_BUILD
