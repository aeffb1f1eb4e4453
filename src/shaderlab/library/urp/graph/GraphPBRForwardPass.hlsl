// The forward pass of a lit graph.
#pragma once
#include "GraphVaryings.hlsl"

PackedVaryings vert(Attributes input) { return PackVaryings(BuildVaryings(input)); }

float3 PlumblineGraphNormal(Varyings input, SurfaceDescription graph) {
#if !defined(_NORMALMAP)
    return input.normalWS;
#elif _NORMAL_DROPOFF_OS
    return TransformObjectToWorldNormal(graph.PLUMBLINE_SLOT(NormalOS, Normal));
#elif _NORMAL_DROPOFF_WS
    return graph.PLUMBLINE_SLOT(NormalWS, Normal);
#else
    return mul(
        graph.PLUMBLINE_SLOT(NormalTS, Normal),
        CreateTangentToWorld(input.normalWS, input.tangentWS.xyz, input.tangentWS.w > 0 ? 1 : -1));
#endif
}

half4 frag(PackedVaryings packed) : SV_Target {
    Varyings input = UnpackVaryings(packed);
    SurfaceDescription graph = BuildSurfaceDescription(input);
    half alpha = saturate(PlumblineGraphAlpha(graph));
    SurfaceData surface =
        PlumblineSurface(AlphaModulate(graph.PLUMBLINE_SLOT(BaseColor, Albedo), alpha), alpha);
    surface.emission = graph.Emission;
    surface.smoothness = saturate(graph.Smoothness);
    surface.occlusion = graph.Occlusion;
#if defined(_SPECULAR_SETUP)
    surface.specular = graph.Specular;
#else
    surface.metallic = saturate(graph.Metallic);
#endif
#if defined(_CLEARCOAT)
    surface.clearCoatMask = saturate(graph.CoatMask);
    surface.clearCoatSmoothness = saturate(graph.CoatSmoothness);
#endif

    InputData inputData =
        PlumblineInputData(input.positionCS, input.positionWS, PlumblineGraphNormal(input, graph),
                           SampleSHVertex(input.normalWS), input.fogFactorAndVertexLight.yzw);
    half3 color = UniversalFragmentPBR(inputData, surface).rgb;
    return half4(MixFog(color, inputData.fogCoord), PlumblineGraphOutputAlpha(alpha));
}
