// The Built-in pipeline gathers the main light's shadows in a texture that covers the screen.
// Plumbline has no such texture, and turns each tex2Dproj(_ShadowMapTexture, at) into a call of
// PlumblineScreenShadow(at), which looks the fragment itself up in the shadow map.
#if defined(SHADOWS_SCREEN)
#include "ShadowFilter.hlsl"

float4x4 plumbline_ScreenToShadow;
float4 _MainLightShadowParams;   // Strength, and 2 if soft.
float4 _MainLightShadowmapSize;  // (1 / size, 1 / size, size, size).

float4 PlumblineScreenShadow(float4 screenPos) {
    float4 projected = mul(plumbline_ScreenToShadow, screenPos);
    float3 at = projected.xyz / projected.w;
    float lit;
    if (_MainLightShadowParams.y > 0) {
        lit = PlumblineShadowTent(at, _MainLightShadowmapSize.z);
    } else {
        lit = plShadowTap(at.xy, at.z, _MainLightShadowmapSize.z);
    }
    float strength = _MainLightShadowParams.x;
    return all(at > 0) && all(at < 1) ? (1 - strength) + lit * strength : 1;
}
#else
float4 PlumblineScreenShadow(float4 screenPos) { return 1; }
#endif
