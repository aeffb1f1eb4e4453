// Tent filters for a shadow map. A tent n texels wide touches n + 1, which half as many bilinear
// taps fetch.
#pragma once
#include "Common.hlsl"

// The share of a tent that lies before `x`, which is measured from its peak.
float2 PlumblineTentShare(float2 x, float width) {
    float2 t = clamp(x * (2.0 / width), -1, 1);
    return 0.5 + t - 0.5 * t * abs(t);
}

// `size` is (1 / width, 1 / height, width, height).
#define PLUMBLINE_TENT(name, taps)                                                        \
    void name(float4 size, float2 uv, out real weights[taps * taps],                      \
              out real2 places[taps * taps]) {                                            \
        float2 corner = floor(uv * size.zw + 0.5);                                        \
        float2 shares[taps], texels[taps];                                                \
        for (int tap = 0; tap < taps; ++tap) {                                            \
            float2 middle = corner + (2 * tap + 1 - taps);                                \
            float2 x = middle - uv * size.zw;                                             \
            float2 end = PlumblineTentShare(x + 1, 2 * taps - 1);                         \
            shares[tap] = end - PlumblineTentShare(x - 1, 2 * taps - 1);                  \
            texels[tap] =                                                                 \
                middle - 0.5 + (end - PlumblineTentShare(x, 2 * taps - 1)) / shares[tap]; \
        }                                                                                 \
        for (int i = 0; i < taps * taps; ++i) {                                           \
            weights[i] = shares[i % taps].x * shares[i / taps].y;                         \
            places[i] = float2(texels[i % taps].x, texels[i / taps].y) * size.xy;         \
        }                                                                                 \
    }
PLUMBLINE_TENT(SampleShadow_ComputeSamples_Tent_3x3, 2)
PLUMBLINE_TENT(SampleShadow_ComputeSamples_Tent_5x5, 3)
PLUMBLINE_TENT(SampleShadow_ComputeSamples_Tent_7x7, 4)
