// The sampler of src/texture/, operation for operation.
//
// Every texture lies in one image, read as a long row (see TexelPool). A texture begins with an
// entry for each mip level: its width, its height, the index of its first texel, and the width of
// its border, which only a cube has. Texels are the bits of floats: integer channels unscaled, and
// sRGB ones decoded.
Texture2D<int4> plTexels;

[primitive] int4 plLoadWords(int map, int2 at);
[primitive] int4 plStorageOf(int map);

int4 plFetch(int index) { return plLoadWords((int)plTexels, int2(index & 8191, index >> 13)); }

struct PlTexture2D {
    int2 size;
    int levels;
    int layers;
    int table;
    int bits;  // 8, 16, or 0 for floats.
    int isSrgb;
    int isCube;
};

struct PlSamplerState {
    bool repeats;
    bool mirrors;
    bool isPoint;
    bool isTrilinear;
};

PlTexture2D plTextureOf(int map) {
    PlTexture2D t = {plShapeOf(map), plStorageOf(map)};
    return t;
}

// 0 to 1, or 0 to 2 if the texture mirrors.
float2 plInPeriod(float2 uv, PlSamplerState s) {
    float period = s.mirrors ? 2.0 : 1.0;
    float2 reduced =
        s.repeats || s.mirrors ? uv - period * floor(uv * (s.mirrors ? 0.5 : 1.0)) : uv;
    return reduced > 0 ? (reduced < period ? reduced : period) : 0;
}

int2 plNearestTexel(float2 inPeriod, int2 size, PlSamplerState s) {
    int2 texel = plWhole(inPeriod * float2(size));
    int2 last = size + size - 1;
    return min(texel, s.mirrors ? last - min(texel, last) : size - 1);
}

float4 plFilterLevel(int4 level, int layer, float2 inPeriod, PlSamplerState s) {
    int2 size = level.xy;
    float2 position = (inPeriod > 1 ? 2 - inPeriod : inPeriod) * float2(size) - 0.5;
    float2 first = floor(position);
    float2 weight = position - first;
    int2 low = plWhole(first);
    int2 high = low + 1;
    int border = level.w;
    low = low < -border ? (s.repeats ? size - 1 : 0) : low;
    high = high == size + border ? (s.repeats ? 0 : size - 1) : high;
    low = s.isPoint ? plNearestTexel(inPeriod, size, s) : low;

    int2 stored = size + 2 * border;
    int below = level.z + (layer * stored.y + low.y + border) * stored.x + border;
    int above = level.z + (layer * stored.y + high.y + border) * stored.x + border;
    float4 t00 = asfloat(plFetch(below + low.x));
    float4 t10 = asfloat(plFetch(below + high.x));
    float4 t01 = asfloat(plFetch(above + low.x));
    float4 t11 = asfloat(plFetch(above + high.x));
    float4 lower = t00 + weight.x * (t10 - t00);
    float4 upper = t01 + weight.x * (t11 - t01);
    return s.isPoint ? t00 : lower + weight.y * (upper - lower);
}

// Divides by 255 or 65535, in two terms so that a whole number is correctly rounded.
float4 plNormalized(PlTexture2D t, float4 stored) {
    float2 scale = t.bits == 8 ? float2(1.0 / 256.0, 1.0 / (256.0 * 255.0))
                               : float2(1.0 / 65536.0, 1.0 / (65536.0 * 65535.0));
    float4 scaled = t.bits == 0 ? stored : stored * scale.x + stored * scale.y;
    return float4(t.isSrgb != 0 ? stored.rgb : scaled.rgb, scaled.a);
}

float4 plFilter(PlTexture2D t, PlSamplerState s, float2 uv, float lod, int layer) {
    float inRange = plBounded(lod, 0, float(t.levels - 1));
    float first = floor(s.isTrilinear ? inRange : inRange + 0.5);
    float weight = s.isTrilinear ? inRange - first : 0;
    float2 inPeriod = plInPeriod(uv, s);

    // A loop, since drivers copy this code into every sample and are slow to compile it.
    float4 filtered = 0;
    int taken = 0;
    do {
        float4 texel = plFilterLevel(plFetch(t.table + plWhole(first) + taken), layer, inPeriod, s);
        filtered = taken == 0 ? texel : filtered + weight * (texel - filtered);
    } while (++taken < (weight > 0 ? 2 : 1));
    return plNormalized(t, filtered);
}

float plLevelOfDetail(int map, float4 gradients) {
    float4 inTexels = gradients * plShapeOf(map).xyxy;
    float longest = max(dot(inTexels.xy, inTexels.xy), dot(inTexels.zw, inTexels.zw));
    return 0.5 * plLog2OfPositive(longest);
}

// For each texture, what its last implicit sample outside a loop used.
static float plLastLod[PL_MOST_RESOURCES];
static bool plHasLastLod[PL_MOST_RESOURCES];

float plImplicitLod(int map, float2 uv, bool inLoop) {
    if (inLoop && plHasLastLod[map]) return plLastLod[map];
    float lod = plLevelOfDetail(map, plGradients(uv));
    if (!inLoop) {
        plLastLod[map] = lod;
        plHasLastLod[map] = true;
    }
    return lod;
}

float4 plSampleLevel(int map, int state, float4 at, float lod) {
    PlTexture2D t = plTextureOf(map);
    PlSamplerState s = {plSamplingOf(state)};
    s.repeats = s.repeats && t.isCube == 0;
    s.mirrors = s.mirrors && t.isCube == 0;
    return plFilter(t, s, at.xy, lod, plWhole(round(plBounded(at.z, 0, t.layers - 1))));
}

float4 plSample(int map, int state, float4 at, float bias, bool inLoop) {
    return plSampleLevel(map, state, at, plImplicitLod(map, at.xy, inLoop) + bias);
}

float4 plSampleGrad(int map, int state, float4 at, float3 dx, float3 dy) {
    return plSampleLevel(map, state, at, plLevelOfDetail(map, float4(dx.xy, dy.xy)));
}

// The map's first row is at v = 1.
Texture2D<float> plShadowMap;

[device] float plIsLit(int x, int y, float depth) {
    return step(plLoadTexel((int)plShadowMap, int4(x, y, 0, 0)).x, depth);
}

float plShadowTap(float2 uv, float depth, float size) {
    float2 position = float2(plBounded(uv.x * size - 0.5, 0, size - 1),
                             plBounded(uv.y * size - 0.5, 0, size - 1));
    float2 weight = position - floor(position);
    int last = plWhole(size) - 1;
    int2 low = plWhole(position);
    int2 high = min(low + 1, last);
    float lower =
        lerp(plIsLit(low.x, last - low.y, depth), plIsLit(high.x, last - low.y, depth), weight.x);
    float upper =
        lerp(plIsLit(low.x, last - high.y, depth), plIsLit(high.x, last - high.y, depth), weight.x);
    return lerp(lower, upper, weight.y);
}

float4 plLoadTexel(int map, int4 at) {
    PlTexture2D t = plTextureOf(map);
    int4 level = plFetch(t.table + at.w);
    return plNormalized(t, asfloat(plFetch(level.z + (at.z * level.y + at.y) * level.x + at.x)));
}
