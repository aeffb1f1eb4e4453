// Derivatives in plain control flow. `_Case` chooses among them.
#include "plumbline/shader.h"

namespace plumbline::shaders::PL_BUILD {

struct PlainFlow {
    static constexpr About about = {.id = "plain_flow"};

    int _Case = property::integer("_Case", 0);
    Sampler2D _MainTex = property::texture("_MainTex", "white");

    struct Varyings {
        float4 positionCS;
    };

    Varyings vert(const Attributes& input) const {
        return {float4(input.positionOS.xy() * 2.0f, 0.5f, 1.0f)};
    }

    static float slope(float x) { return ddx(x); }
    float red(const float2& uv) const { return tex2D(_MainTex, uv).r(); }

    float march(const float2& pixel, bool samplesFirst) const {
        float sum = samplesFirst ? red(pixel / 4.0f) : 0.0f;
        for (float i = 0; i < pixel.y + 2.0f; ++i) sum += red(pixel / 2.0f) * 0.0f;
        return sum;
    }

    float4 frag(const Varyings& input) const {
        const float2 pixel = input.positionCS.xy();
        const bool isLeft = frac(pixel.x / 2.0f) < 0.5f;
        float4 result(0.0f);
        if (_Case == 0) result.x = isLeft ? ddx(pixel.x) : ddx(pixel.x * 70.0f);
        if (_Case == 1) result.x = isLeft ? slope(pixel.x) + 1.0f : slope(pixel.x * 70.0f) * 3.0f;
        if (_Case == 2) {
            if (isLeft) result.x = slope(pixel.x);
            result.y = slope(pixel.x * 70.0f);
        }
        if (_Case == 3 || _Case == 4) result.x = march(pixel, _Case == 3);
        if (_Case == 5) {
            components(result.z, result.x) = float2(slope(pixel.x * 2.0f), slope(pixel.x * 3.0f));
            components(result.x, result.y) += result.xz();
        }
        return result;
    }
};

PLUMBLINE_SHADER(PlainFlow);

}  // namespace plumbline::shaders::PL_BUILD
