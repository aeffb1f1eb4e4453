// Bumps as gradients, which add: Morten Mikkelsen, "Surface Gradient-Based Bump Mapping Framework",
// 2020.
#pragma once
#include "Common.hlsl"

real3 SurfaceGradientFromTBN(real2 slope, real3 tangent, real3 bitangent) {
    return slope.x * tangent + slope.y * bitangent;
}

real3 SurfaceGradientFromVolumeGradient(real3 normal, real3 gradient) {
    return gradient - normal * dot(normal, gradient);
}

real3 SurfaceGradientFromPerturbedNormal(real3 normal, real3 bumped) {
    return SurfaceGradientFromVolumeGradient(normal, -bumped) /
           max(abs(dot(normal, bumped)), REAL_EPS);
}

real3 SurfaceGradientFromTriplanarProjection(real3 normal, real3 weights, real2 side, real2 top,
                                             real2 front) {
    real3 gradient = weights.x * real3(0, side.yx) + weights.y * real3(top.x, 0, top.y) +
                     weights.z * real3(front, 0);
    return SurfaceGradientFromVolumeGradient(normal, gradient);
}

real3 SurfaceGradientResolveNormal(real3 normal, real3 gradient) {
    return SafeNormalize(normal - gradient);
}

real2 ConvertTangentSpaceNormalToHeightMapGradient(real2 xy, real inverseZ, real scale) {
    return -xy * (inverseZ * scale);
}

real3 SurfaceGradientFromTangentSpaceNormalAndFromTBN(real3 normalTS, real3 tangent,
                                                      real3 bitangent, real scale = 1.0) {
    return SurfaceGradientFromTBN(-normalTS.xy * (scale / max(normalTS.z, REAL_EPS)), tangent,
                                  bitangent);
}

real2 UnpackDerivativeNormalRGB(real4 texel, real scale = 1.0) {
    return (1.0 - 2.0 * texel.rg) * (scale / max(2.0 * texel.b - 1.0, REAL_EPS));
}

real2 UnpackDerivativeNormalAG(real4 texel, real scale = 1.0) {
    real2 downhill = 1.0 - 2.0 * texel.ag;
    return downhill * (scale * rsqrt(max(1.0 - dot(downhill, downhill), HALF_MIN_SQRT)));
}

real2 UnpackDerivativeNormalRGorAG(real4 texel, real scale = 1.0) {
    return UnpackDerivativeNormalAG(real4(texel.rgb, texel.a * texel.r), scale);
}
