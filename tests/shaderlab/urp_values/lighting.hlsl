// URP's lighting models in the metallic workflow. The light and the view are 60 degrees either side
// of the normal, so N.H is 1 and the other cosines are 0.5.
#define _SPECULAR_COLOR 1
#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"

void values() {
    float3 normal = float3(0, 1, 0), view = float3(0.866025, 0.5, 0);
    Light light = (Light)1;
    light.direction = float3(-0.866025, 0.5, 0);
    light.color = float3(1, 2, 4);

    BRDFData brdf;
    half alpha = 1;
    InitializeBRDFData(float3(1, 0.5, 0), 0.5, 0, 0, alpha, brdf);
    EXPECT(brdf.diffuse, 0.48, 0.24, 0);
    EXPECT(float4(brdf.specular, brdf.grazingTerm), 0.52, 0.27, 0.02, 0.52);
    // At roughness 1, the highlight is 1 / (0.25 * 6).
    EXPECT(DirectBRDFSpecular(brdf, normal, light.direction, view), 0.666653);
    EXPECT(LightingPhysicallyBased(brdf, light, normal, view), 0.41333, 0.42, 0.026666);
    EXPECT(LightingPhysicallyBased(brdf, light, normal, view, true), 0.24, 0.24, 0);
    EXPECT(EnvironmentBRDF(brdf, 2, 1, 0.5), 1.22, 0.6775, 0.135);

    InputData input = (InputData)0;
    input.normalWS = normal;
    input.viewDirectionWS = normal;
    SurfaceData surface = (SurfaceData)0;
    surface.albedo = 0.5;
    surface.specular = 0.25;
    surface.smoothness = 0.1;
    // Seen from above, N.H is cos(30), and the exponent is 4.
    EXPECT(CalculateBlinnPhong(light, input, surface), 0.390625, 0.78125, 1.5625);

    EXPECT(DistanceAttenuation(4, half2(1.0 / 16, 0)), 0.219727);
    EXPECT(DistanceAttenuation(17, half2(1.0 / 16, 0)), 0);
    EXPECT(AngleAttenuation(normal, view, half2(4, -1.5)), 0.25);
    EXPECT(BoxProjectedCubemapDirection(float3(1, 2, 0.5), 1, float4(0, 1, 0, 1), -5, 5), 3, 4, 2);
    EXPECT(float2(OutputAlpha(0.25, true), OutputAlpha(0.25, false)), 0.25, 1);
    EXPECT(MixFog(float3(1, 2, 3), 0.0), 1, 2, 3);
}
