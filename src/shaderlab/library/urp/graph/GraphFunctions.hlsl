// The Shader Graph package's own functions. This includes no other stand-in, so that it can serve
// Unity's real URP files when a scene's include_dirs lack that package.
#ifndef UNITY_GRAPHFUNCTIONS_INCLUDED
#define UNITY_GRAPHFUNCTIONS_INCLUDED

#define SHADERGRAPH_OBJECT_POSITION UNITY_MATRIX_M._14_24_34

// Generated code reads the facing only in the fragment stage, and here both stages share one text.
#if defined(VARYINGS_NEED_CULLFACE)
#define SHADER_STAGE_FRAGMENT
#endif

bool IsGammaSpace() {
#if defined(UNITY_COLORSPACE_GAMMA)
    return true;
#else
    return false;
#endif
}

float4 ComputeScreenPos(float4 positionCS, float ySign) {
    return float4(positionCS.xy * float2(0.5, 0.5 * ySign) + 0.5 * positionCS.w, positionCS.zw);
}

// The last component of each key is its place.
struct Gradient {
    int type;
    int colorsLength;
    int alphasLength;
    float4 colors[8];
    float2 alphas[8];
};

#define PLUMBLINE_KEYS(T, key) \
    T key##0, T key##1, T key##2, T key##3, T key##4, T key##5, T key##6, T key##7

Gradient NewGradient(int type, int colors, int alphas, PLUMBLINE_KEYS(float4, color),
                     PLUMBLINE_KEYS(float2, alpha)) {
    Gradient gradient = {type, colors, alphas, PLUMBLINE_KEYS(, color), PLUMBLINE_KEYS(, alpha)};
    return gradient;
}

// Bjorn Ottosson, "A perceptual color space for image processing", 2020.

float3 LinearToOklab(float3 color) {
    const float3x3 toCones = {0.4122214708, 0.5363325363, 0.0514459929,
                              0.2119034982, 0.6806995451, 0.1073969566,
                              0.0883024619, 0.2817188376, 0.6299787005};
    const float3x3 toLab = {0.2104542553, 0.7936177850, -0.0040720468,
                            1.9779984951, -2.4285922050, 0.4505937099,
                            0.0259040371, 0.7827717662, -0.8086757660};
    return mul(toLab, pow(mul(toCones, color), 1.0 / 3.0));
}

float3 OklabToLinear(float3 lab) {
    const float3x3 toRoots = {1, 0.3963377774, 0.2158037573,
                              1, -0.1055613458, -0.0638541728,
                              1, -0.0894841775, -1.2914855480};
    const float3x3 toColor = {4.0767416621, -3.3077115913, 0.2309699292,
                              -1.2684380046, 2.6097574011, -0.3413193965,
                              -0.0041960863, -0.7034186147, 1.7076147010};
    float3 roots = mul(toRoots, lab);
    return mul(toColor, roots * roots * roots);
}

#endif
