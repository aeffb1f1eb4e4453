// Inigo Quilez's biplanar mapping: the two planes that face the surface most, instead of all three.
// It takes triplanar's plane coordinates, so the two shaders agree on faces square to an axis.
#include "shaders/planar.h"

namespace plumbline::shaders::PL_BUILD {

struct Biplanar : PlanarProjection {
    static constexpr About about = {.id = "biplanar",
                                    .summary = "Triplanar with only the two best planes.",
                                    .author = "Inigo Quilez (method)",
                                    .hasCorrectedVariant = true};

    struct Axis {
        Bool isX;
        Bool isY;

        template <class T>
        T pick(const T& x, const T& y, const T& z) const {
            return select(isX, x, select(isY, y, z));
        }
        float2 project(const float3& v) const { return pick(v.zy(), v.xz(), v.xy()); }
    };

    /// Of equal components, the earlier.
    static Axis largestOf(const float3& v) {
        const Bool isX = v.x >= v.y && v.x >= v.z;
        return {isX, !isX && v.y >= v.z};
    }

    struct Projection {
        float4 albedo;
        float3 normal;
        Float weight;
    };

    Projection samplePlane(const Axis& axis, const float3& P, const float3& dPdx,
                           const float3& dPdy, const float3& N) const {
        const float2 uv = axis.project(P) * _Tiling;
        const float2 dx = axis.project(dPdx) * _Tiling;
        const float2 dy = axis.project(dPdy) * _Tiling;
        const float4 albedo = tex2Dgrad(_MainTex, uv, dx, dy);
        const float3 n = UnpackNormalScale(tex2Dgrad(_NormalMap, uv, dx, dy), _NormalStrength);

        // Zero at 1 / sqrt(3), where the plane that is left out changes.
        const Float facing = saturate((abs(axis.pick(N.x, N.y, N.z)) - 0.5773f) / (1.0f - 0.5773f));
        return {albedo, axis.pick(fromPlaneX(n, N), fromPlaneY(n, N), fromPlaneZ(n, N)),
                pow(facing, _Blend / 8.0f)};
    }

    float4 frag(const Varyings& IN) const {
        const float3 N = normalize(IN.normalWS);
        // Before the axes are chosen, since neighbouring pixels may choose others.
        const float3 dPdx = ddx(IN.positionWS);
        const float3 dPdy = ddy(IN.positionWS);

        const float3 A = abs(N);
        const Axis major = largestOf(A);
        const Axis median = largestOf(
            major.pick(float3(-1.0f, A.y, A.z), float3(A.x, -1.0f, A.z), float3(A.x, A.y, -1.0f)));
        const Projection first = samplePlane(major, IN.positionWS, dPdx, dPdy, N);
        const Projection second = samplePlane(median, IN.positionWS, dPdx, dPdy, N);
        const float2 weights = float2(first.weight, second.weight) / (first.weight + second.weight);
        watch("weights", weights);

        const float4 albedo = first.albedo * weights.x + second.albedo * weights.y;
        const float3 normal = finishNormal(first.normal * weights.x + second.normal * weights.y, N);
        return light(IN.positionWS, normal, albedo);
    }
};

PLUMBLINE_SHADER(Biplanar);

}  // namespace plumbline::shaders::PL_BUILD
