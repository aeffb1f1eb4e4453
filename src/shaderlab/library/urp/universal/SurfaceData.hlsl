// What URP's lighting is told about a material.
#ifndef UNIVERSAL_SURFACE_DATA_INCLUDED
#define UNIVERSAL_SURFACE_DATA_INCLUDED

struct SurfaceData {
    half3 albedo;
    half3 specular;
    half metallic;
    half smoothness;
    half3 normalTS;
    half3 emission;
    half occlusion;
    half alpha;
    half clearCoatMask;
    half clearCoatSmoothness;
};

// For the older functions, which take a surface's parts one by one.
SurfaceData PlumblineSurface(half3 albedo, half alpha, half3 emission = 0, half3 specular = 0,
                             half smoothness = 1, half metallic = 0, half occlusion = 1) {
    SurfaceData surface = {albedo, specular, metallic, smoothness, half3(0, 0, 1),
                           emission, occlusion, alpha, 0, 1};
    return surface;
}

#endif
