// Alex's StochasticTexture shader, but for its sampling function. Both of those follow Inigo
// Quilez's "Texture repetition".
#pragma once

#include "shaders/held_gradients.h"

namespace plumbline::shaders::PL_BUILD {

/// `Method` derives from this and adds `float4 SampleStochastic(tex, uv)`.
template <class Method>
struct StochasticTiling : HeldGradients {
    Sampler2D _MainTex = property::texture("_MainTex", "white");
    Sampler2D _NormalMap = property::texture("_NormalMap", "bump");
    float _Tiling = property::number("_Tiling", 4);
    float _UseStoch = property::number("_UseStoch", 1);

    struct Varyings {
        float4 positionHCS;
        float3 normalWS;
        float2 uv;
        float3 tangentWS;  // For D27, in place of the listing's unread positionWS.
        float3 bitangentWS;
        PL_NAME_VARYINGS(positionHCS, normalWS, uv, tangentWS, bitangentWS)
    };

    Varyings vert(const Attributes& IN) const {
        Varyings OUT;
        const VertexNormalInputs normalInputs = GetVertexNormalInputs(IN.normalOS, IN.tangentOS);
        OUT.positionHCS = TransformObjectToHClip(IN.positionOS.xyz());
        OUT.normalWS = normalInputs.normalWS;
        OUT.tangentWS = normalInputs.tangentWS;
        OUT.bitangentWS = normalInputs.bitangentWS;
        OUT.uv = IN.uv0 * _Tiling;
        return OUT;
    }

    float4 sampleTiled(const Sampler2D& tex, const float2& uv) const {
        if (_UseStoch > 0.5f) return static_cast<const Method&>(*this).SampleStochastic(tex, uv);
        return tex2D(tex, uv);
    }

    float4 frag(const Varyings& IN) const {
        watch("uv", IN.uv);
        if (corrected()) holdGradientsOf(IN.uv);  // D27
        const float4 albedo = sampleTiled(_MainTex, IN.uv);

        float3 normalWS = normalize(IN.normalWS);
        if (corrected()) {  // D27: the listing takes this sample too, and then drops it.
            const float3 normalTS = UnpackNormal(sampleTiled(_NormalMap, IN.uv));
            normalWS =
                normalize(mul(normalTS, float3x3(IN.tangentWS, IN.bitangentWS, IN.normalWS)));
        }
        watch("normal", normalWS);
        const Light mainLight = GetMainLight();
        const Float NdotL = saturate(dot(normalWS, mainLight.direction));

        return {albedo.rgb() * (NdotL * mainLight.color + 0.2f), 1.0f};
    }
};

}  // namespace plumbline::shaders::PL_BUILD
