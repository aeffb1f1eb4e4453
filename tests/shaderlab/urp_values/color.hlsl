// Colour spaces, packing and Shader Graph's hashes.
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/Common.hlsl"
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/Color.hlsl"
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/Hashes.hlsl"
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/Packing.hlsl"

void values() {
    EXPECT(SRGBToLinear(float4(0.5, 0.02, 1, 0.5)), 0.214041, 0.001548, 1, 0.5);
    EXPECT(LinearToSRGB(float2(0.214041, 0.001)), 0.5, 0.01292);
    EXPECT(Gamma22ToLinear(0.5), 0.217638);
    EXPECT(RgbToHsv(float3(2, 1, 0)), 0.083333, 0.99995, 2);
    EXPECT(RgbToHsv(float3(2, 0, 1)), 0.916667, 0.99995, 2);
    EXPECT(RgbToHsv(float3(1, 4, 2)), 0.388889, 0.75, 4);
    EXPECT(RgbToHsv(float3(2, 1, 4)), 0.722222, 0.75, 4);
    EXPECT(HsvToRgb(float3(0.722222, 0.75, 4)), 2, 1, 4);
    EXPECT(RGBToYCoCg(float3(1, 0.5, 0)), 0.5, 1.001961, 0.501961);
    EXPECT(YCoCgToRGB(RGBToYCoCg(float3(0.2, 0.7, 0.4))), 0.2, 0.7, 0.4);
    EXPECT(LMSToLinear(LinearToLMS(float3(0.2, 0.7, 0.4))), 0.2, 0.7, 0.4);
    EXPECT(LinearToLogC(0.18).x, 0.391007);
    EXPECT(SoftLight(0.25, float3(0, 0.5, 1)), 0.0625, 0.25, 0.5);
    EXPECT(FastTonemap(float3(3, 1, 0)), 0.75, 0.25, 0);
    EXPECT(NeutralTonemap(0), 0, 0, 0);
    EXPECT(DecodeRGBM(EncodeRGBM(float3(3, 1, 0.5))), 3, 1, 0.5);

    float3 n = float3(2, -3, -6) / 7;
    EXPECT(UnpackNormalScale(float4(0.8, 0.5, 0, 1), 2), 1.2, 0, 0.8);
    EXPECT(UnpackNormal(float4(1, 0.5, 0, 0.8)), 0.6, 0, 0.8);
    EXPECT(UnpackNormalRGB(float4(1, 0, 0.75, 0), 2), 2, -2, 0.5);
    EXPECT(PackNormalOctQuadEncode(n), 0.727273, -0.818182);
    EXPECT(UnpackNormalOctQuadEncode(PackNormalOctQuadEncode(n)) * 7, 2, -3, -6);
    EXPECT(UnpackNormalOctRectEncode(PackNormalOctRectEncode(n)) * 7, 2, -3, -6);
    EXPECT(UnpackNormalHemiOctEncode(PackNormalHemiOctEncode(-n)) * 7, -2, 3, 6);
    EXPECT(PackFloat2To888(float2(0x123, 0xabc) / 4095.0) * 255, 0x23, 0xbc, 0xa1);
    EXPECT(Unpack888ToFloat2(float3(0x23, 0xbc, 0xa1) / 255), 0.071062, 0.671062);
    EXPECT(PackFloatToR8G8(0x1234 / 65535.0) * 255, 0x34, 0x12);
    EXPECT(UnpackFromR8G8B8A8(0x04030201) * 255, 1, 2, 3, 4);
    EXPECT(UnpackFromR11G11B10f(PackToR11G11B10f(float3(1.5, 0.25, 40))), 1.5, 0.25, 40);

    float3 hash;
    Hash_Tchou_2_3_float(float2(3, 5), hash);
    EXPECT(hash, 0.891077, 0.379569, 0.755623);
    Hash_Tchou_3_3_float(float3(3, 5, -2), hash);
    EXPECT(hash, 0.087549, 0.227073, 0.711407);
    Hash_Tchou_2_1_float(float2(3, 5), hash.x);
    EXPECT(hash.x, 0.891077);
    // 1 permutes to 35, and 35 + 2 to 54.
    Hash_LegacyMod_2_1_float(float2(1, 2), hash.x);
    EXPECT(hash.x, -0.365854);
}
