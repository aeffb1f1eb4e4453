// Normal maps and colours, as URP reads them on the desktop.
#pragma once

#include "plumbline/hlsl/intrinsics.h"

namespace plumbline::urp::inline PL_BUILD {

using namespace hlsl;

/// Ignores blue, and does not normalise. Alpha times red reads DXT5nm and plain RGB maps alike.
inline float3 UnpackNormalScale(const float4& packed, const Float& scale) {
    const float2 xy = float2(packed.a() * packed.r(), packed.g()) * 2.0f - 1.0f;
    const Float z = max(1e-16f, sqrt(1.0f - saturate(dot(xy, xy))));
    return {xy * scale, z};
}

inline float3 UnpackNormal(const float4& packed) { return UnpackNormalScale(packed, 1.0f); }

inline Float Luminance(const float3& rgb) {
    return dot(rgb, float3(0.2126729f, 0.7151522f, 0.0721750f));
}

inline float3 HsvToRgb(const float3& hsv) {
    const float3 ramp = abs(frac(hsv.x + float3(1.0f, 2.0f / 3.0f, 1.0f / 3.0f)) * 6.0f - 3.0f);
    return hsv.z * lerp(float3(1.0f), saturate(ramp - 1.0f), hsv.y);
}

}  // namespace plumbline::urp::inline PL_BUILD
