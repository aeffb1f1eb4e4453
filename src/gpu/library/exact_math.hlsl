// The operations of src/ir/operations.h that a device may round differently, and the series of
// src/hlsl/transcendental.h, operation for operation.

float plMin(float a, float b) { return b < a || isnan(a) ? b : a; }
float plMax(float a, float b) { return b > a || isnan(a) ? b : a; }
float plSaturate(float x) { return plBounded(x, 0, 1); }
float plRsqrt(float x) { return 1 / sqrt(x); }
float plUintToFloat(uint x) { return (int)(x >> 16) * 65536.0 + (int)(x & 0xffff); }

float plFrac(float x) {
    float fraction = x - floor(x);
    return fraction >= 1 ? asfloat(0x3f7fffffu) : fraction;
}

float plPowerOfTwo(int exponent) { return asfloat((exponent + 127) << 23); }

float plExp2(float x) {
    float inRange = plBounded(x, -126, 128);
    float whole = round(inRange);
    float f = inRange - whole;
    float tail = 0.00961812911 + f * (0.00133335581 + f * (1.54035304e-4 + f * 1.52527338e-5));
    float fraction = 1 + f * (0.693147181 + f * (0.240226507 + f * (0.0555041087 + f * tail)));
    int exponent = plWhole(whole);
    int firstHalf = exponent >> 1;
    float result = fraction * plPowerOfTwo(firstHalf) * plPowerOfTwo(exponent - firstHalf);
    return x >= -126 ? result : isnan(x) ? asfloat(plNanBits) : 0;
}

float plLog2OfPositive(float x) {
    const int rootHalf = 0x3f3504f3;
    int offset = (asint(x) & 0x7fffffff) - rootHalf;
    float f = asfloat((offset & 0x7fffff) + rootHalf) - 1;
    float s = f / (2 + f);
    float z = s * s;
    float r = z * (0.666666667 + z * (0.4 + z * (0.285714286 + z * 0.222222222)));
    return float(offset >> 23) + (f - s * (f - r)) * 1.44269504;
}

float plLog2(float x) {
    float ofPositive = plLog2OfPositive(x);
    return x > 0 ? (x < asfloat(plInfinityBits) ? ofPositive : x)
                 : asfloat(x == 0 ? plSignBit | plInfinityBits : plNanBits);
}

float plPow(float x, float y) { return plExp2(y * plLog2(x)); }

// A number in x, and its rounding error in y.
float2 plMinus(float2 a, float b) {
    float difference = a.x - b;
    float taken = a.x - difference;
    return float2(difference, a.y + ((a.x - (difference + taken)) + (taken - b)));
}

float2 plReduceAngle(float x, float n) {
    float coarse = x - n * (201.0 / 128.0) - n * (15.0 / 32768.0) - n * (218.0 / 8388608.0);
    float2 fine = plMinus(float2(coarse, 0), n * (162.0 / 2147483648.0));
    fine = plMinus(fine, n * (33.0 / 549755813888.0));
    fine = plMinus(fine, n * (104.0 / 140737488355328.0));
    return plMinus(float2(fine.x, 0), n * 5.39030286e-15 - fine.y);
}

float plSine(float x, float quarterTurns) {
    float n = round(x * 0.636619772);
    float2 angle = plReduceAngle(x, n);
    float a = angle.x;
    float z = a * a;
    float halfZ = 0.5 * z;
    float nearOne = 1 - halfZ;

    float odd = -0.166666667 + z * (8.33333333e-3 + z * (-1.98412698e-4 + z * 2.75573192e-6));
    float even = 0.0416666667 + z * (-1.38888889e-3 + z * (2.48015873e-5 + z * -2.75573192e-7));
    float sinAngle = a + (a * z * odd + angle.y * nearOne);
    float cosAngle = nearOne + (((1 - nearOne) - halfZ) + (z * z * even - a * angle.y));

    float turned = n + quarterTurns;
    float quadrant = turned - 4 * floor(turned * 0.25);
    float magnitude = quadrant == 1 || quadrant == 3 ? cosAngle : sinAngle;
    float result = plBounded(quadrant >= 2 ? -magnitude : magnitude, -1, 1);
    return abs(x) < asfloat(plInfinityBits) ? result : asfloat(plNanBits);
}

float plSin(float x) { return plSine(x, 0); }
float plCos(float x) { return plSine(x, 1); }
