// The kinds of sample that are built from simpler ones. A place `at` is (u, v, layer), or a volume's
// or a cube's three coordinates and a layer. docs/numerics.md has the rules.

// NaN gives 0.
float plWithin(float x, int last) { return x > 0 ? (x < last ? x : last) : 0; }

int2 plSizeOfLevel(int map, int level) { return max(plShapeOf(map).xy >> level, 1); }

// Outside the texture a load gives 0 (D3D11.3 section 22.4.6). `at` is (x, y, layer, level).
float4 plLoadOrZero(int map, int4 at) {
    int4 shape = plShapeOf(map);
    bool isInside = all(at >= 0) && all(at < int4(plSizeOfLevel(map, at.w), shape.wz));
    return isInside ? plLoadTexel(map, isInside ? at : 0) : 0;
}

float plLevelFor(int map, float2 dx, float2 dy) {
    float2 across = dx * plShapeOf(map).xy;
    float2 down = dy * plShapeOf(map).xy;
    return 0.5 * log2(max(dot(across, across), dot(down, down)));
}

float plLevelAt(int map, float2 uv) { return plLevelFor(map, ddx(uv), ddy(uv)); }

float plClampLevel(int map, float lod) { return plWithin(lod, plShapeOf(map).z - 1); }

// An offset counts the texels of each level that is read.
float4 plSampleOffset(int map, int state, float4 at, float lod, int2 offset) {
    float inRange = plClampLevel(map, lod);
    bool blendsLevels = plSamplingOf(state).w != 0;
    float first = floor(blendsLevels ? inRange : inRange + 0.5);
    float4 texels[2];
    for (int i = 0; i < 2; ++i) {
        float2 shift = (float2)offset / plSizeOfLevel(map, (int)first + i);
        texels[i] = plSampleLevel(map, state, float4(at.xy + shift, at.zw), first + i);
    }
    return blendsLevels && inRange > first ? lerp(texels[0], texels[1], inRange - first) : texels[0];
}

int2 plWrapTexel(int state, int2 texel, int2 size) {
    int4 sampling = plSamplingOf(state);
    int2 period = sampling.y != 0 ? 2 * size : size;
    int2 inPeriod = (texel % period + period) % period;
    return sampling.x + sampling.y != 0 ? min(inPeriod, 2 * size - 1 - inPeriod)
                                        : clamp(texel, 0, size - 1);
}

// In texels of the top level, from the centre of the first.
float2 plTexelPosition(int map, float2 uv) { return uv * plShapeOf(map).xy - 0.5; }

float4 plCorner(int map, int state, float4 at, int2 offset) {
    int4 shape = plShapeOf(map);
    int2 texel = (int2)floor(plTexelPosition(map, at.xy)) + offset;
    int layer = round(plWithin(at.z, shape.w - 1));
    return plLoadTexel(map, int4(plWrapTexel(state, texel, shape.xy), layer, 0));
}

// One channel of the four texels that a bilinear sample blends, in Direct3D's order.
float4 plGather(int map, int state, float4 at, int channel, int2 a, int2 b, int2 c, int2 d) {
    return float4(plCorner(map, state, at, a + int2(0, 1))[channel],
                  plCorner(map, state, at, b + int2(1, 1))[channel],
                  plCorner(map, state, at, c + int2(1, 0))[channel],
                  plCorner(map, state, at, d)[channel]);
}

// Depth is reversed, so a comparison passes where `depth` is at least the texel.
float plCompare(int map, int state, float4 at, float depth, int2 offset) {
    if (plIsShadowMap(map)) {
        float size = plShapeOf(map).x;
        return plShadowTap(any(offset) ? at.xy + offset / size : at.xy, depth, size);
    }
    float4 passes = depth >= plGather(map, state, at, 0, offset, offset, offset, offset);
    float2 position = plTexelPosition(map, at.xy);
    float2 weight = position - floor(position);
    weight = plSamplingOf(state).z != 0 ? step(0.5, weight) : weight;
    return lerp(lerp(passes.w, passes.z, weight.x), lerp(passes.x, passes.y, weight.x), weight.y);
}
