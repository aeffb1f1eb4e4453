// The intrinsics and texture methods that are defined in HLSL, once for every back end.
// Names that begin with "pl" and a capital are ours.

// A primitive is an operation of ir/op.h, or a question that the compiler answers. Its textures and
// samplers are the numbers that a cast to int gives here.
[primitive] float plDdx(float x, uint kind);
[primitive] float plDdy(float x, uint kind);
[primitive] void plDiscard(bool condition);
[primitive] float4 plSample(int map, int state, float4 at, float bias, bool inLoop);
[primitive] float4 plSampleLevel(int map, int state, float4 at, float lod);
[primitive] float4 plSampleGrad(int map, int state, float4 at, float3 dx, float3 dy);
[primitive] float4 plLoadTexel(int map, int4 at);
[primitive] float plShadowTap(float2 uv, float depth, float size);
[primitive] bool plInLoop();
[primitive] bool plHasOwnSampler();  // True in native mode.
[primitive] bool plIsShadowMap(int map);
[primitive] int4 plShapeOf(int map);
[primitive] int4 plSamplingOf(int state);

#include "scalars.hlsl"
#include "vectors.hlsl"
#include "sampling.hlsl"
#include "volumes.hlsl"
#include "textures.hlsl"
