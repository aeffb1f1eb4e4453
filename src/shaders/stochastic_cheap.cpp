// Alex's SampleStochasticCheap, which the listing never calls: two offset copies, chosen by a hash.
#include "shaders/stochastic_tiling.h"

namespace plumbline::shaders::PL_BUILD {

struct StochasticCheap : StochasticTiling<StochasticCheap> {
    static constexpr About about = {.id = "stochastic_cheap",
                                    .summary = "Tiling with fewer visible repeats, in two samples.",
                                    .author = "Alex",
                                    .hasCorrectedVariant = true};

    static Float hash(const float2& cell) {
        return frac(sin(dot(cell, float2(127.1f, 311.7f))) * 43758.5453f);
    }

    static Float valueNoise(const float2& p) {
        const float2 cell = floor(p);
        const float2 blend = smoothstep(0.0f, 1.0f, frac(p));
        const Float below = lerp(hash(cell), hash(cell + float2(1.0f, 0.0f)), blend.x);
        const Float above =
            lerp(hash(cell + float2(0.0f, 1.0f)), hash(cell + float2(1.0f, 1.0f)), blend.x);
        return lerp(below, above, blend.y);
    }

    float4 SampleStochastic(const Sampler2D& tex, const float2& uv) const {
        const Float k = corrected() ? valueNoise(uv * 0.1f) : hash(floor(uv * 0.1f));  // D28
        watch("k", k);
        const Float index = k * 8.0f;
        const Float fi = floor(index);
        const Float ff = frac(index);

        const float2 offA = sin(float2(3.0f, 7.0f) * (fi + 0.0f));
        const float2 offB = sin(float2(3.0f, 7.0f) * (fi + 1.0f));

        const float4 colA = sample(tex, uv + offA);
        const float4 colB = sample(tex, uv + offB);
        return lerp(colA, colB, smoothstep(0.2f, 0.8f, ff));
    }
};

PLUMBLINE_SHADER(StochasticCheap);

}  // namespace plumbline::shaders::PL_BUILD
