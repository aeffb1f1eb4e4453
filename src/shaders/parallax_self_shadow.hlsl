// Steep parallax that shadows itself. Define TraceShadow(ray) first, the share of light let by.
#ifndef PLUMBLINE_PARALLAX_SELF_SHADOW_INCLUDED
#define PLUMBLINE_PARALLAX_SELF_SHADOW_INCLUDED

float3 ParallaxMapping(float2 uv, float3 viewDirTS) { return SteepParallax(uv, viewDirTS); }

float SelfShadow(float3 lightDirTS, float3 hit) {
#if defined(PLUMBLINE_CORRECTED)  // D10, D11
    float startDepth = DepthAt(hit.xy);
    float lit = 0.0;
#else
    float startDepth = hit.z;
    float lit = 1.0;
#endif
    float3 light = normalize(lightDirTS);
    if (dot(float3(0.0, 0.0, 1.0), light) > 0.0) {
        lit = TraceShadow(AimAtLight(light, hit.xy, startDepth));
    }
#if defined(PLUMBLINE_CORRECTED)  // D11
    if (_ShadowIntensity == 0.0) return 1.0;
    lit = saturate(lit);
#endif
    return pow(lit, 4.0 * _ShadowIntensity);
}

#endif
