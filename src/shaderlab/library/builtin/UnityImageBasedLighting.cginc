// Reading a reflection cube, whose mips hold ever rougher reflections.
#ifndef UNITY_IMAGE_BASED_LIGHTING_INCLUDED
#define UNITY_IMAGE_BASED_LIGHTING_INCLUDED
#include "UnityStandardBRDF.cginc"

struct Unity_GlossyEnvironmentData {
    half roughness;  // Perceptual.
    half3 reflUVW;
};

Unity_GlossyEnvironmentData UnityGlossyEnvironmentSetup(half smoothness, half3 viewDir,
                                                        half3 normal, half3 f0) {
    Unity_GlossyEnvironmentData lobe = {SmoothnessToPerceptualRoughness(smoothness),
                                        reflect(-viewDir, normal)};
    return lobe;
}

half perceptualRoughnessToMipmapLevel(half perceptual) {
    return perceptual * UNITY_SPECCUBE_LOD_STEPS;
}
half mipmapLevelToPerceptualRoughness(half level) { return level / UNITY_SPECCUBE_LOD_STEPS; }

half3 Unity_GlossyEnvironment(UNITY_ARGS_TEXCUBE(cube), half4 decoding, half3 direction,
                              half perceptual) {
    half level = perceptualRoughnessToMipmapLevel(perceptual * (1.7 - 0.7 * perceptual));
    return DecodeHDR(UNITY_SAMPLE_TEXCUBE_LOD(cube, direction, level), decoding);
}

half3 Unity_GlossyEnvironment(UNITY_ARGS_TEXCUBE(cube), half4 decoding,
                              Unity_GlossyEnvironmentData lobe) {
    return Unity_GlossyEnvironment(UNITY_PASS_TEXCUBE(cube), decoding, lobe.reflUVW,
                                   lobe.roughness);
}

#endif
