// Alex's SampleStochastic: each tile gets a random offset, and blends into its neighbours.
#include "shaders/stochastic_tiling.h"

namespace plumbline::shaders::PL_BUILD {

struct Stochastic : StochasticTiling<Stochastic> {
    static constexpr About about = {.id = "stochastic",
                                    .summary = "Tiling without visible repeats, in four samples.",
                                    .author = "Alex",
                                    .hasCorrectedVariant = true};

    /// Dave Hoskins's "Hash without Sine".
    static float4 Hash4(const float2& p) {
        float4 p4 = frac(float4(p, p) * float4(0.1031f, 0.1030f, 0.0973f, 0.1099f));
        p4 += dot(p4, float4(p4.w, p4.z, p4.x, p4.y) + 33.33f);
        const float4 sums = float4(p4.x, p4.x, p4.y, p4.z) + float4(p4.y, p4.z, p4.z, p4.w);
        return frac(sums * float4(p4.z, p4.y, p4.w, p4.x));
    }

    float4 SampleStochastic(const Sampler2D& tex, const float2& uv) const {
        const float2 iuv = floor(uv);
        const float2 fuv = frac(uv);

        const float4 ofa = Hash4(iuv + float2(0.0f, 0.0f));
        const float4 ofb = Hash4(iuv + float2(1.0f, 0.0f));
        const float4 ofc = Hash4(iuv + float2(0.0f, 1.0f));
        const float4 ofd = Hash4(iuv + float2(1.0f, 1.0f));

        const float2 b = smoothstep(0.25f, 0.75f, fuv);

        const float4 cola = sample(tex, uv + ofa.xy());
        const float4 colb = sample(tex, uv + ofb.xy());
        const float4 colc = sample(tex, uv + ofc.xy());
        const float4 cold = sample(tex, uv + ofd.xy());

        return lerp(lerp(cola, colb, b.x), lerp(colc, cold, b.x), b.y);
    }
};

PLUMBLINE_SHADER(Stochastic);

}  // namespace plumbline::shaders::PL_BUILD
