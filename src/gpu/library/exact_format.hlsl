// Rounding to the target's format: src/raster/target_format.cpp. The numbers are ColorFormat's.
static const int plRgba16f = 1, plR11g11b10 = 2, plRgba8 = 3;

// To a float with five bits of exponent and `fraction` bits after the point, towards zero.
uint plToSmallFloat(uint size, uint fraction) {
    uint exponent = size >> 23;
    uint dropped = 23 - fraction + (exponent < 113 ? 113 - exponent : 0);
    uint finite = dropped > 23 ? 0 : min(size, 0x477fffffu) >> dropped << dropped;
    return exponent == 255 ? size : finite;
}

float plToSignedHalf(float x) {
    return asfloat(plToSmallFloat(asuint(x) & ~plSignBit, 10) | asuint(x) & plSignBit);
}

float plToUnsignedFloat(float x, uint fraction) {
    uint size = asuint(x) & ~plSignBit;
    return asfloat(size != asuint(x) && size <= plInfinityBits ? 0 : plToSmallFloat(size, fraction));
}

// For each 8-bit value, a row holds the least float that rounds to it and the float that it stands
// for: for colour, and then for alpha.
float4 plToBytes(float4 color, uint bytesRow) {
    uint4 bytes = 0;
    float4 value = 0;
    for (uint bit = 128; bit > 0; bit >>= 1) {
        uint4 next = bytes | bit;
        float2 r = asfloat(plLoadRow(PL_BINS, bytesRow + next.r).xy);
        float2 g = asfloat(plLoadRow(PL_BINS, bytesRow + next.g).xy);
        float2 b = asfloat(plLoadRow(PL_BINS, bytesRow + next.b).xy);
        float2 a = asfloat(plLoadRow(PL_BINS, bytesRow + next.a).zw);
        bool4 reaches = color >= float4(r.x, g.x, b.x, a.x);
        bytes = reaches ? next : bytes;
        value = reaches ? float4(r.y, g.y, b.y, a.y) : value;
    }
    return value;
}

float4 plRounded(float4 c, int format, uint bytesRow) {
    if (format == plRgba16f)
        c = float4(plToSignedHalf(c.r), plToSignedHalf(c.g), plToSignedHalf(c.b), plToSignedHalf(c.a));
    if (format == plR11g11b10)
        c = float4(plToUnsignedFloat(c.r, 6), plToUnsignedFloat(c.g, 6), plToUnsignedFloat(c.b, 5), 1);
    if (format == plRgba8) c = plToBytes(c, bytesRow);
    return c;
}
