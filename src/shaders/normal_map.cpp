// bzyzhang's tangent-space normal mapping.
#include "shaders/tangent_light.h"

namespace plumbline::shaders::PL_BUILD {

struct NormalMap : DiffuseBump<NormalMap> {
    static constexpr About about = {.id = "normal_map",
                                    .summary = "Normals from a tangent-space normal map.",
                                    .author = "bzyzhang",
                                    .hasCorrectedVariant = true};

    Sampler2D _NormalMap = property::texture("_NormalMap", "bump");

    const Sampler2D& surfaceMap() const { return _NormalMap; }

    float3 CalculateNormal(const float2& uv) const { return UnpackNormal(tex2D(_NormalMap, uv)); }
};

PLUMBLINE_SHADER(NormalMap);

}  // namespace plumbline::shaders::PL_BUILD
