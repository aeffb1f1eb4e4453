// The stages that bzyzhang's seven parallax shaders share. Each adds its own ParallaxMapping.
#pragma once

#include "shaders/tangent_light.h"

namespace plumbline::shaders::PL_BUILD {

struct ParallaxHit {
    float2 uv;
    Float depth;  ///< Of the ray: 0 at the surface and 1 at the bottom of the relief.
};

/// `Method` derives from this and adds `ParallaxHit ParallaxMapping(uv, viewDir_tangent)`. One that
/// shadows itself also adds `Float selfShadow(lightDirTS, hit)`.
template <class Method>
struct Parallax : Discards {
    Sampler2D _MainTex = property::texture("_MainTex", "white");
    Sampler2D _NormalMap = property::texture("_NormalMap", "bump");
    Sampler2D _DepthMap = property::texture("_DepthMap", "bump", Relief::Depth);
    float4 _SpecularColor = property::color("_SpecularColor", {1, 1, 1, 1});
    float _Gloss = property::range("_Gloss", {32, 256}, 64);
    float _HeightScale = property::range("_HeightScale", {0, 1}, 0.1f);

    struct Varyings {
        float4 positionCS;
        float2 uv;
        float3 lightDirTS;
        float3 viewDirTS;
        PL_NAME_VARYINGS(positionCS, uv, lightDirTS, viewDirTS)
    };

    Varyings vert(const Attributes& input) const {
        Varyings output;
        const VertexPositionInputs vertexInputs = GetVertexPositionInputs(input.positionOS.xyz());
        output.positionCS = vertexInputs.positionCS;
        const float3x3 tbn = worldToTangent(input);
        output.lightDirTS = mul(tbn, GetMainLight().direction);
        float3 viewDirWS = GetCameraPositionWS() - vertexInputs.positionWS;
        if (corrected()) viewDirWS = GetWorldSpaceViewDir(vertexInputs.positionWS);  // D21
        output.viewDirTS = mul(tbn, viewDirWS);
        output.uv = input.uv0;
        return output;
    }

    float4 frag(const Varyings& input) const {
        const auto& method = static_cast<const Method&>(*this);
        const float3 lightDirTS = normalize(input.lightDirTS);
        const float3 viewDirTS = normalize(input.viewDirTS);
        watch("viewTS", viewDirTS);

        const ParallaxHit hit = method.ParallaxMapping(input.uv, viewDirTS);
        const float2 uv = hit.uv;
        watch("hit", float3(uv, hit.depth));
        watch("uv", uv);
        PL_IF (uv.x > 1.0f || uv.y > 1.0f || uv.x < 0.0f || uv.y < 0.0f) {
            discard();
        }

        const float3 albedo = tex2D(_MainTex, uv).rgb();
        const float3 normalTS = UnpackNormal(tex2D(_NormalMap, uv));
        watch("normal", normalTS);
        const Light mainLight = GetMainLight();
        const Float ndotl = saturate(dot(normalTS, lightDirTS));
        const float3 halfDir = normalize(viewDirTS + lightDirTS);
        const float3 specularColor =
            mainLight.color * _SpecularColor.rgb() * pow(saturate(dot(normalTS, halfDir)), _Gloss);

        if constexpr (requires { method.selfShadow(lightDirTS, hit); }) {
            const float3 diffuseColor = mainLight.color * albedo * (ndotl * 0.8f + 0.2f);
            const Float shadow = method.selfShadow(lightDirTS, hit);
            return {ambientTerm(albedo) + (diffuseColor + specularColor) * shadow, 1.0f};
        } else {
            const float3 diffuseColor = mainLight.color * albedo * ndotl;
            return {ambientTerm(albedo) + diffuseColor + specularColor, 1.0f};
        }
    }
};

}  // namespace plumbline::shaders::PL_BUILD
