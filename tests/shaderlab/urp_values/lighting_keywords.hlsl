// The specular workflow, premultiplied alpha and a clear coat, at the angles of lighting.hlsl.
#define _SPECULAR_SETUP 1
#define _ALPHAPREMULTIPLY_ON 1
#define _CLEARCOAT 1
#define FOG_EXP2 1
#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"

void values() {
    float3 normal = float3(0, 1, 0), view = float3(0.866025, 0.5, 0);
    Light light = (Light)1;
    light.direction = float3(-0.866025, 0.5, 0);

    BRDFData brdf, coat;
    half alpha = 0.5;
    InitializeBRDFData(float3(1, 0.5, 0), 0, float3(0.25, 0.5, 0), 0, alpha, brdf);
    EXPECT(float4(brdf.diffuse, brdf.reflectivity), 0.25, 0.125, 0, 0.5);

    InitializeBRDFDataClearCoat(1, 0, brdf, coat);
    EXPECT(brdf.specular, 0.117035, 0.348153, 0);
    // The coat passes 0.9 of the light, and adds 0.04 of a highlight of 2 / 3.
    EXPECT(LightingPhysicallyBased(brdf, coat, light, normal, view, 1, false), 0.160943, 0.174028, 0.013333);

    // A roughness of 1 / 4 is a Phong exponent of 30, which the coat makes 30 / 1.5^2.
    InitializeBRDFData(1, 0, 0, 0.5, alpha, brdf);
    InitializeBRDFDataClearCoat(1, 0, brdf, coat);
    EXPECT(brdf.roughness, 0.361158);

    EXPECT(MixFogColor(float3(1, 1, 1), float3(0, 1, 17), 2.0), 0.0625, 1, 16);
}
