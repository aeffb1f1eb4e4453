// Between scalar types, and between shapes.
typedef vector<float, 3> Triple;
typedef int Pair[2];

void cases() {
    SHOW((int4)V(float4(2.9, -2.9, 0.5, -0.5)));  // = 2 -2 0 0
    SHOW((uint2)V(float2(-3, 3e9)));  // = 0 3e9
    SHOW((int2)V(float2(1e20, -1e20)) == int2(0x7fffffff, 0x80000000));  // = 1 1
    SHOW((uint)V(1e20) == 0xffffffffu);  // = 1
    float nan = V(0.0) / V(0.0);
    SHOW(float3((int)nan, (uint)nan, (bool)nan));  // =! 0 0 1
    SHOW((float2)V(uint2(0xffffffff, 16777219)));  // = 4294967296 16777220
    SHOW((float)(uint)V(-1));  // = 4294967296
    SHOW((bool3)V(float3(0, -0.0, 0.25)));  // = 0 0 1
    SHOW(V(true) + V(true));  // = 2
    SHOW(-(bool)V(5));  // = -1

    int whole = V(3);
    whole *= 1.5;
    SHOW(whole);  // = 4
    min16float small = V(70000.0);
    min16int narrow = V(70000);
    SHOW(float2(small, narrow));  // = 70000 70000

    float2 cut = V(float4(1, 2, 3, 4));
    SHOW(cut);  // = 1 2
    SHOW(V(float2(1, 2)) + V(float4(10, 20, 30, 40)));  // = 11 22 0 0
    SHOW((Triple)V(2));  // = 2 2 2
    SHOW(((float2x2)V(float4(1, 2, 3, 4)))[1]);  // = 3 4
    SHOW((float4)float2x2(V(1), 2, 3, 4));  // = 1 2 3 4
    SHOW(((float2x2)float3x3(V(1), 2, 3, 4, 5, 6, 7, 8, 9))[1]);  // = 4 5
    Pair pair = (Pair)V(float2(1.5, 2.5));
    SHOW((float2)pair);  // = 1 2
    SHOW(float4(V(float2(1, 2)), V(3), true));  // = 1 2 3 1
    SHOW(int2(V(1.9), V(2.9)) * 0.5);  // = 0.5 1

    // An intrinsic brings its arguments to one type.
    float4 v = V(float4(1.5, 2.5, 0.5, 2));
    int low = V(5), high = V(12);
    SHOW(lerp(high, low, v.z));  // = 8.5
    SHOW(clamp(v.xyz, 1, 2));  // = 1.5 2 1
    SHOW(max(0, v.zz));  // = 0.5 0.5
    SHOW(saturate(V(2)));  // = 1
    SHOW(step(1, v.xyz));  // = 1 1 0
    SHOW(pow(2, v.w));  // ~ 4
    SHOW(smoothstep(0, 1, v.zz));  // = 0.5 0.5
    SHOW(0.5.xx);  // = 0.5 0.5

    SHOW(asuint(V(1.0)) == 0x3f800000);  // = 1
    SHOW(asfloat(V(0xc0200000u)));  // = -2.5
    SHOW(asint(V(0xffffffffu)));  // = -1
    SHOW(asuint(nan) == 0x7fc00000);  // =! 1
    // A float can carry any bits, until arithmetic reads it.
    float carried[2] = {asfloat(V(0xffffffffu)), asfloat(V(0x80000007u))};
    SHOW(uint2(asuint(carried[V(0)]), asuint(carried[V(1)])) == uint2(0xffffffff, 0x80000007));  // =! 1 1
    SHOW(floor(carried[V(1)]));  // =! 0

    SHOW(f32tof16(V(float4(1, -2, 65504, 1e9))));  // = 15360 49152 31743 31743
    SHOW(f32tof16(V(float2(1.0009, 5.9604645e-8))));  // = 15360 1
    SHOW(f16tof32(V(uint4(0x3555, 0xc000, 0x0001, 0x7c00))));  // =! 0.333251953125 -2 5.9604645e-8 inf
    SHOW(D3DCOLORtoUBYTE4(V(float4(0, 0.5, 1, 0.25))));  // = 255 127 0 63
}
