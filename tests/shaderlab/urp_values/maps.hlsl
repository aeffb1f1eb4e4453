// Functions that read a texture. _Ramp's value is u.
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/Common.hlsl"
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/Filtering.hlsl"
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/ParallaxMapping.hlsl"
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/Shadow/ShadowSamplingTent.hlsl"
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/Texture.hlsl"

TEXTURE2D(_Ramp);
SAMPLER(sampler_Ramp);
float4 _Ramp_TexelSize, _Ramp_ST;

struct PerPixelHeightDisplacementParam {
    float2 uv;
};

float ComputePerPixelHeightDisplacement(float2 offset, float lod, PerPixelHeightDisplacementParam at) {
    return SAMPLE_TEXTURE2D_LOD(_Ramp, sampler_Ramp, at.uv + offset, lod).r;
}

#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/PerPixelDisplacement.hlsl"

void values() {
    EXPECT(ParallaxMapping(TEXTURE2D_ARGS(_Ramp, sampler_Ramp), float3(3, 0, 4), 0.1, 0.75), 0.012295, 0);
    EXPECT(GetViewDirectionTangentSpace(float4(0, 2, 0, -1), float3(0, 0, 2), float3(1, 2, 3)), 2, 2, 3);

    // The ray's height is 1 - t, and the surface's is 0.4 + t / 2.
    PerPixelHeightDisplacementParam at = {0.4, 0.5};
    float height;
    float2 offset = ParallaxOcclusionMapping(0, 5, 8, float3(-1, 0, 2), at, height);
    EXPECT(float3(offset, height), 0.2, 0, 0.6);

    UnityTexture2D map = UnityBuildTexture2DStruct(_Ramp);
    UnitySamplerState state = UnityBuildSamplerStateStruct(sampler_Ramp);
    EXPECT(SAMPLE_TEXTURE2D_LOD(map, state, map.GetTransformedUV(0.25), 0).r, 0.25);
    EXPECT(float2(tex2Dlod(map, float4(0.75, 0, 0, 0)).r, map.texelSize.z), 0.75, 64);
    EXPECT(SampleTexture2DBicubic(_Ramp, sampler_Ramp, 0.3, _Ramp_TexelSize.zwxy, 1, 0).r, 0.3);

    // At a corner of four texels, a tent 3 wide covers 1, 8, 8 and 1 eighteenths of a row, and one 5
    // wide covers 1, 8, 16, 16, 8 and 1 fiftieths.
    float4 size = float4(1, 1, 1, 1);
    float four[4], nine[9];
    float2 fourPlaces[4], ninePlaces[9];
    SampleShadow_ComputeSamples_Tent_3x3(size, float2(10, 20), four, fourPlaces);
    EXPECT(float3(four[1], fourPlaces[1]), 0.25, 10.611111, 19.388889);
    SampleShadow_ComputeSamples_Tent_5x5(size, float2(10, 20), nine, ninePlaces);
    EXPECT(float3(nine[3], ninePlaces[3]), 0.1152, 8.388889, 20);
}
