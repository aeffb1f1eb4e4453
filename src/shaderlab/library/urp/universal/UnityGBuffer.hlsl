// For the deferred renderer's pass. That is never drawn, but its code often shares a file with code
// that is.
#ifndef UNIVERSAL_GBUFFERUTIL_INCLUDED
#define UNIVERSAL_GBUFFERUTIL_INCLUDED
#include "Lighting.hlsl"

#define kLightingInvalid -1
#define kLightingLit 1
#define kLightingSimpleLit 2

struct FragmentOutput {
    half4 GBuffer0 : SV_Target0;  // Albedo.
    half4 GBuffer1 : SV_Target1;  // Specular colour and occlusion.
    half4 GBuffer2 : SV_Target2;  // Normal and smoothness.
    half4 GBuffer3 : SV_Target3;  // Indirect light.
};

FragmentOutput BRDFDataToGbuffer(BRDFData brdf, InputData input, half smoothness, half3 indirect,
                                 half occlusion = 1) {
    FragmentOutput output = {half4(brdf.albedo, 0), half4(brdf.specular, occlusion),
                             half4(input.normalWS, smoothness), half4(indirect, 1)};
    return output;
}

FragmentOutput SurfaceDataToGbuffer(SurfaceData surface, InputData input, half3 indirect,
                                    int model) {
    BRDFData brdf = (BRDFData)0;
    brdf.albedo = surface.albedo;
    brdf.specular = surface.specular;
    return BRDFDataToGbuffer(brdf, input, surface.smoothness, indirect, surface.occlusion);
}

#endif
