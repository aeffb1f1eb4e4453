// A shader that meets each hazard over a known range of u.
#include "plumbline/shader.h"

namespace plumbline::shaders::PL_BUILD {

struct Trouble : Discards {
    static constexpr About about = {.id = "trouble"};

    int _Mode = property::integer("_Mode", 0);
    Sampler2D _MainTex = property::texture("_MainTex", "white");

    struct Varyings {
        float4 positionCS;
        float2 uv;
    };

    Varyings vert(const Attributes& input) const {
        watch("corner", input.uv0);
        return {TransformObjectToHClip(input.positionOS.xyz()), input.uv0};
    }

    /// 1 iteration in the first eighth of u, up to 8 in the last.
    float climb(const float2& uv) const {
        float sum = tex2D(_MainTex, uv).r();
        PL_FOR (int i = 0, static_cast<float>(i) < uv.x * 8.0f, ++i) {
            sum += tex2D(_MainTex, uv).r();
        }
        return sum;
    }

    float4 frag(const Varyings& input) const {
        const float slope = ddx(input.uv.x);
        const float u = input.uv.x;
        float value = slope;
        if (_Mode == 1) value = saturate(sqrt(u - 0.25f));
        if (_Mode == 2) value = pow(u - 0.5f, 2.0f);
        PL_IF (_Mode == 3 && u < 0.375f) {
            value = ddx(u);
        }
        if (_Mode == 4) unroll(3);
        if (_Mode == 4 || _Mode == 5) value = climb(input.uv);
        if (_Mode == 6) value = sin(u * 400.0f);
        if (_Mode == 7) {
            clip(input.uv.y - 0.5f);
            value = sin(u * 400.0f);
            discard();
        }
        PL_FOR (int i = 0, _Mode == 8 && i < 2, ++i) {
            value += climb(input.uv);
        }
        if (_Mode == 9) value = u > 0.625f ? frac(sin(u) * 43758.5453f) : sin(u);
        watch("depth", u);
        watch("two words", input.uv);
        return {value, 0.0f, 0.0f, 1.0f};
    }
};

PLUMBLINE_SHADER(Trouble);

}  // namespace plumbline::shaders::PL_BUILD
