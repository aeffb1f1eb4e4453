// Operators on floats, and the order in which they bind and run.
static float counter;
float next() { return ++counter; }

void cases() {
    SHOW(V(1.0) + V(2.0) * V(3.0));  // = 7
    SHOW(V(8.0) / V(4.0) / V(2.0));  // = 1
    SHOW(V(8.0) - V(4.0) - V(2.0));  // = 2
    SHOW(-V(2.0) * -V(3.0) + +V(1.0));  // = 7
    SHOW(V(16777216.0) + V(1.0) + V(1.0) - V(16777216.0));  // =! 0
    SHOW(V(4097.0) * V(4097.0) - V(16785408.0));  // =! 0
    SHOW(V(7.5) % V(float2(2, -2)));  // = 1.5 1.5
    SHOW(V(-7.5) % V(float2(2, -2)));  // = -1.5 -1.5
    SHOW(V(float3(1, -1, 0)) / V(0.0));  // =! inf -inf nan
    SHOW(1 / -V(0.0));  // =! -inf
    SHOW(V(1e-30) * V(1e-10) * V(1e30));  // =! 0
    SHOW(float4(.5, 5., 5e-1f, 0.5h));  // = 0.5 5 0.5 0.5
    SHOW(V(2049.0h) + 0);  // = 2049

    SHOW(V(float4(1, 2, 3, 4)) < 3);  // = 1 1 0 0
    SHOW(V(float4(1, 2, 3, 4)) >= 3);  // = 0 0 1 1
    SHOW(V(float2(1, 2)) != V(float2(1, 3)));  // = 0 1
    float nan = V(0.0) / V(0.0);
    SHOW(float4(nan < 1, nan >= 1, nan == nan, nan != nan));  // =! 0 0 0 1
    SHOW(V(float3(0, 2, 0)) || V(float3(0, 0, 3)));  // = 0 1 1
    SHOW(V(float3(1, 2, 0)) && V(float3(0, 2, 3)));  // = 0 1 0
    SHOW(!V(float2(0, 2)));  // = 1 0
    SHOW(V(float3(1, 0, 1)) ? float3(1, 2, 3) : 9);  // = 1 9 3
    SHOW(V(0) ? 1 : V(0) ? 2 : 3);  // = 3

    // Both sides of &&, || and ?: run.
    bool unused = V(0) && next();
    unused = V(1) || next();
    float chosen = V(1) ? next() : next();
    SHOW(float2(chosen, counter));  // = 3 4

    float x = V(5.0);
    float before = x++;
    float after = ++x;
    SHOW(float3(before, after, x--));  // = 5 7 7
    x += 2, x *= 3, x -= 4, x /= 8, x %= 2;
    SHOW(x);  // = 0.5
    float y;
    x = y = V(3.0);
    SHOW(float3(x, y, (x = 1, x + y)));  // = 3 3 4
}
