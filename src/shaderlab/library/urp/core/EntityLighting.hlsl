// Decodes baked light: spherical harmonics, reflection cubes and light maps.
#ifndef UNITY_ENTITY_LIGHTING_INCLUDED
#define UNITY_ENTITY_LIGHTING_INCLUDED
#include "Color.hlsl"

// In the packing of Peter-Pike Sloan, "Stupid Spherical Harmonics Tricks", 2008.

real3 SHEvalLinearL0L1(real3 n, real4 red, real4 green, real4 blue) {
    return real3(dot(red, real4(n, 1)), dot(green, real4(n, 1)), dot(blue, real4(n, 1)));
}

real3 SHEvalLinearL1(real3 n, real3 red, real3 green, real3 blue) {
    return mul(real3x3(red, green, blue), n);
}

real3 SHEvalLinearL2(real3 n, real4 red, real4 green, real4 blue, real4 last) {
    real4 products = n.xyzz * n.yzzx;
    return real3(dot(red, products), dot(green, products), dot(blue, products)) +
           last.rgb * (n.x * n.x - n.y * n.y);
}

// Harmonics hold linear light, even in a gamma scene.
float3 PlumblineToSceneColorSpace(float3 light) {
#if defined(UNITY_COLORSPACE_GAMMA)
    return max(1.055 * pow(max(0, light), 0.416666667) - 0.055, 0);
#else
    return light;
#endif
}

float3 SampleSH9(float4 sh[7], float3 n) {
    return PlumblineToSceneColorSpace(SHEvalLinearL0L1(n, sh[0], sh[1], sh[2]) +
                                      SHEvalLinearL2(n, sh[3], sh[4], sh[5], sh[6]));
}

// `format` is a texture's _HDR: a multiplier, an exponent for alpha, and in w whether alpha counts.
real3 DecodeHDREnvironment(real4 texel, real4 format) {
    real alpha = max(1.0 + format.w * (texel.a - 1.0), 0);
    return format.x * PositivePow(alpha, format.y) * texel.rgb;
}

// A desktop's light maps hold plain floats.
#define UNITY_LIGHTMAP_FULL_HDR
#define LIGHTMAP_HDR_MULTIPLIER 1.0
#define LIGHTMAP_HDR_EXPONENT 1.0
#define TEXTURE2D_LIGHTMAP_PARAM TEXTURE2D_PARAM
#define TEXTURE2D_LIGHTMAP_ARGS TEXTURE2D_ARGS
#define SAMPLE_TEXTURE2D_LIGHTMAP SAMPLE_TEXTURE2D

real3 DecodeLightmap(real4 texel, real4 format) { return texel.rgb; }

real3 SampleSingleLightmap(TEXTURE2D_PARAM(map, state), float2 uv, float4 tiling,
                           bool isEncoded = false, real4 format = 1) {
    return map.Sample(state, uv * tiling.xy + tiling.zw).rgb;
}

real3 SampleDirectionalLightmap(TEXTURE2D_PARAM(map, state),
                                TEXTURE2D_PARAM(directions, directionState), float2 uv,
                                float4 tiling, float3 normalWS, bool isEncoded = false,
                                real4 format = 1) {
    real4 direction = directions.Sample(directionState, uv * tiling.xy + tiling.zw);
    real facing = 0.5 + dot(normalWS, direction.xyz - 0.5);
    return SampleSingleLightmap(map, state, uv, tiling) * facing / max(direction.w, 1e-4);
}

#endif
