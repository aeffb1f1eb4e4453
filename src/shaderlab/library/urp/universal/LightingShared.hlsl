// What several stand-ins share. It has a file of its own because a shader's edited copy of any of
// Unity's files keeps our version of that file out.
#pragma once
#include "Common.hlsl"
#include "SurfaceData.hlsl"

#if defined(_CLEARCOAT) || defined(_CLEARCOATMAP)
#define PLUMBLINE_HAS_COAT true
#else
#define PLUMBLINE_HAS_COAT false
#endif

#if defined(_SPECULARHIGHLIGHTS_OFF)
#define PLUMBLINE_HAS_HIGHLIGHTS false
#else
#define PLUMBLINE_HAS_HIGHLIGHTS true
#endif

half PlumblineFresnel(half3 normal, half3 view) { return Pow4(1.0 - saturate(dot(normal, view))); }

// The share of light that gets through the coat.
half PlumblineUnderCoat(half mask, half fresnel) { return 1.0 - mask * (0.04 + 0.96 * fresnel); }

SurfaceData PlumblineSurface(half3 albedo, half alpha, half3 emission = 0, half3 specular = 0,
                             half smoothness = 1, half metallic = 0, half occlusion = 1) {
    SurfaceData surface = (SurfaceData)0;
    surface.albedo = albedo;
    surface.alpha = alpha;
    surface.emission = emission;
    surface.specular = specular;
    surface.smoothness = smoothness;
    surface.metallic = metallic;
    surface.occlusion = occlusion;
    surface.normalTS = half3(0, 0, 1);
    surface.clearCoatSmoothness = 1;
    return surface;
}
