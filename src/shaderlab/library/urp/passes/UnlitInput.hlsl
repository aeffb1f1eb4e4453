// The material of URP's Unlit and Baked Lit shaders.
#ifndef UNIVERSAL_UNLIT_INPUT_INCLUDED
#define UNIVERSAL_UNLIT_INPUT_INCLUDED
#include "SurfaceInput.hlsl"

float4 _BaseMap_ST;
half4 _BaseColor;
half _Surface, _Cutoff;

#endif
