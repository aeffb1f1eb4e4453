// The sampler of src/texture/, operation for operation.
//
// Every texture lies in one image, read as a long row (see TexelPool). A texture begins with an
// entry for each mip level: its width, its height and the index of its first texel. Texels are the
// bits of floats: integer codes as they are, and sRGB ones decoded.
Texture2D<int4> plTexels;

int4 plFetch(const int index) { return plTexels.Load(int3(index & 8191, index >> 13, 0)); }

struct PlTexture2D {
    int slot;  // Its number in the shader.
    int2 size;
    int levels;
    int layers;
    int table;
    int bits;  // 8, 16, or 0 for floats.
    int isSrgb;
};

struct PlTexture2DArray {
    PlTexture2D image;
};

struct PlSamplerState {
    bool repeats;
    bool mirrors;
    bool isPoint;
    bool isTrilinear;
};

struct PlSampler2D {
    PlTexture2D image;
    PlSamplerState state;
};

PlTexture2D plMakeTexture2D(const int slot, const int4 shape, const int4 storage) {
    PlTexture2D t = {slot, shape.xy, shape.z, shape.w, storage.x, storage.y, storage.z};
    return t;
}

PlTexture2DArray plMakeTexture2DArray(const int slot, const int4 shape, const int4 storage) {
    PlTexture2DArray t;
    t.image = plMakeTexture2D(slot, shape, storage);
    return t;
}

PlSamplerState plMakeSamplerState(const int4 flags) {
    PlSamplerState s = {flags.x != 0, flags.y != 0, flags.z != 0, flags.w != 0};
    return s;
}

PlSampler2D plMakeSampler2D(const int slot, const int4 shape, const int4 storage,
                            const int4 flags) {
    PlSampler2D s;
    s.image = plMakeTexture2D(slot, shape, storage);
    s.state = plMakeSamplerState(flags);
    return s;
}

// 0 to 1, or 0 to 2 if the texture mirrors.
float2 plInPeriod(const float2 uv, const PlSamplerState s) {
    float period = s.mirrors ? 2.0 : 1.0;
    float2 reduced =
        s.repeats || s.mirrors ? uv - period * floor(uv * (s.mirrors ? 0.5 : 1.0)) : uv;
    return reduced > 0 ? (reduced < period ? reduced : period) : 0;
}

int2 plNearestTexel(const float2 inPeriod, const int2 size, const PlSamplerState s) {
    int2 texel = int2(inPeriod * float2(size));
    int2 last = size + size - 1;
    return min(texel, s.mirrors ? last - min(texel, last) : size - 1);
}

float4 plFilterLevel(const int4 level, const int layer, const float2 inPeriod,
                     const PlSamplerState s) {
    int2 size = level.xy;
    float2 position = (inPeriod > 1 ? 2 - inPeriod : inPeriod) * float2(size) - 0.5;
    float2 first = floor(position);
    float2 weight = position - first;
    int2 low = int2(first);
    int2 high = low + 1;
    low = low < 0 ? (s.repeats ? size - 1 : 0) : low;
    high = high == size ? (s.repeats ? 0 : size - 1) : high;
    low = s.isPoint ? plNearestTexel(inPeriod, size, s) : low;

    int below = level.z + (layer * size.y + low.y) * size.x;
    int above = level.z + (layer * size.y + high.y) * size.x;
    float4 t00 = asfloat(plFetch(below + low.x));
    float4 t10 = asfloat(plFetch(below + high.x));
    float4 t01 = asfloat(plFetch(above + low.x));
    float4 t11 = asfloat(plFetch(above + high.x));
    float4 lower = t00 + weight.x * (t10 - t00);
    float4 upper = t01 + weight.x * (t11 - t01);
    return s.isPoint ? t00 : lower + weight.y * (upper - lower);
}

// Codes over 255 or 65535, in two terms so that a whole code is correctly rounded.
float4 plScaleCodes(const PlTexture2D t, const float4 codes) {
    float2 scale = t.bits == 8 ? float2(1.0 / 256.0, 1.0 / (256.0 * 255.0))
                               : float2(1.0 / 65536.0, 1.0 / (65536.0 * 65535.0));
    float4 scaled = t.bits == 0 ? codes : codes * scale.x + codes * scale.y;
    return float4(t.isSrgb != 0 ? codes.rgb : scaled.rgb, scaled.a);
}

float4 plFilter(const PlTexture2D t, const PlSamplerState s, const float2 uv, const float lod,
                const int layer) {
    float inRange = plBounded(lod, 0, float(t.levels - 1));
    float first = floor(s.isTrilinear ? inRange : inRange + 0.5);
    float weight = s.isTrilinear ? inRange - first : 0;
    float2 inPeriod = plInPeriod(uv, s);

    // A loop, since drivers copy this code into every sample and are slow to compile it.
    float4 filtered = 0;
    int step = 0;
    [loop] do {
        float4 texel = plFilterLevel(plFetch(t.table + int(first) + step), layer, inPeriod, s);
        filtered = step == 0 ? texel : filtered + weight * (texel - filtered);
    } while (++step < (weight > 0 ? 2 : 1));
    return plScaleCodes(t, filtered);
}

int plNearestLayer(const PlTexture2DArray t, const float layer) {
    return int(round(plBounded(layer, 0, float(t.image.layers - 1))));
}

float plLevelOfDetail(const PlTexture2D t, const float4 gradients) {
    float4 inTexels = gradients * float4(t.size, t.size);
    return 0.5 *
           plLog2OfPositive(max(dot(inTexels.xy, inTexels.xy), dot(inTexels.zw, inTexels.zw)));
}

// For each slot, what its last implicit sample outside a loop used, and a bit if there was one.
static float plLastLod[32];
static uint plHasLastLod = 0;

float plImplicitLod(const PlTexture2D t, const float2 uv) {
    if (plInLoop && (plHasLastLod >> t.slot & 1) != 0) return plLastLod[t.slot];
    float lod = plLevelOfDetail(t, plGradients(uv));
    if (!plInLoop) {
        plLastLod[t.slot] = lod;
        plHasLastLod |= 1u << t.slot;
    }
    return lod;
}

// What the methods of Texture2D and Texture2DArray become.

float4 plSample(PlTexture2D t, PlSamplerState s, float2 uv) {
    return plFilter(t, s, uv, plImplicitLod(t, uv), 0);
}

float4 plSampleBias(PlTexture2D t, PlSamplerState s, float2 uv, float bias) {
    return plFilter(t, s, uv, plImplicitLod(t, uv) + bias, 0);
}

float4 plSampleLevel(PlTexture2D t, PlSamplerState s, float2 uv, float lod) {
    return plFilter(t, s, uv, lod, 0);
}

float4 plSampleGrad(PlTexture2D t, PlSamplerState s, float2 uv, float2 dx, float2 dy) {
    return plFilter(t, s, uv, plLevelOfDetail(t, float4(dx, dy)), 0);
}

float4 plSampleLevel(PlTexture2DArray t, PlSamplerState s, float3 uv, float lod) {
    return plFilter(t.image, s, uv.xy, lod, plNearestLayer(t, uv.z));
}

float4 plSample(PlTexture2DArray t, PlSamplerState s, float3 uv) {
    return plSampleLevel(t, s, uv, plImplicitLod(t.image, uv.xy));
}

float4 plSampleBias(PlTexture2DArray t, PlSamplerState s, float3 uv, float bias) {
    return plSampleLevel(t, s, uv, plImplicitLod(t.image, uv.xy) + bias);
}

float4 plSampleGrad(PlTexture2DArray t, PlSamplerState s, float3 uv, float2 dx, float2 dy) {
    return plSampleLevel(t, s, uv, plLevelOfDetail(t.image, float4(dx, dy)));
}

// Outside the texture a load gives 0 (D3D11.3 section 22.4.6).
float4 plLoadTexel(const PlTexture2D t, const int4 at) {
    int4 level = plFetch(t.table + clamp(at.w, 0, t.levels - 1));
    bool isInside = all(at >= 0) && all(at < int4(level.xy, t.layers, t.levels));
    int index = isInside ? level.z + (at.z * level.y + at.y) * level.x + at.x : 0;
    return isInside ? plScaleCodes(t, asfloat(plFetch(index))) : 0;
}

float4 plLoad(PlTexture2D t, int3 at) { return plLoadTexel(t, int4(at.xy, 0, at.z)); }
float4 plLoad(PlTexture2DArray t, int4 at) { return plLoadTexel(t.image, at); }

void plGetDimensions(PlTexture2D t, out float width, out float height) {
    width = t.size.x;
    height = t.size.y;
}

void plGetDimensions(PlTexture2D t, out uint width, out uint height) {
    width = t.size.x;
    height = t.size.y;
}

float4 plTex2D(PlSampler2D s, float2 uv) { return plSample(s.image, s.state, uv); }
float4 plTex2D(PlSampler2D s, float2 uv, float2 dx, float2 dy) {
    return plSampleGrad(s.image, s.state, uv, dx, dy);
}
float4 plTex2DBias(PlSampler2D s, float4 uv) { return plSampleBias(s.image, s.state, uv.xy, uv.w); }
float4 plTex2DLod(PlSampler2D s, float4 uv) { return plSampleLevel(s.image, s.state, uv.xy, uv.w); }
float4 plTex2DProj(PlSampler2D s, float4 uv) { return plSample(s.image, s.state, uv.xy / uv.w); }

Texture2D<float> plShadowMap;

float plIsLit(const int x, const int y, const float depth) {
    return step(plShadowMap.Load(int3(x, y, 0)), depth);
}

// The map's first row is at v = 1.
float plShadowTap(float2 uv, float depth, float size) {
    float2 position = float2(plBounded(uv.x * size - 0.5, 0, size - 1),
                             plBounded(uv.y * size - 0.5, 0, size - 1));
    float2 weight = position - floor(position);
    int last = int(size) - 1;
    int2 low = int2(position);
    int2 high = min(low + 1, last);
    float lower =
        lerp(plIsLit(low.x, last - low.y, depth), plIsLit(high.x, last - low.y, depth), weight.x);
    float upper =
        lerp(plIsLit(low.x, last - high.y, depth), plIsLit(high.x, last - high.y, depth), weight.x);
    return lerp(lower, upper, weight.y);
}
