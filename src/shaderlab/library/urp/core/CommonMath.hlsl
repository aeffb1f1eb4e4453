// The part of Unity's Common.hlsl that is arithmetic.
#pragma once

TEMPLATE_1_REAL(Sq, x, return x * x)
PLUMBLINE_WIDTHS(PLUMBLINE_UNARY, int, Sq, x, return x * x)
TEMPLATE_3_REAL(Min3, a, b, c, return min(min(a, b), c))
TEMPLATE_3_REAL(Max3, a, b, c, return max(max(a, b), c))
TEMPLATE_3_INT(Min3, a, b, c, return min(min(a, b), c))
TEMPLATE_3_INT(Max3, a, b, c, return max(max(a, b), c))
TEMPLATE_3_REAL(Avg3, a, b, c, return (a + b + c) * (1.0 / 3.0))
TEMPLATE_2_REAL(PositivePow, x, power, return pow(abs(x), power))
TEMPLATE_2_REAL(SafePositivePow, x, power, return pow(max(abs(x), REAL_EPS), power))
TEMPLATE_2_FLT(SafePositivePow_float, x, power, return pow(max(abs(x), FLT_EPS), power))
TEMPLATE_2_FLT(SafePositivePow_half, x, power, return pow(max(abs(x), HALF_EPS), power))
TEMPLATE_1_REAL(ClampToFloat16Max, x, return min(x, HALF_MAX))
TEMPLATE_SWAP(Swap)

float Eps_float() { return FLT_EPS; }
float Min_float() { return FLT_MIN; }
float Max_float() { return FLT_MAX; }
half Eps_half() { return HALF_EPS; }
half Min_half() { return HALF_MIN; }
half Max_half() { return HALF_MAX; }

real Pow4(real x) { return (x * x) * (x * x); }
real DegToRad(real angle) { return angle * (PI / 180.0); }
real RadToDeg(real angle) { return angle * (180.0 / PI); }
real SafeDiv(real a, real b) { return a == b ? 1 : a / b; }
real SafeSqrt(real x) { return sqrt(max(x, 0)); }
real SinFromCos(real cosine) { return sqrt(saturate(1 - cosine * cosine)); }

float CopySign(float size, float signed_, bool ignoresNegativeZero = true) {
    bool isNegative = ignoresNegativeZero ? !(signed_ >= 0) : asint(signed_) < 0;
    return isNegative ? -abs(size) : abs(size);
}

float FastSign(float x, bool ignoresNegativeZero = true) {
    return CopySign(1.0, x, ignoresNegativeZero);
}

// Ramps

TEMPLATE_3_REAL(Remap01, x, slope, start, return saturate(x * slope - start))
TEMPLATE_3_REAL(Remap10, x, slope, end, return saturate(end - x * slope))
TEMPLATE_3_FLT(RangeRemap, from, to, x, return saturate((x - from) / (to - from)))

float Remap(float from, float to, float newFrom, float newTo, float x) {
    return lerp(newFrom, newTo, (x - from) / (to - from));
}

real2 RemapHalfTexelCoordTo01(real2 uv, real2 size) {
    return saturate((uv * size - 0.5) / (size - 1));
}
real2 Remap01ToHalfTexelCoord(real2 uv, real2 size) { return (uv * (size - 1) + 0.5) / size; }
real Smoothstep01(real t) { return t * t * (3 - 2 * t); }
real Smootherstep01(real t) { return t * t * t * (10 + t * (6 * t - 15)); }
real Smootherstep(real from, real to, real x) { return Smootherstep01(RangeRemap(from, to, x)); }
real LerpWhiteTo(real x, real t) { return (1.0 - t) + x * t; }
real3 LerpWhiteTo(real3 x, real t) { return (1.0 - t) + x * t; }
real4 CompositeOver(real4 front, real4 back) { return front + back * (1 - front.a); }

// Angles, by the fits of Sebastien Lagarde, "Inverse trigonometric functions GPU optimization for
// AMD GCN architecture", 2014.

real FastACosPos(real x) {
    x = abs(x);
    return (1.570796 + x * (x * 0.0468878 - 0.203471)) * sqrt(1.0 - x);
}

real FastACos(real x) { return x >= 0 ? FastACosPos(x) : PI - FastACosPos(x); }
real FastASin(real x) { return HALF_PI - FastACos(x); }

real FastATanPos(real x) {
    real t = min(x, 1.0 / x);
    real angle = t * (1.0 + t * t * (t * t * 0.0872929 - 0.301895));
    return x < 1.0 ? angle : HALF_PI - angle;
}

real FastATan(real x) { return CopySign(FastATanPos(abs(x)), x); }
real FastAtan2(real y, real x) { return FastATan(y / x) + (x < 0 ? CopySign(PI, y) : 0); }

// Vectors and matrices

static const float3x3 k_identity3x3 = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
static const float4x4 k_identity4x4 = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};

float Length2(float3 v) { return dot(v, v); }
real3 SafeNormalize(float3 v) { return v * rsqrt(max(FLT_MIN, dot(v, v))); }
bool IsNormalized(float3 v) { return abs(length(v) - 1.0) < 0.0001; }
float3 NLerp(float3 a, float3 b, float t) { return normalize(lerp(a, b, t)); }
real3 Orthonormalize(real3 v, real3 normal) { return normalize(v - normal * dot(v, normal)); }

// By four 3D columns and the last row: Eric Lengyel, "Foundations of Game Engine Development", 1.7.
float4x4 Inverse(float4x4 m) {
    float3 a = m._11_21_31, b = m._12_22_32, c = m._13_23_33, d = m._14_24_34;
    float3 s = cross(a, b);
    float3 t = cross(c, d);
    float3 u = a * m._42 - b * m._41;
    float3 v = c * m._44 - d * m._43;
    return float4x4(cross(b, v) + t * m._42, -dot(b, t), cross(v, a) - t * m._41, dot(a, t),
                    cross(d, u) + s * m._44, -dot(d, s), cross(u, c) - s * m._43, dot(c, s)) /
           (dot(s, v) + dot(t, u));
}

#define CUBEMAPFACE_POSITIVE_X 0
#define CUBEMAPFACE_NEGATIVE_X 1
#define CUBEMAPFACE_POSITIVE_Y 2
#define CUBEMAPFACE_NEGATIVE_Y 3
#define CUBEMAPFACE_POSITIVE_Z 4
#define CUBEMAPFACE_NEGATIVE_Z 5

float CubeMapFaceID(float3 direction) {
    float3 size = abs(direction);
    int axis = size.z >= max(size.x, size.y) ? 2 : size.y >= size.x ? 1 : 0;
    return 2 * axis + (direction[axis] < 0);
}

float2 DirectionToLatLongCoordinate(float3 direction) {
    direction = normalize(direction);
    return float2(1.0 - atan2(direction.x, -direction.z) * INV_TWO_PI,
                  0.5 + asin(direction.y) * INV_PI);
}

float3 LatlongToDirectionCoordinate(float2 uv) {
    float2 angles = uv * float2(TWO_PI, PI);
    float radius = abs(sin(angles.y));
    return -float3(radius * sin(angles.x), cos(angles.y), radius * cos(angles.x));
}

// Bits

uint BitFieldExtract(uint bits, uint first, uint count) {
    return bits >> first & (1u << count) - 1u;
}
uint BitFieldInsert(uint mask, uint inside, uint outside) {
    return inside & mask | outside & ~mask;
}
bool IsBitSet(uint bits, uint bit) { return (bits >> bit & 1u) != 0; }
void SetBit(inout uint bits, uint bit) { bits |= 1u << bit; }
void ClearBit(inout uint bits, uint bit) { bits &= ~(1u << bit); }
void ToggleBit(inout uint bits, uint bit) { bits ^= 1u << bit; }
bool HasFlag(uint bits, uint flag) { return (bits & flag) != 0; }
bool IsPower2(uint x) { return (x & x - 1) == 0; }
uint FastLog2(uint x) { return firstbithigh(x); }

bool IsNaN(float x) { return isnan(x); }
bool IsInf(float x) { return isinf(x); }
bool IsFinite(float x) { return isfinite(x); }
bool IsPositiveFinite(float x) { return isfinite(x) && asint(x) >= 0; }
float SanitizeFinite(float x) { return IsFinite(x) ? x : 0; }
float SanitizePositiveFinite(float x) { return IsPositiveFinite(x) ? x : 0; }
#define PLUMBLINE_ANY(T, name, test) bool name(T v) { return any(test(v)); }
PLUMBLINE_FLOATS(PLUMBLINE_ANY, AnyIsNaN, isnan)
PLUMBLINE_FLOATS(PLUMBLINE_ANY, AnyIsInf, isinf)
