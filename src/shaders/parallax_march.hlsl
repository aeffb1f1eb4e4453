// The march in layers that five of the parallax shaders start with.
#ifndef PLUMBLINE_PARALLAX_MARCH_INCLUDED
#define PLUMBLINE_PARALLAX_MARCH_INCLUDED

// Where a march stopped: the first layer at or below the surface.
struct Layer {
    float2 uv;
    float depth;
    float mapDepth;
};

float Facing(float3 directionTS) { return abs(dot(float3(0.0, 0.0, 1.0), directionTS)); }

float DepthAt(float2 uv) { return SAMPLE_TEXTURE2D_LOD(_DepthMap, sampler_DepthMap, uv, 0.0).r; }

float DepthOutsideLoop(float2 uv) {
#if defined(PLUMBLINE_CORRECTED)  // D13
    return DepthAt(uv);
#else
    return SAMPLE_TEXTURE2D(_DepthMap, sampler_DepthMap, uv).r;
#endif
}

Layer March(float2 uv, float2 stepUV, float stepDepth) {
    Layer layer;
    layer.uv = uv;
    layer.depth = 0.0;
    layer.mapDepth = DepthOutsideLoop(uv);
    while (layer.depth < layer.mapDepth) {
        layer.uv -= stepUV;
        layer.mapDepth = DepthAt(layer.uv);
        layer.depth += stepDepth;
    }
    return layer;
}

// The march alone, unrefined.
float3 SteepParallax(float2 uv, float3 viewDirTS) {
    float3 view = normalize(viewDirTS);
    float layers = lerp(_MaxLayerNum, _MinLayerNum, Facing(view));
    Layer layer = March(uv, view.xy / view.z / layers * _HeightScale, 1.0 / layers);
    return float3(layer.uv, layer.depth);
}

#endif
