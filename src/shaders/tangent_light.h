// What all nine of bzyzhang's bump and parallax shaders share: they light in tangent space.
#pragma once

#include "plumbline/shader.h"

namespace plumbline::shaders::PL_BUILD {

/// Its rows are the tangent, the bitangent and the normal.
inline float3x3 worldToTangent(const Attributes& input) {
    const VertexNormalInputs normalInputs = GetVertexNormalInputs(input.normalOS, input.tangentOS);
    return {normalInputs.tangentWS, normalInputs.bitangentWS, normalInputs.normalWS};
}

/// D8: as published, the whole albedo stands where the ambient term was meant to.
inline float3 ambientTerm(const float3& albedo) {
    return corrected() ? GetAmbientColor() * albedo : albedo;
}

/// The stages of `bump` and `normal_map`. `Surface` derives from this and adds `surfaceMap()` and
/// `float3 CalculateNormal(uv)`.
template <class Surface>
struct DiffuseBump {
    Sampler2D _MainTex = property::texture("_MainTex", "white");

    struct Varyings {
        float4 positionCS;
        float4 uv;  // For _MainTex, then for the surface map.
        float3 lightDirTS;
        PL_NAME_VARYINGS(positionCS, uv, lightDirTS)
    };

    Varyings vert(const Attributes& input) const {
        Varyings output;
        output.lightDirTS = mul(worldToTangent(input), GetMainLight().direction);
        output.positionCS = TransformObjectToHClip(input.positionOS.xyz());
        output.uv = float4(TRANSFORM_TEX(input.uv0, _MainTex),
                           TRANSFORM_TEX(input.uv0, surface().surfaceMap()));
        return output;
    }

    float4 frag(const Varyings& input) const {
        const float3 lightDirTS = normalize(input.lightDirTS);
        const float3 normalTS = surface().CalculateNormal(input.uv.zw());
        watch("normal", normalTS);
        watch("uv", input.uv.xy());
        const float3 albedo = tex2D(_MainTex, input.uv.xy()).rgb();
        const float3 diffuseColor =
            GetMainLight().color * albedo * saturate(dot(normalTS, lightDirTS));
        return {ambientTerm(albedo) + diffuseColor, 1.0f};
    }

private:
    const Surface& surface() const { return static_cast<const Surface&>(*this); }
};

}  // namespace plumbline::shaders::PL_BUILD
