// Where, and in which mip, a rough surface reads a reflection cube.
#ifndef UNITY_IMAGE_BASED_LIGHTING_HLSL_INCLUDED
#define UNITY_IMAGE_BASED_LIGHTING_HLSL_INCLUDED
#include "BSDF.hlsl"
#include "CommonLighting.hlsl"
#include "CommonMaterial.hlsl"

#ifndef UNITY_SPECCUBE_LOD_STEPS
#define UNITY_SPECCUBE_LOD_STEPS 6
#endif

real PerceptualRoughnessToMipmapLevel(real perceptual, uint lastLevel = UNITY_SPECCUBE_LOD_STEPS) {
    return perceptual * (1.7 - 0.7 * perceptual) * lastLevel;
}

real MipmapLevelToPerceptualRoughness(real level) {
    return saturate((1.7 - sqrt(2.89 - 2.8 * saturate(level / UNITY_SPECCUBE_LOD_STEPS))) / 1.4);
}

float3 ComputeViewFacingNormal(float3 view, float3 tangent) {
    return Orthonormalize(view, tangent);
}

// Steve McAuley, "Rendering the World of Far Cry 4", 2015.
real3 GetAnisotropicModifiedNormal(real3 grain, real3 normal, real3 view, real anisotropy) {
    return NLerp(normal, ComputeViewFacingNormal(view, grain), anisotropy);
}

void GetGGXAnisotropicModifiedNormalAndRoughness(real3 bitangent, real3 tangent, real3 normal,
                                                 real3 view, real anisotropy, real perceptual,
                                                 out real3 bentNormal, out real bentPerceptual) {
    real stretch = abs(anisotropy) * saturate(1.5 * sqrt(perceptual));
    bentNormal =
        GetAnisotropicModifiedNormal(anisotropy < 0 ? tangent : bitangent, normal, view, stretch);
    bentPerceptual = perceptual * saturate(1.2 - abs(anisotropy));
}

// A rough surface's lobe leans from the mirror direction towards the normal.
real3 GetSpecularDominantDir(real3 normal, real3 mirrored, real perceptual, real NoV) {
    real gloss = 1.0 - Sq(perceptual);
    return lerp(normal, mirrored,
                (sqrt(gloss) + Sq(perceptual)) * saturate(gloss * (gloss + Sq(NoV))));
}

#endif
