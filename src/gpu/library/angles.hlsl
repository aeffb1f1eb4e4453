// The inverse and hyperbolic functions of src/hlsl/transcendental.h, operation for operation. No
// Direct3D device has an instruction for them, so native mode builds them the same way.

float plArctangent(float t) {
    bool isHigh = t > 0.414213562;
    float a = isHigh ? (t - 1) / (t + 1) : t;
    float z = a * a;
    float tail = -0.0909090909 + z * (0.0769230769 + z * (-0.0666666667 + z * 0.0588235294));
    float odd = -0.333333333 + z * (0.2 + z * (-0.142857143 + z * (0.111111111 + z * tail)));
    float rest = a * z * odd;
    return isHigh ? 0.785398185 + (a + (rest - 2.18556941e-8)) : a + rest;
}

float plAtan2(float y, float x) {
    bool isSteep = abs(y) > abs(x);
    float low = isSteep ? abs(x) : abs(y);
    float high = isSteep ? abs(y) : abs(x);
    float inOctant = plArctangent(low == high ? (low == 0 ? 0.0 : 1.0) : low / high);
    float inQuadrant = isSteep ? 1.57079637 - (inOctant + 4.37113883e-8) : inOctant;
    float inHalf = x < 0 ? 3.14159274 - (inQuadrant + 8.74227766e-8) : inQuadrant;
    return y < 0 ? -inHalf : inHalf;
}

float plOtherLeg(float x) { return sqrt((1 - x) * (1 + x)); }
float plAsin(float x) { return atan2(x, plOtherLeg(x)); }
float plAcos(float x) { return atan2(plOtherLeg(x), x); }

float plHalfExponential(float x) { return exp2(abs(x) * 1.44269504 - 1); }

float plSmallSinh(float x) {
    float z = x * x;
    float tail = 1.98412698e-4 + z * (2.75573192e-6 + z * 2.50521084e-8);
    return x + x * z * (0.166666667 + z * (8.33333333e-3 + z * tail));
}

float plSinh(float x) {
    float large = plHalfExponential(x) - 0.25 / plHalfExponential(x);
    return abs(x) < 1 ? plSmallSinh(x) : x < 0 ? -large : large;
}

float plCosh(float x) { return plHalfExponential(x) + 0.25 / plHalfExponential(x); }

float plTanh(float x) {
    float small = plSmallSinh(x);
    float large = 1 - 2 / (exp2(abs(x) * 2.88539008) + 1);
    return abs(x) < 1 ? small / sqrt(1 + small * small) : x < 0 ? -large : large;
}
