// Stands in for the render pipeline core's GlobalSamplers.hlsl. Each name spells its settings.
#pragma once

SamplerState sampler_LinearClamp, sampler_LinearRepeat, sampler_PointClamp, sampler_PointRepeat;
