// What triplanar and biplanar share: textures projected along the world's axes, lit by URP.
#ifndef PLUMBLINE_PLANAR_INCLUDED
#define PLUMBLINE_PLANAR_INCLUDED

struct Attributes {
    float4 positionOS : POSITION;
    float3 normalOS : NORMAL;
};

struct Varyings {
    float4 positionCS : SV_POSITION;
    float3 positionWS : TEXCOORD0;
    float3 normalWS : TEXCOORD1;
};

Varyings vert(Attributes input) {
    VertexPositionInputs position = GetVertexPositionInputs(input.positionOS.xyz);
    Varyings output;
    output.positionCS = position.positionCS;
    output.positionWS = position.positionWS;
    output.normalWS = TransformObjectToWorldNormal(input.normalOS);
    return output;
}

// Each plane's normal n in world space, given the surface's, N.
#if defined(PLUMBLINE_CORRECTED)  // D24, D25
float3 FromPlaneX(float3 n, float3 N) { return float3(n.z * N.x, n.y + N.y, n.x + N.z); }
float3 FromPlaneY(float3 n, float3 N) { return float3(n.x + N.x, n.z * N.y, n.y + N.z); }
float3 FromPlaneZ(float3 n, float3 N) { return float3(n.x + N.x, n.y + N.y, n.z * N.z); }
float3 FinishNormal(float3 weightedSum, float3 N) { return normalize(weightedSum); }
#else
float3 FromPlaneX(float3 n, float3 N) { return float3(n.z * sign(N.x), n.y, n.x * sign(N.x)); }
float3 FromPlaneY(float3 n, float3 N) { return float3(n.x, n.z * sign(N.y), n.y * sign(N.y)); }
float3 FromPlaneZ(float3 n, float3 N) { return float3(n.x, n.y, n.z * sign(N.z)); }
float3 FinishNormal(float3 weightedSum, float3 N) { return normalize(weightedSum + N); }
#endif

float4 Shade(float3 positionWS, float3 normalWS, float3 albedo) {
    InputData inputData = (InputData)0;
    inputData.positionWS = positionWS;
    inputData.normalWS = normalWS;
    inputData.viewDirectionWS = GetWorldSpaceNormalizeViewDir(positionWS);
    inputData.shadowCoord = TransformWorldToShadowCoord(positionWS);

    SurfaceData surface = (SurfaceData)0;
    surface.albedo = albedo;
    surface.alpha = 1.0;
    surface.smoothness = _Smoothness;
    surface.metallic = _Metallic;
#if defined(PLUMBLINE_CORRECTED)  // D23
    inputData.bakedGI = SampleSH(normalWS);
    surface.occlusion = 1.0;
#endif
    return UniversalFragmentPBR(inputData, surface);
}

#endif
