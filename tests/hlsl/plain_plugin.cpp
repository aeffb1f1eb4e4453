// parallax_steep's march in plain C++, showing the texture at the point that it finds.
#include "plumbline/shader.h"

namespace plumbline::shaders::PL_BUILD {

struct PlainSteep : Discards {
    static constexpr About about = {.id = "plain_steep"};

    Sampler2D _MainTex = property::texture("_MainTex", "white");
    Sampler2D _DepthMap = property::texture("_DepthMap", "black");

    struct Varyings {
        float4 positionCS;
        float2 uv;
        float3 viewTS;
    };

    Varyings vert(const Attributes& input) const {
        const VertexPositionInputs position = GetVertexPositionInputs(input.positionOS.xyz());
        const VertexNormalInputs frame = GetVertexNormalInputs(input.normalOS, input.tangentOS);
        const float3x3 tbn(frame.tangentWS, frame.bitangentWS, frame.normalWS);
        return {position.positionCS, input.uv0,
                mul(tbn, GetWorldSpaceViewDir(position.positionWS))};
    }

    float4 frag(const Varyings& input) const {
        const float3 view = normalize(normalize(input.viewTS));
        const float2 step = view.xy() / view.z / 16.0f * 0.1f;
        float2 uv = input.uv;
        float rayDepth = 0.0f;
        float surfaceDepth = tex2D(_DepthMap, uv).r();
        while (rayDepth < surfaceDepth) {
            uv -= step;
            surfaceDepth = tex2Dlod(_DepthMap, uv, 0.0f).r();
            rayDepth += 1.0f / 16.0f;
        }
        if (uv.x > 1.0f || uv.y > 1.0f || uv.x < 0.0f || uv.y < 0.0f) discard();
        return {tex2D(_MainTex, uv).rgb(), 1.0f};
    }
};

PLUMBLINE_SHADER(PlainSteep);

}  // namespace plumbline::shaders::PL_BUILD
