// Normals and numbers, to and from the channels of a texture.
#ifndef UNITY_PACKING_INCLUDED
#define UNITY_PACKING_INCLUDED
#include "Common.hlsl"

real3 UnpackNormalRGBNoScale(real4 texel) { return texel.rgb * 2.0 - 1.0; }

real3 UnpackNormalRGB(real4 texel, real scale = 1.0) {
    return UnpackNormalRGBNoScale(texel) * real3(scale, scale, 1);
}

real3 UnpackNormalAG(real4 texel, real scale = 1.0) {
    real2 xy = texel.ag * 2.0 - 1.0;
    return real3(xy * scale, max(1.0e-16, sqrt(1.0 - saturate(dot(xy, xy)))));
}

// Alpha times red decodes DXT5nm, BC5 and a plain RGB image alike.
real3 UnpackNormalScale(real4 texel, real scale) {
    return UnpackNormalAG(real4(texel.rgb, texel.a * texel.r), scale);
}

real3 UnpackNormal(real4 texel) { return UnpackNormalScale(texel, 1.0); }
real3 UnpackNormalmapRGorAG(real4 texel, real scale = 1.0) {
    return UnpackNormalScale(texel, scale);
}
real3 UnpackNormalMapRGorAG(real4 texel, real scale = 1.0) {
    return UnpackNormalScale(texel, scale);
}

real3 PackNormalMaxComponent(real3 n) { return 0.5 + 0.5 * n / Max3(abs(n.x), abs(n.y), abs(n.z)); }
real3 UnpackNormalMaxComponent(real3 packed) { return normalize(packed * 2.0 - 1.0); }

// Zina Cigolle and others, "A Survey of Efficient Representations for Independent Unit Vectors",
// 2014.

float2 PackNormalOctQuadEncode(float3 n) {
    n /= max(dot(abs(n), 1.0), 1e-6);
    return n.xy + (n.xy >= 0 ? 1 : -1) * saturate(-n.z);
}

float3 UnpackNormalOctQuadEncode(float2 packed) {
    float z = 1.0 - abs(packed.x) - abs(packed.y);
    return normalize(float3(packed + (packed >= 0 ? 1 : -1) * min(z, 0), z));
}

real2 PackNormalHemiOctEncode(real3 n) { return real2(n.x + n.y, n.x - n.y) / dot(abs(n), 1.0); }

real3 UnpackNormalHemiOctEncode(real2 packed) {
    real2 xy = 0.5 * real2(packed.x + packed.y, packed.x - packed.y);
    return normalize(real3(xy, 1.0 - abs(xy.x) - abs(xy.y)));
}

real2 PackNormalOctRectEncode(real3 n) {
    n /= dot(abs(n), 1.0);
    return real2(CopySign(saturate(0.5 * (1.0 - n.x + n.y)), n.z), n.x + n.y);
}

real3 UnpackNormalOctRectEncode(real2 packed) {
    real x = 0.5 * (1.0 + packed.y) - abs(packed.x);
    real y = packed.y - x;
    return normalize(real3(x, y, CopySign(max(1.0 - abs(x) - abs(y), REAL_EPS), packed.x)));
}

// Whole numbers of a few bits, as fractions.

real PackInt(uint value, uint bits) { return saturate(value / (real)((1u << bits) - 1u)); }
uint UnpackInt(real fraction, uint bits) { return fraction * ((1u << bits) - 1u) + 0.5; }
real PackByte(uint value) { return PackInt(value, 8); }
uint UnpackByte(real fraction) { return UnpackInt(fraction, 8); }
real PackShort(uint value) { return PackInt(value, 16); }
uint UnpackShort(real fraction) { return UnpackInt(fraction, 16); }
uint PackFloatToUInt(real fraction, uint first, uint bits) {
    return UnpackInt(fraction, bits) << first;
}

real UnpackUIntToFloat(uint packed, uint first, uint bits) {
    return PackInt(BitFieldExtract(packed, first, bits), bits);
}

real2 PackFloatToR8G8(real fraction) {
    return (UnpackShort(fraction) >> uint2(0, 8) & 255) / 255.0;
}
real UnpackFloatFromR8G8(real2 texel) {
    return PackShort(UnpackByte(texel.x) + 256 * UnpackByte(texel.y));
}
float4 UnpackFromR8G8B8A8(uint packed) { return (packed >> uint4(0, 8, 16, 24) & 255) / 255.0; }

// Two fractions of 12 bits. The third byte has the top four bits of each.
float3 PackFloat2To888(float2 fractions) {
    uint2 values = fractions * 4095.5;
    return uint3(values & 255, (values.x >> 8) + 16 * (values.y >> 8)) / 255.0;
}

float2 Unpack888ToFloat2(float3 texel) {
    uint3 bytes = texel * 255.5;
    return (bytes.xy + 256 * (bytes.z >> uint2(0, 4) & 15)) / 4095.0;
}

uint PackToR11G11B10f(float3 color) {
    uint3 fields = f32tof16(color) >> uint3(4, 4, 5) & uint3(0x7ff, 0x7ff, 0x3ff);
    return fields.r << 21 | fields.g << 10 | fields.b;
}

float3 UnpackFromR11G11B10f(uint packed) {
    return f16tof32((packed >> uint3(21, 10, 0) & uint3(0x7ff, 0x7ff, 0x3ff)) << uint3(4, 4, 5));
}

#endif
