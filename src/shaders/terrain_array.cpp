// Alex's TerrainTextureArray shader: four layers of a texture array, weighted by a splat map.
#include "plumbline/shader.h"

namespace plumbline::shaders::PL_BUILD {

struct TerrainArray : ShadowCaster {
    static constexpr About about = {.id = "terrain_array",
                                    .summary = "Four terrain layers blended by a splat map.",
                                    .author = "Alex",
                                    .hasCorrectedVariant = true};

    Sampler2DArray _TerrainArray = property::textureArray("_TerrainArray", "gray");
    Sampler2D _SplatMap = property::splatMap("_SplatMap", "red");
    float _Tiling = property::number("_Tiling", 4);

    struct Varyings {
        float4 positionHCS;
        float3 positionWS;
        float3 normalWS;
        float2 uv;
        PL_NAME_VARYINGS(positionHCS, positionWS, normalWS, uv)
    };

    Varyings vert(const Attributes& IN) const {
        Varyings OUT;
        const VertexPositionInputs posInputs = GetVertexPositionInputs(IN.positionOS.xyz());
        OUT.positionHCS = posInputs.positionCS;
        OUT.positionWS = posInputs.positionWS;
        OUT.normalWS = TransformObjectToWorldNormal(IN.normalOS);
        OUT.uv = TRANSFORM_TEX(IN.uv0, _SplatMap);
        return OUT;
    }

    float4 frag(const Varyings& IN) const {
        const float4 splat = tex2D(_SplatMap, IN.uv);
        watch("weights", splat);

        const float2 worldUV = IN.positionWS.xz() * _Tiling;
        watch("uv", worldUV);

        const float4 layer0 = tex2DArray(_TerrainArray, worldUV, 0.0f);
        const float4 layer1 = tex2DArray(_TerrainArray, worldUV, 1.0f);
        const float4 layer2 = tex2DArray(_TerrainArray, worldUV, 2.0f);
        const float4 layer3 = tex2DArray(_TerrainArray, worldUV, 3.0f);

        const float4 albedo =
            layer0 * splat.r() + layer1 * splat.g() + layer2 * splat.b() + layer3 * splat.a();

        const float3 normalWS = normalize(IN.normalWS);
        watch("normal", normalWS);
        // D26: the listing asks for the shadow, but declares no shadow keyword.
        const Light mainLight =
            corrected() ? GetMainLight(TransformWorldToShadowCoord(IN.positionWS)) : GetMainLight();
        const Float NdotL = saturate(dot(normalWS, mainLight.direction));
        const float3 lighting = mainLight.color * (NdotL * mainLight.shadowAttenuation + 0.2f);

        return {albedo.rgb() * lighting, 1.0f};
    }
};

PLUMBLINE_SHADER(TerrainArray);

}  // namespace plumbline::shaders::PL_BUILD
