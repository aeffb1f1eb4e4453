// The textures' methods, and Direct3D 9's functions. Each only puts its arguments in the form that
// the primitives and sampling.hlsl take.

float4 plPlace(float u) { return float4(u, 0.5, 0, 0); }
float4 plPlace(float2 uv) { return float4(uv, 0, 0); }
float4 plPlace(float3 at) { return float4(at, 0); }
float4 plPlace(float4 at) { return at; }
float4 plPlaceInRow(float2 at) { return float4(at.x, 0.5, at.y, 0); }
float3 plSlope(float d) { return float3(d, 0, 0); }
float3 plSlope(float2 d) { return float3(d, 0); }
float3 plSlope(float3 d) { return d; }

// `take` is plSample, plCube or plVolume, each of which has a Level and a Grad beside it.
#define PL_DIRECT3D9(name, Sampler, At, take)                                                   \
    float4 name(Sampler s, At at) { return take((int)s, (int)s, plPlace(at), 0, plInLoop()); }  \
    float4 name##grad(Sampler s, At at, At dx, At dy) {                                         \
        return take##Grad((int)s, (int)s, plPlace(at), plSlope(dx), plSlope(dy));               \
    }                                                                                           \
    float4 name(Sampler s, At at, At dx, At dy) { return name##grad(s, at, dx, dy); }           \
    float4 name##bias(Sampler s, float4 at) {                                                   \
        return take((int)s, (int)s, plPlace((At)at), at.w, plInLoop());                         \
    }                                                                                           \
    float4 name##lod(Sampler s, float4 at) {                                                    \
        return take##Level((int)s, (int)s, plPlace((At)at), at.w);                              \
    }                                                                                           \
    float4 name##proj(Sampler s, float4 at) { return name(s, (At)at / at.w); }
PL_DIRECT3D9(tex1D, sampler1D, float, plSample)
PL_DIRECT3D9(tex2D, sampler2D, float2, plSample)
PL_DIRECT3D9(tex3D, sampler3D, float3, plVolume)
PL_DIRECT3D9(texCUBE, samplerCUBE, float3, plCube)

// A method takes its texture first.
namespace plMethods {

#define PL_SAMPLES(Texture, At, place, Slope, take)                                     \
    float4 SampleBias(Texture t, SamplerState s, At at, float bias) {                   \
        return take((int)t, (int)s, place(at), bias, plInLoop());                       \
    }                                                                                   \
    float4 Sample(Texture t, SamplerState s, At at) { return SampleBias(t, s, at, 0); } \
    float4 SampleLevel(Texture t, SamplerState s, At at, float lod) {                   \
        return take##Level((int)t, (int)s, place(at), lod);                             \
    }                                                                                   \
    float4 SampleGrad(Texture t, SamplerState s, At at, Slope dx, Slope dy) {           \
        return take##Grad((int)t, (int)s, place(at), plSlope(dx), plSlope(dy));         \
    }
PL_SAMPLES(Texture1D, float, plPlace, float, plSample)
PL_SAMPLES(Texture1DArray, float2, plPlaceInRow, float, plSample)
PL_SAMPLES(Texture2D, float2, plPlace, float2, plSample)
PL_SAMPLES(Texture2DArray, float3, plPlace, float2, plSample)
PL_SAMPLES(Texture3D, float3, plPlace, float3, plVolume)
PL_SAMPLES(TextureCube, float3, plPlace, float3, plCube)
PL_SAMPLES(TextureCubeArray, float4, plPlace, float3, plCube)

// Offsets, comparisons and levels of detail, for the textures that are images.
#define PL_FLAT_SAMPLES(Texture, At, place, Slope, Offset)                                        \
    float CalculateLevelOfDetailUnclamped(Texture t, SamplerState s, Slope at) {                  \
        return plLevelAt((int)t, plSlope(at).xy);                                                 \
    }                                                                                             \
    float CalculateLevelOfDetail(Texture t, SamplerState s, Slope at) {                           \
        return plClampLevel((int)t, plLevelAt((int)t, plSlope(at).xy));                           \
    }                                                                                             \
    float4 SampleLevel(Texture t, SamplerState s, At at, float lod, Offset by) {                  \
        return plSampleOffset((int)t, (int)s, place(at), lod, plSlope((Slope)by).xy);             \
    }                                                                                             \
    float4 SampleBias(Texture t, SamplerState s, At at, float bias, Offset by,                    \
                      float finest = 0) {                                                         \
        return SampleLevel(t, s, at, max(plLevelAt((int)t, place(at).xy) + bias, finest), by);    \
    }                                                                                             \
    float4 Sample(Texture t, SamplerState s, At at, Offset by, float finest = 0) {                \
        return SampleBias(t, s, at, 0, by, finest);                                               \
    }                                                                                             \
    float4 SampleGrad(Texture t, SamplerState s, At at, Slope dx, Slope dy, Offset by,            \
                      float finest = 0) {                                                         \
        float lod = plLevelFor((int)t, plSlope(dx).xy, plSlope(dy).xy);                           \
        return SampleLevel(t, s, at, max(lod, finest), by);                                       \
    }                                                                                             \
    float SampleCmpLevelZero(Texture t, SamplerComparisonState s, At at, float depth,             \
                             Offset by = 0) {                                                     \
        return plCompare((int)t, (int)s, place(at), depth, plSlope((Slope)by).xy);                \
    }                                                                                             \
    float SampleCmp(Texture t, SamplerComparisonState s, At at, float depth, Offset by = 0) {     \
        return SampleCmpLevelZero(t, s, at, depth, by);                                           \
    }
PL_FLAT_SAMPLES(Texture1D, float, plPlace, float, int)
PL_FLAT_SAMPLES(Texture1DArray, float2, plPlaceInRow, float, int)
PL_FLAT_SAMPLES(Texture2D, float2, plPlace, float2, int2)
PL_FLAT_SAMPLES(Texture2DArray, float3, plPlace, float2, int2)

#define PL_GATHER(Texture, At, name, channel)                                                   \
    float4 Gather##name(Texture t, SamplerState s, At at, int2 a, int2 b, int2 c, int2 d) {     \
        return plGather((int)t, (int)s, plPlace(at), channel, a, b, c, d);                      \
    }                                                                                           \
    float4 Gather##name(Texture t, SamplerState s, At at, int2 by = 0) {                        \
        return Gather##name(t, s, at, by, by, by, by);                                          \
    }                                                                                           \
    float4 GatherCmp##name(Texture t, SamplerComparisonState s, At at, float depth, int2 a,     \
                           int2 b, int2 c, int2 d) {                                            \
        return depth >= plGather((int)t, (int)s, plPlace(at), channel, a, b, c, d);             \
    }                                                                                           \
    float4 GatherCmp##name(Texture t, SamplerComparisonState s, At at, float depth,             \
                           int2 by = 0) {                                                       \
        return GatherCmp##name(t, s, at, depth, by, by, by, by);                                \
    }
#define PL_GATHERS(Texture, At)          \
    PL_GATHER(Texture, At, , 0)          \
    PL_GATHER(Texture, At, Red, 0)       \
    PL_GATHER(Texture, At, Green, 1)     \
    PL_GATHER(Texture, At, Blue, 2)      \
    PL_GATHER(Texture, At, Alpha, 3)
PL_GATHERS(Texture2D, float2)
PL_GATHERS(Texture2DArray, float3)

float4 Load(Texture1D t, int2 at, int by = 0) { return plLoadOrZero((int)t, int4(at.x + by, 0, 0, at.y)); }
float4 Load(Texture1DArray t, int3 at, int by = 0) { return plLoadOrZero((int)t, int4(at.x + by, 0, at.yz)); }
float4 Load(Texture2D t, int3 at, int2 by = 0) { return plLoadOrZero((int)t, int4(at.xy + by, 0, at.z)); }
float4 Load(Texture2DArray t, int4 at, int2 by = 0) { return plLoadOrZero((int)t, at + int4(by, 0, 0)); }
float4 Load(Texture3D t, int4 at, int3 by = 0) {
    bool hasSlice = at.z + by.z < max(plShapeOf((int)t).w >> at.w, 1);
    return hasSlice ? plLoadOrZero((int)t, at + int4(by, 0)) : 0;
}

// t[at] and t.mips[level][at].
#define PL_INDEXING(Texture, At, Whole)                                              \
    float4 plMips(Texture t, int level, At at) { return t.Load(Whole(at, level)); }  \
    float4 plIndex(Texture t, At at) { return plMips(t, 0, at); }
PL_INDEXING(Texture1D, int, int2)
PL_INDEXING(Texture1DArray, int2, int3)
PL_INDEXING(Texture2D, int2, int3)
PL_INDEXING(Texture2DArray, int3, int4)
PL_INDEXING(Texture3D, int3, int4)

// A level that the texture lacks has no size (D3D11.3 section 22.4.14).
uint4 plDimensions(int map, uint level) {
    uint4 shape = plShapeOf(map);
    return uint4(level < shape.z ? uint3(plSizeOfLevel(map, level), shape.w) : 0, shape.z);
}

#define PL_TWO_DIMENSIONS(Texture, second)                                                  \
    void GetDimensions(Texture t, uint level, out uint a, out uint b, out uint levels) {    \
        uint4 sizes = plDimensions((int)t, level);                                          \
        a = sizes.x, b = sizes.second, levels = sizes.w;                                    \
    }                                                                                       \
    void GetDimensions(Texture t, out uint a, out uint b) {                                 \
        uint levels;                                                                        \
        GetDimensions(t, 0, a, b, levels);                                                  \
    }
PL_TWO_DIMENSIONS(Texture1DArray, z)
PL_TWO_DIMENSIONS(Texture2D, y)
PL_TWO_DIMENSIONS(TextureCube, y)

#define PL_THREE_DIMENSIONS(Texture, third)                                                          \
    void GetDimensions(Texture t, uint level, out uint a, out uint b, out uint c, out uint levels) { \
        uint4 sizes = plDimensions((int)t, level);                                                   \
        a = sizes.x, b = sizes.y, c = third, levels = sizes.w;                                       \
    }                                                                                                \
    void GetDimensions(Texture t, out uint a, out uint b, out uint c) {                              \
        uint levels;                                                                                 \
        GetDimensions(t, 0, a, b, c, levels);                                                        \
    }
PL_THREE_DIMENSIONS(Texture2DArray, sizes.z)
PL_THREE_DIMENSIONS(Texture3D, min(sizes.z, max(sizes.z >> level, 1)))
PL_THREE_DIMENSIONS(TextureCubeArray, sizes.z / 6)

void GetDimensions(Texture1D t, out uint width) { width = plShapeOf((int)t).x; }

void GetDimensions(Texture1D t, uint level, out uint width, out uint levels) {
    width = plDimensions((int)t, level).x;
    levels = plShapeOf((int)t).z;
}

}  // namespace plMethods
