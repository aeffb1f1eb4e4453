// Alex's vertex stage for four UV sets. The article has no fragment stage, so that one is ours.
#include "plumbline/shader.h"

namespace plumbline::shaders::PL_BUILD {

struct MultiUv {
    static constexpr About about = {
        .id = "multi_uv",
        .summary = "Albedo, light map, detail and mask, each on its own UV set.",
        .author = "Alex"};

    Sampler2D _MainTex = property::texture("_MainTex", "white");
    Sampler2D _LightMap = property::texture("_LightMap", "white");
    Sampler2D _DetailMap = property::texture("_DetailMap", "white");
    Sampler2D _MaskMap = property::texture("_MaskMap", "white");

    struct Varyings {
        float4 positionHCS;
        float2 uv0;
        float2 uv1;
        float4 uv23;
        PL_NAME_VARYINGS(positionHCS, uv0, uv1, uv23)
    };

    Varyings vert(const Attributes& IN) const {
        Varyings OUT;
        OUT.positionHCS = TransformObjectToHClip(IN.positionOS.xyz());
        OUT.uv0 = TRANSFORM_TEX(IN.uv0, _MainTex);
        OUT.uv1 = IN.uv1;
        OUT.uv23 = float4(IN.uv2, IN.uv3);
        return OUT;
    }

    float4 frag(const Varyings& IN) const {
        watch("uv", IN.uv0);
        const float3 albedo = tex2D(_MainTex, IN.uv0).rgb();
        const float3 baked = tex2D(_LightMap, IN.uv1).rgb();
        const float3 detail = tex2D(_DetailMap, IN.uv23.xy()).rgb();
        const Float mask = tex2D(_MaskMap, IN.uv23.zw()).r();
        return {albedo * lerp(float3(1.0f), detail, mask) * baked, 1.0f};
    }
};

PLUMBLINE_SHADER(MultiUv);

}  // namespace plumbline::shaders::PL_BUILD
