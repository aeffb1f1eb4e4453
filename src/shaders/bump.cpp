// bzyzhang's bump mapping (Blinn, 1978): the normal comes from differences of a depth map.
#include "shaders/tangent_light.h"

namespace plumbline::shaders::PL_BUILD {

struct Bump : DiffuseBump<Bump> {
    static constexpr About about = {.id = "bump",
                                    .summary = "Normals from the slopes of a depth map.",
                                    .author = "bzyzhang",
                                    .hasCorrectedVariant = true};

    Sampler2D _DepthMap = property::texture("_DepthMap", "bump", Relief::Depth);
    float4 _DepthMap_TexelSize = property::texelSize(_DepthMap);
    float _Scale = property::range("_Scale", {0, 10}, 0);

    const Sampler2D& surfaceMap() const { return _DepthMap; }

    float3 CalculateNormal(const float2& uv) const {
        const float2 du(_DepthMap_TexelSize.x * 0.5f, 0.0f);
        const Float u1 = tex2D(_DepthMap, uv - du).r();
        const Float u2 = tex2D(_DepthMap, uv + du).r();
        const float3 tu(1.0f, 0.0f, (u2 - u1) * _Scale);

        const float2 dv(0.0f, _DepthMap_TexelSize.y * 0.5f);
        const Float v1 = tex2D(_DepthMap, uv - dv).r();
        const Float v2 = tex2D(_DepthMap, uv + dv).r();
        const float3 tv(0.0f, 1.0f, (v2 - v1) * _Scale);

        if (corrected()) return normalize(float3(tu.z, tv.z, 1.0f));  // D5: out of the surface.
        return normalize(-cross(tu, tv));
    }
};

PLUMBLINE_SHADER(Bump);

}  // namespace plumbline::shaders::PL_BUILD
