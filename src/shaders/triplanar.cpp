// Alex's TriplanarMapping shader. Its vertex stage and lighting are in planar.h.
#include "shaders/planar.h"

namespace plumbline::shaders::PL_BUILD {

struct Triplanar : PlanarProjection {
    static constexpr About about = {
        .id = "triplanar",
        .summary = "Textures projected along three axes, with PBR lighting and shadows.",
        .author = "Alex",
        .hasCorrectedVariant = true};

    static float3 TriplanarWeights(const float3& worldNormal, float blend) {
        const float3 w = pow(abs(worldNormal), blend);
        return w / (w.x + w.y + w.z + 1e-6f);
    }

    static float4 SampleTriplanar(const Sampler2D& tex, const float3& worldPos,
                                  const float3& weights, float tiling) {
        const float4 xProj = tex2D(tex, worldPos.zy() * tiling);
        const float4 yProj = tex2D(tex, worldPos.xz() * tiling);
        const float4 zProj = tex2D(tex, worldPos.xy() * tiling);

        return xProj * weights.x + yProj * weights.y + zProj * weights.z;
    }

    static float3 SampleTriplanarNormal(const Sampler2D& tex, const float3& worldPos,
                                        const float3& worldNormal, const float3& weights,
                                        float tiling, float strength) {
        const float4 xN = tex2D(tex, worldPos.zy() * tiling);
        const float4 yN = tex2D(tex, worldPos.xz() * tiling);
        const float4 zN = tex2D(tex, worldPos.xy() * tiling);

        const float3 nX = UnpackNormalScale(xN, strength);
        const float3 nY = UnpackNormalScale(yN, strength);
        const float3 nZ = UnpackNormalScale(zN, strength);

        const float3 nXWS = fromPlaneX(nX, worldNormal);
        const float3 nYWS = fromPlaneY(nY, worldNormal);
        const float3 nZWS = fromPlaneZ(nZ, worldNormal);

        return finishNormal(nXWS * weights.x + nYWS * weights.y + nZWS * weights.z, worldNormal);
    }

    float4 frag(const Varyings& IN) const {
        const float3 worldNormal = normalize(IN.normalWS);
        const float3 weights = TriplanarWeights(worldNormal, _Blend);
        watch("weights", weights);

        const float4 albedo = SampleTriplanar(_MainTex, IN.positionWS, weights, _Tiling);
        const float3 normal = SampleTriplanarNormal(_NormalMap, IN.positionWS, worldNormal, weights,
                                                    _Tiling, _NormalStrength);

        return light(IN.positionWS, normal, albedo);
    }
};

PLUMBLINE_SHADER(Triplanar);

}  // namespace plumbline::shaders::PL_BUILD
