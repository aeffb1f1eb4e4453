// A cubic B-spline from four bilinear samples: Christian Sigg and Markus Hadwiger, "Fast
// Third-Order Texture Filtering", GPU Gems 2.
#ifndef UNITY_FILTERING_INCLUDED
#define UNITY_FILTERING_INCLUDED
#include "Common.hlsl"

// `t` is the place between the middle two of four texels, and the offsets are from the first of
// those.
void BicubicFilter(float2 t, out float2 weights[2], out float2 offsets[2]) {
    float2 s = 1.0 - t;
    float2 second = 2.0 / 3.0 + t * t * (0.5 * t - 1.0);
    float2 fourth = t * t * t / 6.0;
    weights[0] = s * s * s / 6.0 + second;
    weights[1] = 1.0 - weights[0];
    offsets[0] = second / weights[0] - 1.0;
    offsets[1] = fourth / weights[1] + 1.0;
}

// `size` is (width, height, 1 / width, 1 / height).
float4 SampleTexture2DBicubic(TEXTURE2D_PARAM(map, state), float2 uv, float4 size, float2 lastUV,
                              uint eye) {
    float2 texel = uv * size.xy - 0.5;
    float2 weights[2], offsets[2];
    BicubicFilter(frac(texel), weights, offsets);
    float4 sum = 0;
    for (int tap = 0; tap < 4; ++tap) {
        float2 at = floor(texel) + 0.5 + float2(offsets[tap % 2].x, offsets[tap / 2].y);
        float weight = weights[tap % 2].x * weights[tap / 2].y;
        sum += weight * map.SampleLevel(state, min(at * size.zw, lastUV), 0);
    }
    return sum;
}

#endif
