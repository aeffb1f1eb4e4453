// chenghai37's StylizedRockParallax.shader: a short steep-parallax march, lit through a ramp.
#include "shaders/held_gradients.h"

namespace plumbline::shaders::PL_BUILD {

struct StylizedRock : HeldGradients {
    static constexpr About about = {.id = "stylized_rock",
                                    .summary = "Steep parallax with ramp and rim lighting.",
                                    .author = "chenghai37",
                                    .hasCorrectedVariant = true};

    Sampler2D _MainTex = property::texture("_MainTex", "white");
    Sampler2D _NormalMap = property::texture("_NormalMap", "bump");
    Sampler2D _HeightMap = property::texture("_HeightMap", "white", Relief::Height);
    Sampler2D _RampTex = property::texture("_RampTex", "white");
    float _ParallaxScale = property::range("_ParallaxScale", {0, 0.15f}, 0.08f);
    float _LayerBias = property::range("_LayerBias", {0.1f, 0.5f}, 0.3f);
    float _MinLayers = property::layerCount("_MinLayers", 5, PropertyType::Int);
    float _MaxLayers = property::layerCount("_MaxLayers", 12, PropertyType::Int);
    float _RimPower = property::range("_RimPower", {1, 10}, 3);
    float4 _ShadowTint = property::color("_ShadowTint", {0.3f, 0.3f, 0.4f, 1});

    float2 SteepParallaxMapping(const float3& viewDirTS, const float2& uv) const {
        const Float numLayers =
            trunc(lerp(_MaxLayers, _MinLayers, saturate(dot(float3(0.0f, 0.0f, 1.0f), viewDirTS))));
        const Float layerHeight = 1.0f / numLayers;
        const float2 deltaUV =
            _ParallaxScale * viewDirTS.xy() / (viewDirTS.z + _LayerBias) / numLayers;

        Float currentLayerHeight = 0.0f;
        float2 currentUV = uv;
        watch("ray", float3(currentUV, currentLayerHeight));
        Float currentDepth = 1.0f - sample(_HeightMap, currentUV).r();

        PL_FOR (int i = 0, static_cast<float>(i) < _MaxLayers, ++i) {
            PL_BREAK_IF(currentLayerHeight >= currentDepth);
            currentUV -= deltaUV;
            currentDepth = 1.0f - sample(_HeightMap, currentUV).r();
            currentLayerHeight += layerHeight;
            watch("ray", float3(currentUV, currentLayerHeight));
        }

        const float2 prevUV = currentUV + deltaUV;
        const Float prevDepth = currentDepth - layerHeight;
        Float ratio = (currentLayerHeight - currentDepth) / (prevDepth - currentDepth + 0.001f);
        if (corrected()) {  // D3: the previous depth is sampled, not guessed.
            const Float after = currentDepth - currentLayerHeight;
            const Float before =
                (1.0f - sample(_HeightMap, prevUV).r()) - (currentLayerHeight - layerHeight);
            ratio = select(after == before, 0.0f, after / (after - before));
        }
        const Float weight = ratio * ratio;  // D30: pow(ratio, 2), as FXC folds it.
        const Float blend = saturate(weight * 1.5f);
        float2 hitUV = lerp(currentUV, prevUV, blend);
        watch("hit", float3(hitUV, currentLayerHeight - layerHeight * blend));
        return hitUV;
    }

    float3 StylizedShading(const float3& normalWS, const float3& viewDirWS,
                           const Float& rawNdotL) const {
        const Float NdotL = saturate(rawNdotL);
        const Float rim = pow(1.0f - saturate(dot(normalWS, viewDirWS)), _RimPower);
        const float2 rampUV((corrected() ? rawNdotL : NdotL) * 0.5f + 0.5f, 0.5f);  // D4
        const float3 rampColor = tex2D(_RampTex, rampUV).rgb();
        return lerp(rampColor * _ShadowTint.rgb(), rampColor, saturate(NdotL + rim));
    }

    struct Varyings {
        float4 positionCS;
        float2 uv;
        float3 viewDirTS;
        float3 normalWS;
        float3 viewDirWS;
        float3 tangentWS;  // For D2.
        float3 bitangentWS;
        PL_NAME_VARYINGS(positionCS, uv, viewDirTS, normalWS, viewDirWS, tangentWS, bitangentWS)
    };

    Varyings vert(const Attributes& IN) const {
        Varyings OUT;
        const VertexPositionInputs posInput = GetVertexPositionInputs(IN.positionOS.xyz());
        OUT.positionCS = posInput.positionCS;

        const VertexNormalInputs normInput = GetVertexNormalInputs(IN.normalOS, IN.tangentOS);
        const float3 viewDirWS = GetWorldSpaceViewDir(posInput.positionWS);
        const float3x3 frame(normInput.tangentWS, normInput.bitangentWS, normInput.normalWS);
        OUT.viewDirTS = TransformWorldToTangent(viewDirWS, frame);
        if (corrected()) OUT.viewDirTS = mul(frame, viewDirWS);  // D1: normalised per pixel only.
        OUT.normalWS = normInput.normalWS;
        OUT.viewDirWS = viewDirWS;
        OUT.tangentWS = normInput.tangentWS;
        OUT.bitangentWS = normInput.bitangentWS;
        OUT.uv = IN.uv0;
        return OUT;
    }

    float4 frag(const Varyings& IN) const {
        if (corrected()) holdGradientsOf(IN.uv);  // D29
        const float2 parallaxUV = SteepParallaxMapping(normalize(IN.viewDirTS), IN.uv);
        watch("uv", parallaxUV);

        const float4 albedo = sample(_MainTex, parallaxUV);
        const float3 normalTS = UnpackNormal(sample(_NormalMap, parallaxUV));

        const float3x3 TBN(normalize(cross(IN.normalWS, IN.viewDirWS)), normalize(IN.normalWS),
                           normalize(IN.viewDirWS));
        float3 normalWS = mul(TBN, normalTS);
        if (corrected()) {  // D2: the mesh's own frame, not one that follows the camera.
            normalWS =
                normalize(mul(normalTS, float3x3(IN.tangentWS, IN.bitangentWS, IN.normalWS)));
        }
        watch("normal", normalWS);

        const Light mainLight = GetMainLight();
        const Float NdotL = dot(normalWS, mainLight.direction);
        const float3 lighting = StylizedShading(normalWS, normalize(IN.viewDirWS), NdotL);

        return {albedo.rgb() * lighting * mainLight.color, 1.0f};
    }
};

PLUMBLINE_SHADER(StylizedRock);

}  // namespace plumbline::shaders::PL_BUILD
