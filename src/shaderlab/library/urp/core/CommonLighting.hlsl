// Small terms and frames that lighting models share.
#ifndef UNITY_COMMON_LIGHTING_INCLUDED
#define UNITY_COMMON_LIGHTING_INCLUDED
#include "Common.hlsl"

bool IsMatchingLightLayer(uint lightLayers, uint meshLayers) {
    return HasFlag(lightLayers, meshLayers);
}
real ClampNdotV(real NoV) { return max(NoV, 0.0001); }

real DistanceWindowing(real distance2, real scale, real bias) {
    return saturate(bias - Sq(distance2 * scale));
}
real SmoothDistanceWindowing(real distance2, real scale, real bias) {
    return Sq(DistanceWindowing(distance2, scale, bias));
}

real AngleAttenuation(real cosine, real scale, real bias) {
    return saturate(cosine * scale + bias);
}
real SmoothAngleAttenuation(real cosine, real scale, real bias) {
    return Sq(AngleAttenuation(cosine, scale, bias));
}

// Steve McAuley, "Energy-Conserving Wrapped Diffuse", 2011.
real ComputeWrappedDiffuseLighting(real NoL, real wrap) {
    return saturate((NoL + wrap) / Sq(1.0 + wrap));
}

real ComputeWrappedPowerDiffuseLighting(real NoL, real wrap, real power) {
    return pow(saturate((NoL + wrap) / (1.0 + wrap)), power) * (1.0 + power) / (2.0 + 2.0 * wrap);
}

// Waylon Brinck and Andrew Maximov, "The Technical Art of Uncharted 4", 2016.
real ComputeMicroShadowing(real occlusion, real NoL, real strength) {
    return LerpWhiteTo(saturate(NoL + 2.0 * Sq(occlusion) - 1.0), strength);
}

real GetHorizonOcclusion(real3 view, real3 normal, real3 vertexNormal, real fade) {
    return Sq(saturate(1.0 + fade * dot(reflect(-view, normal), vertexNormal)));
}

// Sebastien Lagarde and Charles de Rousiers, "Moving Frostbite to PBR", 2014.
real GetSpecularOcclusionFromAmbientOcclusion(real NoV, real occlusion, real roughness) {
    return saturate(PositivePow(NoV + occlusion, exp2(-1.0 - 16.0 * roughness)) + occlusion - 1.0);
}

// Jorge Jimenez and others, "Practical Realtime Strategies for Accurate Indirect Occlusion", 2016.
real3 GTAOMultiBounce(real visibility, real3 albedo) {
    real3 powers = visibility * real3(Sq(visibility), visibility, 1);
    return max(visibility, albedo * dot(powers, real3(2.0404, -4.7951, 2.7552)) +
                               dot(powers, real3(-0.3324, 0.6417, 0.6903)));
}

void GetBSDFAngle(real3 view, real3 light, real NoL, real NoV, out real LoV, out real NoH,
                  out real LoH, out real inverseLength) {
    LoV = dot(light, view);
    inverseLength = rsqrt(max(2.0 + 2.0 * LoV, FLT_EPS));
    NoH = saturate((NoL + NoV) * inverseLength);
    LoH = saturate((1.0 + LoV) * inverseLength);
}

// Mirrors a normal that faces away from the viewer.
real3 GetViewReflectedNormal(real3 normal, real3 view, out real NoV) {
    NoV = abs(dot(normal, view));
    return normal + view * (2.0 * saturate(-dot(normal, view)));
}

real3x3 GetLocalFrame(real3 z, real3 x) { return real3x3(x, cross(z, x), z); }

// Tom Duff and others, "Building an Orthonormal Basis, Revisited", 2017.
real3x3 GetLocalFrame(real3 z) {
    real side = FastSign(z.z);
    real2 slope = z.xy / (side + z.z);
    return real3x3(side * z.x * real3(slope, 1) - real3(1, 0, 0),
                   z.y * real3(slope, 1) - real3(0, side, 0), z);
}

#endif
