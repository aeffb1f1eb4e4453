// Names and numbers of arguments from releases other than URP 14.
#define EVALUATE_SH_VERTEX 1
#include "Packages/com.unity.render-pipelines.lightweight/ShaderLibrary/Lighting.hlsl"
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/DebugMipmapStreamingMacros.hlsl"

UNITY_TEXTURE_STREAMING_DEBUG_VARS;

void values() {
    float3 up = float3(0, 1, 0), two = 9, four = 9, five = 9;
    OUTPUT_SH(up, two);
    OUTPUT_SH(0, up, up, four);
    OUTPUT_SH4(0, up, up, five, unused);
    EXPECT(float3(distance(two, SampleSH(up)), distance(two, four), distance(two, five)), 0, 0, 0);
    EXPECT(SAMPLE_GI(unused, float3(1, 2, 3), up), 1, 2, 3);
    EXPECT(SAMPLE_GI(unused, unused, float3(1, 2, 3), up), 1, 2, 3);

    // With a normal of 0, only the ambient light and the emission are left.
    InputData input = (InputData)0;
    input.bakedGI = 2;
    EXPECT(LightweightFragmentBlinnPhong(input, float3(1, 2, 3), 0, 32, 1, 0.5), 3, 5, 7, 0.5);
    EXPECT(ApplyShadowClamping(float4(1, 2, 3, 1)), 1, 2, 1, 1);
    EXPECT(Remap(2, 4, 10, 20, 5), 25);
    EXPECT(float2(VERSION_GREATER_EQUAL(10, 5), VERSION_LOWER(10, 5)), 1, 0);
}
