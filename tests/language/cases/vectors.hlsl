// Swizzles, indexing, and the intrinsics of geometry.
void cases() {
    float4 v = V(float4(1, 2, 3, 4));
    SHOW(v.wzyx);  // = 4 3 2 1
    SHOW(v.bgr.yx);  // = 2 3
    SHOW(V(2.0).xxx + 1.xxx);  // = 3 3 3
    SHOW(v.wzyx[V(1)]);  // = 3
    v.zx = v.xz;
    SHOW(v);  // = 3 2 1 4
    v.wzyx.xy += float2(10, 20);
    SHOW(v);  // = 3 2 21 14
    v[V(1)] = 7;
    v[V(4)] = 9;
    SHOW(v);  // = 3 7 21 14
    SHOW(float2(v[V(4)], v[V(-1)]) + 0);  // = 0 0

    float3 a = V(float3(3, 4, 12));
    SHOW(float3(length(a), distance(a, float3(0, 0, 12)), dot(a, a.zyx)));  // = 13 5 88
    SHOW(length(V(-2.0)));  // = 2
    SHOW(dot(a, 2));  // = 38
    SHOW(normalize(a.xy));  // ~ 0.6 0.8
    SHOW(cross(V(float3(1, 0, 0)), V(float3(0, 1, 0))));  // = 0 0 1
    SHOW(reflect(V(float2(1, -1)), float2(0, 1)));  // = 1 1
    // Snell's law: the sine falls from 0.6 to 0.3. Then a total reflection.
    SHOW(refract(V(float2(0.6, -0.8)), float2(0, 1), 0.5));  // ~ 0.3 -0.9539392
    SHOW(refract(V(float2(0.6, -0.8)), float2(0, 1), 2));  // = 0 0
    SHOW(faceforward(a, V(float3(0, 0, 1)), float3(0, 0, 1)));  // = -3 -4 -12
    SHOW(faceforward(a, V(float3(0, 0, -1)), float3(0, 0, 1)));  // = 3 4 12
    SHOW(lit(V(0.5), V(0.5), 3));  // ~ 1 0.5 0.125 1
    SHOW(lit(V(-0.5), V(0.5), 3));  // = 1 0 0 1
    SHOW(dst(V(float4(1, 2, 3, 4)), float4(5, 6, 7, 8)));  // = 1 12 3 8
    SHOW(float4(any(V(float2(0, 2))), all(V(float2(0, 2))), any(V(0)), all(V(int3(1, 2, 3)))));  // = 1 0 0 1
}
