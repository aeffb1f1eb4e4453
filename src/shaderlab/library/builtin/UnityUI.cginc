// For the shaders of a Canvas.
#ifndef UNITY_UI_INCLUDED
#define UNITY_UI_INCLUDED

// 1 inside the rectangle (left, bottom, right, top), and 0 outside.
float UnityGet2DClipping(float2 position, float4 rectangle) {
    return all(position >= rectangle.xy && position <= rectangle.zw);
}

half4 UnityGetUIDiffuseColor(float2 uv, sampler2D colors, sampler2D alphas, half4 added) {
    return half4(tex2D(colors, uv).rgb, tex2D(alphas, uv).r) + added;
}

// Unity fits two polynomials to the sRGB curve. This is the curve.
half3 UIGammaToLinear(half3 x) { return x <= 0.04045 ? x / 12.92 : pow((x + 0.055) / 1.055, 2.4); }

#endif
