// The terms of lighting models, and blends of normals.
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/Common.hlsl"
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/EntityLighting.hlsl"
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/ImageBasedLighting.hlsl"
#include "Packages/com.unity.render-pipelines.core/ShaderLibrary/NormalSurfaceGradient.hlsl"

void values() {
    EXPECT(F_Schlick(float3(0.04, 0.5, 1), 0.5), 0.07, 0.515625, 1);
    EXPECT(float2(F_FresnelDielectric(1.5, 1), IorToFresnel0(1.5)), 0.04, 0.04);
    // At Brewster's angle only the perpendicular half is reflected: (5 / 13)^2 / 2.
    EXPECT(F_FresnelDielectric(1.5, 0.554700), 0.073964);
    EXPECT(D_GGX(1, 0.5), 1.273240);
    EXPECT(D_GGX(0.8, 0.5), 0.294295);
    EXPECT(D_GGXAniso(0.6, 0, 0.8, 0.5, 0.25), 0.588591);
    EXPECT(V_SmithJointGGX(0.5, 1, 0.5), 0.430501);
    EXPECT(V_SmithJointGGXApprox(0.5, 1, 0.5), 0.4);
    EXPECT(G_MaskingSmithGGX(0.5, 0.5), 0.861002);
    EXPECT(DV_SmithJointGGX(0.8, 0.5, 1, 0.5), 0.126694);
    EXPECT(DV_SmithJointGGXAniso(0.6, 0, 0.8, 0, 0, 1, 0.866025, 0, 0.5, 0.5, 0.5), 0.126694);
    EXPECT(DisneyDiffuseNoPI(0.5, 0.5, 0.5, 1), 1.026809);
    EXPECT(D_CharlieNoPI(0.6, 0.5), 1.28);
    EXPECT(D_KajiyaKay(float3(1, 0, 0), float3(-0.6, 0.8, 0), 2).x, 0.162975);

    EXPECT(PerceptualRoughnessToMipmapLevel(0.5), 4.05);
    EXPECT(MipmapLevelToPerceptualRoughness(4.05), 0.5);
    EXPECT(VarianceToRoughness(RoughnessToVariance(0.3)), 0.3);
    EXPECT(GTAOMultiBounce(0.5, 1).x, 0.8979);
    EXPECT(GetLocalFrame(float3(0.6, 0, 0.8))[0], -0.8, 0, 0.6);
    EXPECT(GetLocalFrame(float3(0, 0.6, -0.8))[1], 0, 0.8, 0.6);
    EXPECT(DecodeHDREnvironment(float4(1, 2, 3, 0.5), float4(8, 2, 0, 1)), 2, 4, 6);

    // Two tilts about one axis add their angles. Across each other, the detail keeps its y.
    EXPECT(BlendNormalRNM(float3(0.6, 0, 0.8), float3(0.6, 0, 0.8)), 0.96, 0, 0.28);
    EXPECT(BlendNormalRNM(float3(0.6, 0, 0.8), float3(0, 0.6, 0.8)), 0.48, 0.6, 0.64);
    EXPECT(BlendNormalWorldspaceRNM(float3(0, 0.8, 0.6), float3(0.6, 0.8, 0), float3(0, 1, 0)), 0.48, 0.64, 0.6);
    EXPECT(BlendNormal(float3(0.6, 0, 0.8), float3(-0.6, 0, 0.8)), 0, 0, 1);
    EXPECT(ComputeTriplanarWeights(float3(-0.6, 0, 0.8)), 0.228571, 0, 0.771429);
    EXPECT(SurfaceGradientFromPerturbedNormal(float3(0, 0, 1), float3(0.6, 0, 0.8)), -0.75, 0, 0);
    EXPECT(UnpackDerivativeNormalRGorAG(float4(0.8, 0.5, 0, 1), 2), -1.5, 0);

    float4 sh[7] = {1, 2, 3, 4, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 0, 0, 0, 0, 0, 0, 1, 0};
    EXPECT(SampleSH9(sh, float3(0.6, 0, 0.8)), 7, 4.84, 0.36);
}
