// Pixels are evenly spread, so the maps between a headset's spaces change nothing.
#pragma once

float2 FoveatedRemapLinearToNonUniform(float2 uv) { return uv; }
float2 FoveatedRemapNonUniformToLinear(float2 uv) { return uv; }
float2 FoveatedRemapDensity(float2 uv) { return 1; }
