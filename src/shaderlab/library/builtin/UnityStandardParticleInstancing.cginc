// What a particle shader calls to find its instance's data. Here no mesh is instanced.
#ifndef UNITY_STANDARD_PARTICLE_INSTANCING_INCLUDED
#define UNITY_STANDARD_PARTICLE_INSTANCING_INCLUDED

void vertInstancingSetup() {}
void vertInstancingColor(inout half4 color) {}
void vertInstancingMatrices(out float4x4 toWorld, out float4x4 toObject) { toWorld = toObject = 0; }
void vertInstancingUVs(float2 uv, out float2 frame) { frame = 0; }
void vertInstancingUVs(float2 uv, out float2 frame, out float3 nextFrame) { frame = nextFrame = 0; }

#endif
