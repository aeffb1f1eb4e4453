// Differences across a quad, seen from its top left pixel.

// Exact mode's own HLSL has these names too.
static float size = 2, weight = 3, offset = 4;
float position(float x) { return ddx(x); }

void cases() {
    float2 p = pixel - 0.5;
    SHOW(float4(ddx(p), ddy(p)));  // = 1 0 0 1
    SHOW(float2(ddx_fine(3 * p.x + p.x * p.y), ddy_fine(5 * p.y + p.x * p.y)));  // = 3 5
    SHOW(float2(ddx_coarse(3 * p.x), ddy_coarse(-2 * p.y)));  // = 3 -2
    SHOW(fwidth(3 * p.x - 2 * p.y));  // = 5
    SHOW(ddy_fine(ddx_fine(7 * p.x * p.y)));  // = 7
    SHOW(ddx(V(float2(4, 5))));  // = 0 0
    SHOW(float2(EvaluateAttributeCentroid(pixel.x), EvaluateAttributeAtSample(pixel.y, 0)));  // = 0.5 0.5
    SHOW(EvaluateAttributeSnapped(pixel, V(int2(4, -8))));  // = 0.75 0
    SHOW(float4(position(p.x), size, weight, offset));  // = 1 2 3 4

    float together = 0, apart = 9;
    if (p.x > -1) together = ddx(p.x);
    if (p.y < 0.5) apart = ddx(p.x);
    SHOW(together);  // = 1
    SHOW(apart);  // =! 0

    // A discarded pixel runs on for its neighbours.
    if (p.x > 0.5) discard;
    clip(0.5 - p.y);
    SHOW(float2(ddx(4 * p.x), ddy(6 * p.y)));  // = 4 6
}
