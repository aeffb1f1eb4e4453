// Native mode: everything is the device's own.
#include "machinery.hlsl"

struct PlSampler2D {
    Texture2D image;
    SamplerState state;
};

float4 plTex2D(PlSampler2D s, float2 uv) { return s.image.Sample(s.state, uv); }
float4 plTex2D(PlSampler2D s, float2 uv, float2 dx, float2 dy) {
    return s.image.SampleGrad(s.state, uv, dx, dy);
}
float4 plTex2DBias(PlSampler2D s, float4 uv) { return s.image.SampleBias(s.state, uv.xy, uv.w); }
float4 plTex2DLod(PlSampler2D s, float4 uv) { return s.image.SampleLevel(s.state, uv.xy, uv.w); }
float4 plTex2DProj(PlSampler2D s, float4 uv) { return s.image.Sample(s.state, uv.xy / uv.w); }

Texture2D<float> plShadowMap;
SamplerComparisonState plShadowSampler;

// The map's first row is at v = 1.
float plShadowTap(float2 uv, float depth, float size) {
    return plShadowMap.SampleCmpLevelZero(plShadowSampler, float2(uv.x, 1 - uv.y), depth);
}
