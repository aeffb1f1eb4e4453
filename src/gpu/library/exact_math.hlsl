// The intrinsics of include/plumbline/hlsl/intrinsics.h and src/hlsl/transcendental.h, operation
// for operation. The SPIR-V rewrite calls the plExact functions, one component at a time.

uint plExactZero() { return plZero; }

// A constant that the driver cannot fold into what is done with it.
float plHidden(const float x) { return asfloat(asuint(x) ^ plZero); }

float plExactMin(const float a, const float b) { return b < a || isnan(a) ? b : a; }
float plExactMax(const float a, const float b) { return b > a || isnan(a) ? b : a; }
float plExactClamp(const float x, const float low, const float high) {
    return plExactMin(plExactMax(x, low), high);
}

// NaN gives `low`.
float plBounded(const float x, const float low, const float high) {
    return x > low ? (x < high ? x : high) : low;
}

// The compiler turns saturate() into clamp(), which would keep a -0.
float plSaturate(const float x) { return plBounded(x, 0, 1); }
float2 plSaturate(const float2 x) { return x > 0 ? (x < 1 ? x : 1) : 0; }
float3 plSaturate(const float3 x) { return x > 0 ? (x < 1 ? x : 1) : 0; }
float4 plSaturate(const float4 x) { return x > 0 ? (x < 1 ? x : 1) : 0; }
#define saturate plSaturate

float plExactFrac(const float x) {
    float fraction = x - floor(x);
    return fraction >= 1 ? asfloat(0x3f7fffffu) : fraction;
}

// Through an integer, since lavapipe makes `x < 0 ? -1.0 : 0.0` give -0.
float plExactSign(const float x) { return float((x > 0 ? 1 : x < 0 ? -1 : 0) ^ asint(plZero)); }
float plExactStep(const float edge, const float x) { return plHidden(x >= edge ? 1.0 : 0.0); }
float plExactSqrt(const float x) { return plDeviceSqrt(x); }
float plExactRsqrt(const float x) { return plHidden(1) / plDeviceSqrt(x); }
float plExactFmod(const float x, const float y) { return x - y * trunc(x / y); }
float plExactMad(const float a, const float b, const float c) { return a * b + c; }
float plExactLerp(const float a, const float b, const float t) { return a + t * (b - a); }
float plExactRadians(const float angle) { return angle * 0.0174532925; }
float plExactDegrees(const float angle) { return angle * 57.2957795; }

float plExactSmoothstep(const float from, const float to, const float x) {
    float t = plSaturate((x - from) / (to - from));
    return t * t * (3 - 2 * t);
}

// Conversions saturate, and NaN gives 0 (D3D11.3 sections 22.13.3 and 22.13.4).
int plExactToInt(const float x) {
    int inRange = int(plBounded(x, -2147483648.0, 2147483520.0));
    return isnan(x) ? 0 : x >= 2147483648.0 ? 0x7fffffff : inRange;
}

uint plExactToUint(const float x) {
    return x >= 4294967296.0 ? 0xffffffffu : uint(plBounded(x, 0, 4294967040.0));
}

float plPowerOfTwo(const int exponent) { return asfloat((exponent + 127) << 23); }

float plExactExp2(const float x) {
    float inRange = plBounded(x, -126, 128);
    float whole = round(inRange);
    float f = inRange - whole;
    float tail = 0.00961812911 + f * (0.00133335581 + f * (1.54035304e-4 + f * 1.52527338e-5));
    float fraction = 1 + f * (0.693147181 + f * (0.240226507 + f * (0.0555041087 + f * tail)));
    int exponent = int(whole);
    int firstHalf = exponent >> 1;
    float result = fraction * plPowerOfTwo(firstHalf) * plPowerOfTwo(exponent - firstHalf);
    return x >= -126 ? result : isnan(x) ? asfloat(plNanBits) : 0;
}

float plLog2OfPositive(const float x) {
    const int rootHalf = 0x3f3504f3;
    int offset = (asint(x) & 0x7fffffff) - rootHalf;
    float f = asfloat((offset & 0x7fffff) + rootHalf) - 1;
    float s = f / (2 + f);
    float z = s * s;
    float r = z * (0.666666667 + z * (0.4 + z * (0.285714286 + z * 0.222222222)));
    return float(offset >> 23) + (f - s * (f - r)) * 1.44269504;
}

float plExactLog2(const float x) {
    float ofPositive = plLog2OfPositive(x);
    return x > 0 ? (x < asfloat(plInfinityBits) ? ofPositive : x)
                 : asfloat(x == 0 ? plSignBit | plInfinityBits : plNanBits);
}

float plExactPow(const float x, const float y) { return plExactExp2(y * plExactLog2(x)); }
float plExactExp(const float x) { return plExactExp2(x * 1.44269504); }
float plExactLog(const float x) { return plExactLog2(x) * 0.693147181; }

// A number in x, and its rounding error in y.
float2 plMinus(const float2 a, const float b) {
    float difference = a.x - b;
    float taken = a.x - difference;
    return float2(difference, a.y + ((a.x - (difference + taken)) + (taken - b)));
}

float2 plReduceAngle(const float x, const float n) {
    float coarse = x - n * (201.0 / 128.0) - n * (15.0 / 32768.0) - n * (218.0 / 8388608.0);
    float2 fine = plMinus(float2(coarse, plHidden(0)), n * (162.0 / 2147483648.0));
    fine = plMinus(fine, n * (33.0 / 549755813888.0));
    fine = plMinus(fine, n * (104.0 / 140737488355328.0));
    return plMinus(float2(fine.x, plHidden(0)), n * 5.39030286e-15 - fine.y);
}

float plSine(const float x, const float quarterTurns) {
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

float plExactSin(const float x) { return plSine(x, 0); }
float plExactCos(const float x) { return plSine(x, 1); }
float plExactTan(const float x) { return plSine(x, 0) / plSine(x, 1); }
