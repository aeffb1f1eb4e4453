// Both textures are 4 by 4, with mips. Red is a texel's column and green its row from the bottom,
// so level 1 holds 0.5 and 2.5, and level 2 holds 1.5. In _Layers, blue is the layer, of three.
Texture2D _Chart;
SamplerState sampler_Chart, sampler_point_clamp, sampler_linear_mirror;
SamplerComparisonState sampler_linear_clamp_compare;
Texture2DArray<float3> _Layers;
SamplerState sampler_Layers;

struct Map {
    Texture2D image;
    SamplerState state;
};

float2 readMap(Map map, float2 uv) { return map.image.SampleLevel(map.state, uv, 0).rg; }

void cases() {
    float2 uv = V(float2(0.375, 0.625));
    SHOW(_Chart.SampleLevel(sampler_Chart, uv, 0));  // = 1 2 0 1
    SHOW(_Chart.SampleLevel(sampler_Chart, uv + 0.125, 0).rg);  // = 1.5 2.5
    SHOW(_Chart.SampleLevel(sampler_Chart, 0.125, V(1)).r);  // = 1
    SHOW(_Chart.SampleLevel(sampler_Chart, 0.25, V(1.5)).r);  // = 1
    SHOW(_Chart.SampleLevel(sampler_Chart, uv + 1, 0).rg);  // = 1 2
    SHOW(_Chart.SampleLevel(sampler_point_clamp, V(float2(0.49, 7)), 0).rg);  // = 1 3
    SHOW(_Chart.SampleLevel(sampler_linear_mirror, uv + 1, 0).rg);  // = 2 1
    SHOW(_Chart.SampleLevel(sampler_Chart, uv, 0, int2(1, 2)).rg);  // = 2 0
    Map map;
    map.image = _Chart;
    map.state = sampler_point_clamp;
    SHOW(readMap(map, uv));  // = 1 2

    // Two texels a pixel is level 1.
    float2 moving = 0.25 + (pixel - 0.5) * 0.5;
    SHOW(_Chart.Sample(sampler_Chart, moving).r);  // = 0.5
    SHOW(_Chart.SampleBias(sampler_Chart, moving, 1).r);  // = 1.5
    SHOW(_Chart.SampleGrad(sampler_Chart, 0.25, V(float2(1, 0)), 0).r);  // = 1.5
    SHOW(_Chart.CalculateLevelOfDetail(sampler_Chart, moving * 8));  // = 2
    SHOW(_Chart.CalculateLevelOfDetailUnclamped(sampler_Chart, moving * 8));  // = 4

    // In a loop, a sample has the level of that texture's last one outside a loop.
    _Chart.Sample(sampler_Chart, moving * 2);
    float looped = 0;
    for (int i = 0; i < V(1); ++i) looped = _Chart.Sample(sampler_Chart, 0.125).r;
    SHOW(looped);  // =! 1.5

    SHOW(_Chart.Load(V(int3(3, 1, 0))).rg);  // = 3 1
    SHOW(_Chart.Load(V(int3(1, 0, 1))).rg);  // = 2.5 0.5
    SHOW(_Chart.Load(V(int3(4, 1, 0))) + _Chart.Load(V(int3(0, 0, 3))));  // = 0 0 0 0
    SHOW(float2(_Chart[V(uint2(2, 3))].g, _Chart.mips[2][V(uint2(0, 0))].g));  // = 3 1.5
    SHOW(_Chart.GatherRed(sampler_Chart, uv + 0.125));  // = 1 2 2 1
    SHOW(_Chart.GatherGreen(sampler_Chart, uv + 0.125));  // = 3 3 2 2
    SHOW(_Chart.Gather(sampler_Chart, uv + 0.125, int2(2, 0)));  // = 3 0 0 3
    SHOW(_Chart.SampleCmpLevelZero(sampler_linear_clamp_compare, uv + 0.0625, 1.5));  // = 0.75
    SHOW(_Chart.GatherCmp(sampler_linear_clamp_compare, uv + 0.125, 1.5));  // = 1 0 0 1

    SHOW(_Layers.SampleLevel(sampler_Layers, float3(uv, 1), 0));  // = 1 2 1
    SHOW(_Layers.SampleLevel(sampler_Layers, float3(uv + 1, 9), 0));  // = 3 3 2
    SHOW(_Layers.Sample(sampler_Layers, float3(moving, 1.6)));  // = 0.5 0.5 2
    SHOW(_Layers.Load(V(int4(2, 1, 1, 0))));  // = 2 1 1

    float4 size;
    _Layers.GetDimensions(V(1), size.x, size.y, size.z, size.w);
    SHOW(size);  // = 2 2 3 3
    _Chart.GetDimensions(size.x, size.y);
    SHOW(size.xy);  // = 4 4
}
