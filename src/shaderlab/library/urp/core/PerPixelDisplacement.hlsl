// Parallax occlusion mapping: Natalya Tatarchuk, "Dynamic Parallax Occlusion Mapping with
// Approximate Soft Shadows", 2006. The includer defines PerPixelHeightDisplacementParam and
// ComputePerPixelHeightDisplacement, and may include this again under another POM_NAME_ID.

#ifndef POM_USER_DATA_PARAMETERS
#define POM_USER_DATA_PARAMETERS
#endif
#ifndef POM_USER_DATA_ARGUMENTS
#define POM_USER_DATA_ARGUMENTS
#endif
#define PLUMBLINE_HEIGHT_AT(offset) \
    ComputePerPixelHeightDisplacement(offset, lod, surface POM_USER_DATA_ARGUMENTS)

#ifdef POM_NAME_ID
real2 CALL_MERGE_NAME(ParallaxOcclusionMapping, POM_NAME_ID)
#else
real2 ParallaxOcclusionMapping
#endif
    (real lod, real fadeLod, int steps, real3 viewTS, PerPixelHeightDisplacementParam surface,
     out real height POM_USER_DATA_PARAMETERS) {
    real drop = 1.0 / steps;
    real2 stride = drop * (viewTS.xy / -viewTS.z);

    // Two points of the ray, each as its height and the surface's height there.
    real2 offset = stride;
    real2 above = real2(1, PLUMBLINE_HEIGHT_AT((real2)0));
    real2 below = real2(1.0 - drop, PLUMBLINE_HEIGHT_AT(offset));
    for (int taken = 0; taken < steps && !(below.y > below.x); ++taken) {
        above = below;
        offset += stride;
        below = real2(above.x - drop, PLUMBLINE_HEIGHT_AT(offset));
    }

    // Up to three secants close in on the crossing.
    for (int secant = 0; secant < 3; ++secant) {
        real gapAbove = above.x - above.y;
        real gapBelow = below.x - below.y;
        real ray = (above.x * gapBelow - below.x * gapAbove) / (gapBelow - gapAbove);
        offset = (1.0 - ray) * stride * steps;
        height = PLUMBLINE_HEIGHT_AT(offset);
        if (abs(ray - height) <= 0.01) break;
        if (ray < height) {
            below = real2(ray, height);
        } else {
            above = real2(ray, height);
        }
    }
    return offset * (1.0 - saturate(lod - fadeLod));
}
