// There is no screen-space occlusion, which leaves a material's own.
#ifndef AMBIENT_OCCLUSION_INCLUDED
#define AMBIENT_OCCLUSION_INCLUDED
#include "Core.hlsl"
#include "SurfaceData.hlsl"

struct AmbientOcclusionFactor {
    half indirectAmbientOcclusion;
    half directAmbientOcclusion;
};

half SampleAmbientOcclusion(float2 screenUV) { return 1; }
AmbientOcclusionFactor GetScreenSpaceAmbientOcclusion(float2 screenUV) {
    return (AmbientOcclusionFactor)1;
}

AmbientOcclusionFactor CreateAmbientOcclusionFactor(float2 screenUV, half occlusion) {
    AmbientOcclusionFactor factor = {min(1.0, occlusion), 1};
    return factor;
}

AmbientOcclusionFactor CreateAmbientOcclusionFactor(InputData input, SurfaceData surface) {
    return CreateAmbientOcclusionFactor(input.normalizedScreenSpaceUV, surface.occlusion);
}

#endif
