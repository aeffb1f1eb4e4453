// The part of UnityCG.cginc that keeps colours, normals and numbers in texels.

#if defined(UNITY_COLORSPACE_GAMMA)
bool IsGammaSpace() { return true; }
#define unity_ColorSpaceGrey fixed4(0.5, 0.5, 0.5, 0.5)
#define unity_ColorSpaceDouble fixed4(2, 2, 2, 2)
#define unity_ColorSpaceDielectricSpec half4(0.220916301, 0.220916301, 0.220916301, 1 - 0.220916301)
#define unity_ColorSpaceLuminance half4(0.22, 0.707, 0.071, 0)
#else
bool IsGammaSpace() { return false; }
#define unity_ColorSpaceGrey fixed4(0.214041144, 0.214041144, 0.214041144, 0.5)
#define unity_ColorSpaceDouble fixed4(4.5947938, 4.5947938, 4.5947938, 2)
#define unity_ColorSpaceDielectricSpec half4(0.04, 0.04, 0.04, 1 - 0.04)
#define unity_ColorSpaceLuminance half4(0.0396819152, 0.45802179, 0.00609653955, 1)
#endif

half Luminance(half3 color) { return dot(color, unity_ColorSpaceLuminance.rgb); }
half LinearRgbToLuminance(half3 color) { return dot(color, half3(0.2126729, 0.7151522, 0.072175)); }

// The sRGB curve, which Unity continues past 1 with a gamma of 2.2.
float GammaToLinearSpaceExact(float x) {
    return x <= 0.04045 ? x / 12.92 : x < 1 ? pow((x + 0.055) / 1.055, 2.4) : pow(x, 2.2);
}

float LinearToGammaSpaceExact(float x) {
    if (x <= 0.0031308) return 12.92 * max(x, 0);
    return x < 1 ? 1.055 * pow(x, 0.4166667) - 0.055 : pow(x, 0.45454545);
}

// Ian Taylor, 2012, "sRGB Approximations for HLSL".
half3 GammaToLinearSpace(half3 x) {
    return x * (x * (x * 0.305306011 + 0.682171111) + 0.012522878);
}
half3 LinearToGammaSpace(half3 x) { return max(1.055 * pow(max(x, 0), 0.416666667) - 0.055, 0); }

// High dynamic range. `decoding` is a texture's NAME_HDR: a factor, an exponent for alpha, and in w
// whether alpha counts.

#define LIGHTMAP_RGBM_SCALE 5.0
#define EMISSIVE_RGBM_SCALE 97.0

half4 UnityEncodeRGBM(half3 color, float range) {
    float3 scaled = color * (1 / range);
    float brightest = max(max(scaled.r, scaled.g), max(scaled.b, 0.02));
    float multiplier = ceil(brightest * 255) / 255;
    return half4(scaled / multiplier, multiplier);
}

half3 DecodeLightmapRGBM(half4 texel, half4 decoding) {
    return decoding.x * (IsGammaSpace() ? texel.a : pow(texel.a, decoding.y)) * texel.rgb;
}

half3 DecodeHDR(half4 texel, half4 decoding) {
    return DecodeLightmapRGBM(half4(texel.rgb, decoding.w * (texel.a - 1) + 1), decoding);
}

half3 DecodeHDR(half4 texel, half4 decoding, int isGamma) {
    return isGamma ? decoding.x * (decoding.w * (texel.a - 1) + 1) * texel.rgb
                   : DecodeHDR(texel, decoding);
}

half4 unity_Lightmap_HDR, unity_DynamicLightmap_HDR;

half3 DecodeLightmap(fixed4 texel) { return texel.rgb; }
half3 DecodeLightmap(fixed4 texel, half4 decoding) { return texel.rgb; }
half3 DecodeLightmapDoubleLDR(fixed4 texel, half4 decoding) { return decoding.x * texel.rgb; }

half3 DecodeRealtimeLightmap(fixed4 texel) {
    return pow(unity_DynamicLightmap_HDR.x * texel.a * texel.rgb, unity_DynamicLightmap_HDR.y);
}

half3 DecodeDirectionalLightmap(half3 color, fixed4 direction, half3 normal) {
    return color * (dot(normal, direction.xyz - 0.5) + 0.5) / max(direction.w, 1e-4);
}

// Normal maps. x is in red or in alpha, and the other of the two is 1.

half3 PlumblineUnitNormal(half2 xy) { return half3(xy, sqrt(1 - saturate(dot(xy, xy)))); }

fixed3 UnpackNormalWithScale(fixed4 texel, float scale) {
    return PlumblineUnitNormal((half2(texel.r * texel.a, texel.g) * 2 - 1) * scale);
}
fixed3 UnpackNormal(fixed4 texel) { return UnpackNormalWithScale(texel, 1); }
fixed3 UnpackNormalmapRGorAG(fixed4 texel) { return UnpackNormal(texel); }
fixed3 UnpackNormalDXT5nm(fixed4 texel) { return PlumblineUnitNormal(texel.ag * 2 - 1); }

// A number from 0 up to 1, as digits in base 255.

float4 EncodeFloatRGBA(float x) {
    float4 digits = frac(x * float4(1, 255, 65025, 16581375));
    return digits - digits.yzww * (1.0 / 255);
}

float2 EncodeFloatRG(float x) {
    float2 digits = frac(x * float2(1, 255));
    return float2(digits.x - digits.y * (1.0 / 255), digits.y);
}

float DecodeFloatRGBA(float4 digits) { return dot(digits, 1 / float4(1, 255, 65025, 16581375)); }
float DecodeFloatRG(float2 digits) { return dot(digits, 1 / float2(1, 255)); }

float4 PackHeightmap(float height) { return height; }
float UnpackHeightmap(float4 texel) { return texel.r; }

// A view-space normal, by stereographic projection: Aras Pranckevicius, 2009, "Compact Normal
// Storage for Small G-Buffers".
#define PLUMBLINE_STEREOGRAPHIC_RANGE 1.7777

float2 EncodeViewNormalStereo(float3 normal) {
    return normal.xy / (normal.z + 1) / PLUMBLINE_STEREOGRAPHIC_RANGE * 0.5 + 0.5;
}

float3 DecodeViewNormalStereo(float4 texel) {
    float2 onPlane = texel.xy * (2 * PLUMBLINE_STEREOGRAPHIC_RANGE) - PLUMBLINE_STEREOGRAPHIC_RANGE;
    float scale = 2 / (dot(onPlane, onPlane) + 1);
    return float3(scale * onPlane, scale - 1);
}

float4 EncodeDepthNormal(float depth, float3 normal) {
    return float4(EncodeViewNormalStereo(normal), EncodeFloatRG(depth));
}

void DecodeDepthNormal(float4 texel, out float depth, out float3 normal) {
    depth = DecodeFloatRG(texel.zw);
    normal = DecodeViewNormalStereo(texel);
}
