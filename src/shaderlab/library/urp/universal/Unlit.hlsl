// The lighting model that has no light.
#ifndef UNLIT_INCLUDED
#define UNLIT_INCLUDED
#include "Core.hlsl"
#include "SurfaceData.hlsl"

half4 UniversalFragmentUnlit(InputData input, half3 color, half alpha) {
    return half4(color, alpha);
}

half4 UniversalFragmentUnlit(InputData input, SurfaceData surface) {
    return half4(surface.albedo + surface.emission, surface.alpha);
}

#endif
