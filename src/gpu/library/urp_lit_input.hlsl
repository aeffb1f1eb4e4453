// Stands in for URP's LitInput.hlsl: the main uniforms of its Lit shader, without its functions.
#pragma once
#include "urp_surface_input.hlsl"

float4 _BaseMap_ST;
float4 _BaseColor;
float4 _EmissionColor;
float _Cutoff;
float _Smoothness;
float _Metallic;
float _BumpScale;
