#include "plumbline/shader.h"

namespace plumbline::shaders::PL_BUILD {

struct Unlit {
    static constexpr About about = {
        .id = "unlit", .summary = "A texture times a colour.", .author = "Plumbline"};

    Sampler2D _MainTex = property::texture("_MainTex", "white");
    float4 _BaseColor = property::color("_BaseColor", {1, 1, 1, 1});

    struct Varyings {
        float4 positionCS;
        float2 uv;
        PL_NAME_VARYINGS(positionCS, uv)
    };

    Varyings vert(const Attributes& input) const {
        Varyings output;
        output.positionCS = TransformObjectToHClip(input.positionOS.xyz());
        output.uv = TRANSFORM_TEX(input.uv0, _MainTex);
        return output;
    }

    float4 frag(const Varyings& input) const {
        watch("uv", input.uv);
        const float4 mainTex = tex2D(_MainTex, input.uv);
        return mainTex * _BaseColor;
    }
};

PLUMBLINE_SHADER(Unlit);

}  // namespace plumbline::shaders::PL_BUILD
