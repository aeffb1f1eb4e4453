// Transfer functions, colour spaces and tone curves.
#ifndef UNITY_COLOR_INCLUDED
#define UNITY_COLOR_INCLUDED
#include "Common.hlsl"

// A curve applies to each channel but alpha.
#define PLUMBLINE_CURVE(name, formula)              \
    real name(real c) { return formula; }           \
    real2 name(real2 c) { return formula; }         \
    real3 name(real3 c) { return formula; }         \
    real4 name(real4 c) { return real4(name(c.rgb), c.a); }

PLUMBLINE_CURVE(Gamma20ToLinear, c * c)
PLUMBLINE_CURVE(LinearToGamma20, sqrt(c))
PLUMBLINE_CURVE(Gamma22ToLinear, pow(abs(c), 2.2))
PLUMBLINE_CURVE(LinearToGamma22, pow(abs(c), 1.0 / 2.2))
PLUMBLINE_CURVE(SRGBToLinear, c <= 0.04045 ? c / 12.92 : pow(abs(c + 0.055) / 1.055, 2.4))
PLUMBLINE_CURVE(LinearToSRGB, c <= 0.0031308 ? c * 12.92 : 1.055 * pow(abs(c), 1.0 / 2.4) - 0.055)
// Ian Taylor, "sRGB Approximations for HLSL", 2012.
PLUMBLINE_CURVE(FastSRGBToLinear, c * (0.012522878 + c * (0.682171111 + c * 0.305306011)))
PLUMBLINE_CURVE(FastLinearToSRGB, saturate(1.055 * pow(abs(c), 0.416666667) - 0.055))

real Luminance(real3 color) { return dot(color, real3(0.2126729, 0.7151522, 0.0721750)); }
real Luminance(real4 color) { return Luminance(color.rgb); }

real3 Desaturate(real3 color, real saturation) {
    return lerp(Avg3(color.r, color.g, color.b), color, saturation);
}

// Hue runs from 0 to 1. The 0.0001 keeps greys and black from dividing by 0.
real3 RgbToHsv(real3 c) {
    real value = Max3(c.r, c.g, c.b);
    real chroma = value - Min3(c.r, c.g, c.b);
    real2 turn = c.r == value   ? real2(c.g >= c.b ? 0 : 1, c.g - c.b)
                 : c.g == value ? real2(1.0 / 3.0, c.b - c.r)
                                : real2(2.0 / 3.0, c.r - c.g);
    return real3(turn.x + turn.y / (6.0 * chroma + 0.0001), chroma / (value + 0.0001), value);
}

real3 HsvToRgb(real3 hsv) {
    real3 ramp = abs(frac(hsv.x + real3(1.0, 2.0 / 3.0, 1.0 / 3.0)) * 6.0 - 3.0);
    return hsv.z * lerp((real3)1.0, saturate(ramp - 1.0), hsv.y);
}

real RotateHue(real hue, real low, real high) {
    return hue + (hue < low ? high : hue > high ? -high : 0);
}

#define YCOCG_CHROMA_BIAS (128.0 / 255.0)

real3 RGBToYCoCg(real3 c) {
    real purple = 0.25 * (c.r + c.b);
    return real3(0.5 * c.g + purple,
                 real2(0.5 * (c.r - c.b), 0.5 * c.g - purple) + YCOCG_CHROMA_BIAS);
}

real3 YCoCgToRGB(real3 c) {
    real2 chroma = c.yz - YCOCG_CHROMA_BIAS;
    return c.x + chroma.x * real3(1, 0, -1) + chroma.y * real3(-1, 1, -1);
}

// The responses of the three cones, for white balance.
float3 LinearToLMS(float3 c) {
    return c.r * float3(0.390405, 0.0708416, 0.0231082) +
           c.g * float3(0.549941, 0.963172, 0.128021) +
           c.b * float3(0.00892632, 0.00135775, 0.936245);
}

float3 LMSToLinear(float3 c) {
    return c.x * float3(2.85847, -0.210182, -0.041812) + c.y * float3(-1.62879, 1.1582, -0.118169) +
           c.z * float3(-0.024891, 0.000324281, 1.06867);
}

float3 xyYtoXYZ(float3 c) { return float3(c.xy, 1.0 - c.x - c.y) * (c.z / c.y); }
float2 XYZtoxy(float3 c) { return c.xy / (c.x + c.y + c.z); }

// The logarithmic part of ARRI's Log C at an exposure index of 1000.
float3 LinearToLogC(float3 c) {
    return 0.386036 + 0.244161 * log10(max(5.555556 * c + 0.047996, 0));
}
float3 LogCToLinear(float3 c) {
    return (pow(10.0, (c - 0.386036) / 0.244161) - 0.047996) / 5.555556;
}

float3 SoftLight(float3 base, float3 blend) {
    return base + (2.0 * blend - 1.0) * (blend >= 0.5 ? sqrt(base) - base : base - base * base);
}

// Brian Karis's reversible form of Reinhard's curve.
real3 FastTonemap(real3 c, real weight = 1) { return c * (weight / (1.0 + Max3(c.r, c.g, c.b))); }
real4 FastTonemap(real4 c, real weight = 1) { return real4(FastTonemap(c.rgb, weight), c.a); }
real3 FastTonemapInvert(real3 c) { return c / (1.0 - Max3(c.r, c.g, c.b)); }
real4 FastTonemapInvert(real4 c) { return real4(FastTonemapInvert(c.rgb), c.a); }

// John Hable's filmic curve.
float3 NeutralCurve(float3 x, real a, real b, real c, real d, real e, real f) {
    return (x * (a * x + c * b) + d * e) / (x * (a * x + b) + d * f) - e / f;
}

real3 NeutralTonemap(real3 color) {
    real3 white = NeutralCurve(5.3, 0.2, 0.29, 0.24, 0.272, 0.02, 0.3);
    return NeutralCurve(color / white, 0.2, 0.29, 0.24, 0.272, 0.02, 0.3) / white;
}

// `shape` is (1 / size, size - 1).
real3 ApplyLut3D(TEXTURE3D_PARAM(table, state), float3 color, float2 shape) {
    return table.SampleLevel(state, (color * shape.y + 0.5) * shape.x, 0).rgb;
}

// The slices lie side by side, and `shape` is (1 / width, 1 / height, height - 1).
real3 ApplyLut2D(TEXTURE2D_PARAM(table, state), float3 color, float3 shape) {
    float3 texel = color * shape.z;
    float2 nextSlice = float2(shape.y, 0);
    float2 uv = (texel.xy + 0.5) * shape.xy + floor(texel.z) * nextSlice;
    return lerp(table.SampleLevel(state, uv, 0).rgb,
                table.SampleLevel(state, uv + nextSlice, 0).rgb, frac(texel.z));
}

static const float kRGBMRange = 8.0;

half4 EncodeRGBM(half3 color) {
    color /= kRGBMRange;
    half multiplier = ceil(max(Max3(color.r, color.g, color.b), 1e-5) * 255) / 255;
    return half4(color / multiplier, multiplier);
}

half3 DecodeRGBM(half4 texel) { return texel.rgb * texel.a * kRGBMRange; }

#endif
