// What `triplanar` and `biplanar` share: textures projected along the world's axes, lit by URP.
// From Alex's TriplanarMapping shader.
#pragma once

#include "plumbline/shader.h"

namespace plumbline::shaders::PL_BUILD {

struct PlanarProjection : ShadowCaster {
    Sampler2D _MainTex = property::texture("_MainTex", "white");
    Sampler2D _NormalMap = property::texture("_NormalMap", "bump");
    float _NormalStrength = property::range("_NormalStrength", {0, 2}, 1);
    float _Tiling = property::number("_Tiling", 1);
    float _Blend = property::range("_Blend", {1, 8}, 4);
    float _Smoothness = property::range("_Smoothness", {0, 1}, 0.3f);
    float _Metallic = property::range("_Metallic", {0, 1}, 0);

    // The listing also passes a tangent and a bitangent, which it never reads.
    struct Varyings {
        float4 positionHCS;
        float3 positionWS;
        float3 normalWS;
        PL_NAME_VARYINGS(positionHCS, positionWS, normalWS)
    };

    Varyings vert(const Attributes& IN) const {
        Varyings OUT;
        const VertexPositionInputs posInputs = GetVertexPositionInputs(IN.positionOS.xyz());
        const VertexNormalInputs norInputs = GetVertexNormalInputs(IN.normalOS, IN.tangentOS);

        OUT.positionHCS = posInputs.positionCS;
        OUT.positionWS = posInputs.positionWS;
        OUT.normalWS = norInputs.normalWS;
        return OUT;
    }

    // Each plane's normal in world space, given the surface's, N. As published, the sign also flips
    // a tangent on -X and -Y faces (D24). D25 is the whiteout blend of Barré-Brisebois and Hill.

    static float3 fromPlaneX(const float3& n, const float3& N) {
        if (corrected()) return {n.z * N.x, n.y + N.y, n.x + N.z};  // D25
        return {n.z * sign(N.x), n.y, n.x * sign(N.x)};
    }

    static float3 fromPlaneY(const float3& n, const float3& N) {
        if (corrected()) return {n.x + N.x, n.z * N.y, n.y + N.z};  // D25
        return {n.x, n.z * sign(N.y), n.y * sign(N.y)};
    }

    static float3 fromPlaneZ(const float3& n, const float3& N) {
        if (corrected()) return {n.x + N.x, n.y + N.y, n.z * N.z};  // D25
        return {n.x, n.y, n.z * sign(N.z)};
    }

    static float3 finishNormal(const float3& weightedSum, const float3& N) {
        return normalize(corrected() ? weightedSum : weightedSum + N);  // D25
    }

    float4 light(const float3& positionWS, const float3& normal, const float4& albedo) const {
        watch("normal", normal);
        InputData inputData;
        inputData.positionWS = positionWS;
        inputData.normalWS = normal;
        inputData.viewDirectionWS = GetWorldSpaceNormalizeViewDir(positionWS);
        inputData.shadowCoord = TransformWorldToShadowCoord(positionWS);
        if (corrected()) inputData.bakedGI = SampleSH(normal);  // D23

        SurfaceData surfaceData;
        surfaceData.albedo = albedo.rgb();
        surfaceData.alpha = 1.0f;
        surfaceData.smoothness = _Smoothness;
        surfaceData.metallic = _Metallic;
        surfaceData.normalTS = float3(0.0f, 0.0f, 1.0f);
        if (corrected()) surfaceData.occlusion = 1.0f;  // D23

        return UniversalFragmentPBR(inputData, surfaceData);
    }
};

}  // namespace plumbline::shaders::PL_BUILD
