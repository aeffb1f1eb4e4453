// What stands before a surface shader's own code, CGINCLUDE blocks and all.
#include "UnityCG.cginc"
#include "Lighting.cginc"
#include "CgProbes.cginc"
#if defined(PLUMBLINE_PHYSICALLY_BASED)
#include "UnityPBSLighting.cginc"
#endif
#if !defined(UNITY_PASS_SHADOWCASTER)
#include "AutoLight.cginc"
#endif

// A surface function that writes Normal works in tangent space, and finds the way to world space in
// its Input.
#define INTERNAL_DATA half3 internalSurfaceTtoW0, internalSurfaceTtoW1, internalSurfaceTtoW2;
#if defined(PLUMBLINE_WRITES_NORMAL)
#define WorldNormalVector(from, normal)                                                     \
    fixed3(dot(from.internalSurfaceTtoW0, normal), dot(from.internalSurfaceTtoW1, normal), \
           dot(from.internalSurfaceTtoW2, normal))
#define WorldReflectionVector(from, normal) reflect(from.worldRefl, WorldNormalVector(from, normal))
#else
#define WorldNormalVector(from, normal) normal
#define WorldReflectionVector(from, normal) from.worldRefl
#endif
