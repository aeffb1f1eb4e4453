// Stands in for the render pipeline core's Color.hlsl.
#pragma once
#include "Common.hlsl"

float Luminance(float3 color) { return dot(color, float3(0.2126729, 0.7151522, 0.0721750)); }
float Luminance(float4 color) { return Luminance(color.rgb); }

float3 HsvToRgb(float3 hsv) {
    float3 p = abs(frac(hsv.x + float3(1.0, 2.0 / 3.0, 1.0 / 3.0)) * 6.0 - 3.0);
    return hsv.z * lerp((float3)1.0, saturate(p - 1.0), hsv.y);
}
