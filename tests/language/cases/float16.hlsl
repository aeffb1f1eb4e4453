// In a scene with "half": "float16". Halves are 2^-10 apart from 1, 2 apart from 2048, and 2^-24
// apart below 2^-14. Differences are scaled up, so that native mode's tolerance cannot hide them.
static const half kTenth = 0.1;
static const half kTable[2] = {2049, 2051};
static const half kTooLarge = 100000;
struct Pair { half narrow; float wide; };

half narrowed(float x) { return x; }
float widened(half x) { return x; }
void giveWide(out float x) { x = V(2049.0); }
void addOne(inout half x) { x += 1; }
float over2048(float x) { return x - 2048; }

void cases() {
    // Ties go to the even neighbour, and all else to the nearest.
    SHOW((float4)(half4)V(float4(2049, 2051, 2049.001, 2050.999)) - 2048);  // = 0 4 2 2
    SHOW((float2)(half2)V(float2(-2049, -4095)) + 2048);  // = 0 -2048
    SHOW((half4)V(float4(65504, 65519.99, 65520, -1e30)));  // = 65504 65504 inf -inf
    SHOW((float4)(half4)(V(float4(1, 0.5, 1.5, 0.51)) / 16777216) * 16777216);  // = 1 0 2 1
    SHOW((float2)(half2)(V(float2(1023.4, 1023.5)) / 16777216) * 16777216 - 1023);  // = 0 1
    SHOW(asuint((float)(half)V(-1e-9)) >> 31);  // = 1
    SHOW(isnan((half)V(asfloat(0x7fffffff))));  // =! 1
    SHOW(over2048((min16float)V(2049.0)) + over2048((half)V(2049)));  // = 0

    // A literal takes its partner's type, unless it has a suffix.
    half big = V(2048);
    SHOW(float3(big + 1, big + 1.0, big + 1.0f) - 2048);  // = 0 0 1
    SHOW(float3(kTenth, 0.1h, (half)V(1) * 0.1) * 16384 - 1638);  // = 0 0 0
    SHOW(over2048(big + 1 + 1));  // = 0
    SHOW(big * big / big);  // =! inf
    SHOW(kTooLarge);  // = inf
    SHOW(float2(kTable[V(0)], kTable[V(1)]) - 2048);  // = 0 4

    // Every way into a half.
    half given;
    giveWide(given);
    float passed = V(2051.0);
    addOne(passed);
    Pair pair = {V(2049.0), V(2049.0)};
    SHOW(float4(narrowed(V(2049.0)), widened(V(2049.0)), given, passed) - 2048);  // = 0 0 0 4
    SHOW(float2(pair.narrow, pair.wide) - 2048);  // = 0 1
    half2 sum = big;
    sum += half2(1, 3);
    sum.x += V(1.0f);
    SHOW((float2)sum - 2048);  // = 0 4
    int iterations = 0;
    for (half counter = 2046; counter < 2050 && iterations < 9; counter++) ++iterations;
    SHOW(iterations);  // = 9

    // An intrinsic rounds once, but for those that take a square first.
    SHOW(over2048(dot(half3(big, 1, 1), 1)));  // = 2
    SHOW(over2048(lerp(big, big + 2, 0.5)));  // = 0
    SHOW(float2(length(half2(V(30), 40)), length(half2(V(300), 400))));  // =! 50 inf
    SHOW(normalize(half3(V(256), 0, 0)));  // =! 0 0 0
    SHOW(over2048(cross(half3(big, -1, 0), half3(1, 1, 0)).z));  // = 0
    SHOW(over2048(cross(min16float3(big, -1, 0), min16float3(1, 1, 0)).z));  // = 0
    half sine;
    float cosine;
    sincos((half)V(1), sine, cosine);
    SHOW(float2(sine, cosine) * 2048 - float2(1723, 1107));  // =! 0 0
}
