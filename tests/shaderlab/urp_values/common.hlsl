// Arithmetic, bits and the screen.
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/Common.hlsl"
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/GeometricTools.hlsl"

void values() {
    EXPECT(Sq(float2(3, -4)), 9, 16);
    EXPECT(float2(Max3(Sq(2), 7, 4) / 2, Sq(0.5)), 3, 0.25);
    EXPECT(Min3(float2(1, 5), float2(2, 4), float2(3, 6)), 1, 4);
    EXPECT(PositivePow(float2(-4, 9), 0.5), 2, 3);
    EXPECT(SafeDiv(0, 0), 1);
    EXPECT(SafeNormalize(float3(0, 0, 0)), 0, 0, 0);
    EXPECT(float3(CopySign(3, -1), FastSign(-0.0), FastSign(asfloat(0x80000000u), false)), -3, 1, -1);
    EXPECT(RangeRemap(2.0, 6.0, 3.0), 0.25);
    EXPECT(Smootherstep(2, 6, 3), 0.103516);
    EXPECT(Remap01ToHalfTexelCoord(float2(0, 1), 4), 0.125, 0.875);
    EXPECT(RemapHalfTexelCoordTo01(float2(0.375, 0.875), 4), 0.333333, 1);
    EXPECT(float2(FastACos(0.5), FastACos(-1)), 1.047071, 3.141593);
    EXPECT(float2(FastATan(-2), FastAtan2(1, -2)), -1.105805, 2.676602);
    EXPECT(float3(CubeMapFaceID(float3(-3, 2, 1)), CubeMapFaceID(float3(1, 2, 1)), CubeMapFaceID(-1)), 1, 2, 5);
    EXPECT(DirectionToLatLongCoordinate(float3(1, 1, 0)), 0.75, 0.75);
    EXPECT(LatlongToDirectionCoordinate(float2(0.25, 0.25)), -0.707107, -0.707107, 0);
    EXPECT(LatlongToDirectionCoordinate(float2(0, 0.5)), 0, 0, -1);

    float4x4 m = {2, 1, 0, 3, 0, 1, 4, 1, 5, 0, 1, 2, 1, 2, 3, 5};
    EXPECT(mul(Inverse(m), mul(m, float4(1, 2, 3, 4))), 1, 2, 3, 4);
    EXPECT(float2(BitFieldExtract(0xabcd, 4, 8), BitFieldInsert(0xf0, 0x12, 0x34)), 0xbc, 0x14);
    EXPECT(float3(IsPower2(64), IsPower2(65), AnyIsInf(float2(1, FLT_INF))), 1, 0, 1);
    EXPECT(GenerateHashedRandomFloat(7u), 0.066408);
    EXPECT(GenerateHashedRandomFloat(uint2(3, 5)), 0.141110);
    EXPECT(Hash(7), 0.015801);
    EXPECT(InterleavedGradientNoise(float2(1, 2), 0), 0.174251);

    // A projection with the near plane at 1 and the far one at 5, upside down and with depth reversed.
    float4x4 projection = {2, 0, 0, 0, 0, -2, 0, 0, 0, 0, 0.25, 1.25, 0, 0, -1, 0};
    float4 zBuffer = float4(4, 1, 0.8, 0.2);
    EXPECT(ComputeNormalizedDeviceCoordinatesWithZ(float3(0.5, 0.25, -2), projection), 0.75, 0.625, 0.375);
    EXPECT(ComputeViewSpacePosition(float2(0.75, 0.625), 0.375, Inverse(projection)), 0.5, 0.25, 2);
    EXPECT(float2(LinearEyeDepth(0.375, zBuffer), Linear01Depth(0.375, zBuffer)), 2, 0.4);
    EXPECT(GetFullScreenTriangleVertexPosition(1), 3, -1, 1, 1);
    EXPECT(GetFullScreenTriangleTexCoord(2), 0, -1);
    EXPECT(float4(GetQuadTexCoord(1), GetQuadVertexPosition(3).xy), 0, 0, 1, 1);
    EXPECT(ComputeTextureLOD(float2(0.25, 0), float2(0, 0.125), float2(32, 32)), 3);

    float2 times;
    IntersectRaySphere(float3(0, 3, -10), float3(0, 0, 2), 5, times);
    EXPECT(times, 3, 7);
    IntersectRayAABB(float3(-3, 0, 0), float3(2, 0.25, 0), -1, 1, 0, 9, times.x, times.y);
    EXPECT(times, 1, 2);
    EXPECT(IntersectRaySphereSimple(float3(0, 3, 1), float3(0, 0, 1), 5), 3);
    EXPECT(Rotate(float3(1, 0, 0), float3(2, 0, 5), float3(0, 0, 3), HALF_PI), 1, 1, 5);
}
