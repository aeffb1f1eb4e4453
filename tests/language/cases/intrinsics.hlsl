// The functions that work on each component. Values that are not whole come from mathematics.
static const float kPi = 3.14159265;

void cases() {
    float4 v = V(float4(-1.5, -0.25, 0.5, 2.5));
    SHOW(floor(v));  // = -2 -1 0 2
    SHOW(ceil(v));  // = -1 0 1 3
    SHOW(trunc(v));  // = -1 0 0 2
    SHOW(round(v));  // = -2 0 0 2
    SHOW(frac(v));  // = 0.5 0.75 0.5 0.5
    SHOW(frac(V(-1e-20)) < 1);  // =! 1
    SHOW(abs(v));  // = 1.5 0.25 0.5 2.5
    SHOW(sign(v) / 2);  // = 0 0 0 0
    SHOW(saturate(v));  // = 0 0 0.5 1
    SHOW(clamp(v, -1, 2));  // = -1 -0.25 0.5 2
    SHOW(step(0.5, v));  // = 0 0 1 1
    SHOW(smoothstep(0, 2, v));  // = 0 0 0.15625 1
    SHOW(lerp(10, 20, v));  // = -5 7.5 15 35
    SHOW(mad(v, 2, 1));  // = -2 0.5 2 6
    SHOW(fmod(v, 1));  // = -0.5 -0.25 0.5 0.5
    SHOW(rcp(v.yz));  // = -4 2
    SHOW(ldexp(v, 3));  // = -12 -2 4 20
    float4 whole;
    SHOW(modf(v, whole));  // = -0.5 -0.25 0.5 0.5
    SHOW(whole);  // = -1 0 0 2
    float3 exponent;
    SHOW(frexp(V(float3(12, 0.25, 0)), exponent));  // = 0.75 0.5 0
    SHOW(exponent);  // = 4 -1 0

    float nan = V(0.0) / V(0.0);
    float3 odd = float3(nan, 1 / V(0.0), V(1.0));
    SHOW(isnan(odd));  // =! 1 0 0
    SHOW(isinf(odd));  // =! 0 1 0
    SHOW(isfinite(odd));  // =! 0 0 1
    SHOW(float4(min(nan, 1), min(2, nan), max(nan, 3), saturate(nan)));  // =! 1 2 3 0

    SHOW(sqrt(V(float2(16, 2))));  // ~ 4 1.4142136
    SHOW(rsqrt(V(float2(16, 2))));  // ~ 0.25 0.70710678
    SHOW(exp2(V(float2(10, 0.5))));  // ~ 1024 1.4142136
    SHOW(exp(V(float2(1, -2))));  // ~ 2.7182818 0.13533528
    SHOW(float3(log2(V(10.0)), log(V(10.0)), log10(V(1000.0))));  // ~ 3.3219281 2.3025851 3
    SHOW(float3(log2(V(0.0)), log2(V(-1.0)), sqrt(V(-1.0))));  // =! -inf nan nan
    SHOW(pow(V(float2(9, 2)), V(float2(0.5, 10))));  // ~ 3 1024
    // As under FXC, a small whole exponent that is a constant multiplies.
    SHOW(float3(pow(v.x, 2), pow(v.x, 3), pow(v.z, -1)));  // = 2.25 -3.375 2
    SHOW(pow(v.x, 2.5));  // =! nan

    SHOW(sin(V(float3(kPi / 6, -kPi / 2, 100))));  // ~ 0.5 -1 -0.50636564
    SHOW(cos(V(float3(kPi / 3, kPi, 100))));  // ~ 0.5 -1 0.86231887
    SHOW(tan(V(float2(kPi / 4, -1))));  // ~ 1 -1.5574077
    float sine, cosine;
    sincos(V(1.0), sine, cosine);
    SHOW(float2(sine, cosine));  // ~ 0.84147098 0.54030231
    SHOW(float2(degrees(V(kPi)), radians(V(90.0))));  // ~ 180 1.5707963
    SHOW(asin(V(float4(-1, 0, 0.5, 1))));  // ~ -1.5707963 0 0.52359878 1.5707963
    SHOW(acos(V(float4(-1, 0, 0.5, 1))));  // ~ 3.1415927 1.5707963 1.0471976 0
    SHOW(asin(V(1.5)));  // =! nan
    SHOW(atan(V(float3(1, -10, 0.1))));  // ~ 0.78539816 -1.4711277 0.099668652
    SHOW(atan2(V(float4(1, 1, -1, -1)), V(float4(1, -1, -1, 1))));  // ~ 0.78539816 2.3561945 -2.3561945 -0.78539816
    SHOW(atan2(V(float3(0, 0, 2)), V(float3(0, -3, 0))));  // ~ 0 3.1415927 1.5707963
    SHOW(sinh(V(float3(0.5, -3, 1e-3))));  // ~ 0.52109531 -10.017875 1.0000002e-3
    SHOW(cosh(V(float2(0, -3))));  // ~ 1 10.067662
    SHOW(tanh(V(float3(0.5, -3, 50))));  // ~ 0.46211716 -0.99505475 1
}
