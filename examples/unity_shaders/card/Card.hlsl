// What the card's window and its foil share. The card is a quad, 1 wide and 1.4 high.
#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"

struct Varyings {
    float4 positionCS : SV_POSITION;
    float2 place : TEXCOORD0;  // On the card, from its middle.
    float3 view : TEXCOORD1;   // Towards the camera, in the card's own axes.
};

Varyings vert(float3 positionOS : POSITION) {
    const float3 size = float3(1, 1.4, 1);
    float3 toCamera = TransformWorldToObject(GetCameraPositionWS()) - positionOS;
    Varyings output = {TransformObjectToHClip(positionOS), positionOS.xy * size.xy,
                       toCamera * size};
    return output;
}

// The distance inside the card's rounded edge.
float Inset(float2 place) {
    float2 corner = abs(place) - float2(0.42, 0.62);
    return 0.08 - length(max(corner, 0)) - min(max(corner.x, corner.y), 0);
}

// The nearest of some scattered points: the distance to it in cells, and a random number of its
// own.
float2 Scatter(float2 cells) {
    uint2 seed = (int2)floor(cells);
    float3 random = {GenerateHashedRandomFloat(uint3(seed, 0)),
                     GenerateHashedRandomFloat(uint3(seed, 1)),
                     GenerateHashedRandomFloat(uint3(seed, 2))};
    return float2(distance(frac(cells), 0.2 + 0.6 * random.xy), random.z);
}
