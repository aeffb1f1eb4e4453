// Lights have no cookies.
#ifndef UNIVERSAL_LIGHT_COOKIE_INCLUDED
#define UNIVERSAL_LIGHT_COOKIE_INCLUDED
#include "Common.hlsl"

real3 SampleMainLightCookie(float3 positionWS) { return 1; }
real3 SampleAdditionalLightCookie(int light, float3 positionWS) { return 1; }

#endif
