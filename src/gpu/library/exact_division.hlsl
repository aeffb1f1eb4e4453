// Correctly rounded division and square root, with denormals flushed. Vulkan lets a device be a few
// ULP off, so its answer is only an estimate, which an integer remainder then corrects. The
// remainders are small, so 32 bits hold them even where the products wrap.

#if !defined(PL_DEVICE_ROUNDS_DIVISION)

// In ULP. Tests ask for an error, to stand in for a device that is less precise than theirs.
int plEstimateError(uint bits) {
#if defined(PL_PERTURBS_ESTIMATES)
    return int(bits % 13) - 6;
#else
    return 0;
#endif
}

int plBiasedExponent(uint bits) { return int(bits >> 23) & 0xff; }
int plSignificand(uint bits) { return int(bits & 0x7fffff) | 0x800000; }

[device] float plDivide(float a, float b) {
    uint aBits = asuint(a) & ~plSignBit;
    uint bBits = asuint(b) & ~plSignBit;
    int divisor = plSignificand(bBits);
    int shift = plSignificand(aBits) < divisor ? 1 : 0;
    int dividend = plSignificand(aBits) << shift;

    int quotient = int(float(dividend) / float(divisor) * 8388608.0) + plEstimateError(aBits ^ bBits >> 3);
    quotient += int(float((dividend << 23) - quotient * divisor) / float(divisor));
    int twiceRemainder = 2 * ((dividend << 23) - quotient * divisor);
    quotient += twiceRemainder > divisor ? 1 : twiceRemainder < -divisor ? -1 : 0;

    // The quotient's leading bit adds one to the exponent, or two if it has rounded up to 2^24.
    int exponent =
        plBiasedExponent(aBits) - plBiasedExponent(bBits) - shift + 126 + (quotient >> 23);
    uint bits = exponent < 1     ? 0u
                : exponent > 254 ? plInfinityBits
                                 : uint(exponent << 23 | (quotient & 0x7fffff));
    bool vanishes = aBits < 0x800000 || bBits == plInfinityBits;
    bool overflows = bBits < 0x800000 || aBits == plInfinityBits;
    bool isNan = (vanishes && overflows) || max(aBits, bBits) > plInfinityBits;
    bits = vanishes ? 0u : overflows ? plInfinityBits : bits;
    return asfloat(isNan ? plNanBits : bits | ((asuint(a) ^ asuint(b)) & plSignBit));
}

[device] float plSqrt(float x) {
    uint xBits = asuint(x);
    int exponent = plBiasedExponent(xBits) - 127;
    int radicand = plSignificand(xBits) << (exponent & 1);

    int root = int(sqrt(float(radicand) * 8388608.0)) + plEstimateError(xBits);
    root += int(float((radicand << 23) - root * root) / float(2 * root));
    int remainder = (radicand << 23) - root * root;
    root += remainder > root ? 1 : remainder <= -root ? -1 : 0;

    uint bits = uint((((exponent >> 1) + 126) << 23) + root);
    bits = xBits < plInfinityBits ? bits : xBits == plInfinityBits ? xBits : plNanBits;
    return asfloat(exponent == -127 ? xBits & plSignBit : bits);
}

#endif
