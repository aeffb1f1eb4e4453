// Stands in for URP's LitInput.hlsl: the main uniforms of its Lit shader, without its functions.
#pragma once
#include "SurfaceInput.hlsl"

float4 _BaseMap_ST;
float4 _BaseColor;
float4 _EmissionColor;
float _Cutoff;
float _Smoothness;
float _Metallic;
float _BumpScale;
