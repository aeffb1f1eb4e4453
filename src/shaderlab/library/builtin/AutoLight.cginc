// How much of the pass's light reaches a fragment: its falloff, its cookie and its shadow. Only the
// main light has shadows. As in Unity, the macros read a vertex `v` and a varying `pos`.
#ifndef AUTOLIGHT_INCLUDED
#define AUTOLIGHT_INCLUDED
#include "UnityShadowLibrary.cginc"

#if !defined(POINT) && !defined(SPOT) && !defined(DIRECTIONAL) && !defined(POINT_COOKIE) && \
    !defined(DIRECTIONAL_COOKIE)
#define DIRECTIONAL
#endif

#define UNITY_SHADOW_W(w) w
#define UNITY_READ_SHADOW_COORDS(from) 0
#define UNITY_SHADOW_COORDS(index) float4 _ShadowCoord : TEXCOORD##index;
#define UNITY_TRANSFER_SHADOW(to, lightmapUV) TRANSFER_SHADOW(to)

#if defined(SHADOWS_SCREEN)
UNITY_DECLARE_SCREENSPACE_SHADOWMAP(_ShadowMapTexture);

fixed unitySampleShadow(float4 screenPos) {
    return UNITY_SAMPLE_SCREEN_SHADOW(_ShadowMapTexture, screenPos);
}

half UnityComputeForwardShadows(float2 lightmapUV, float3 worldPos, float4 screenPos) {
    float viewDepth = dot(_WorldSpaceCameraPos - worldPos, UNITY_MATRIX_V[2].xyz);
    half fade = UnityComputeShadowFade(UnityComputeShadowFadeDistance(worldPos, viewDepth));
    return UnityMixRealtimeAndBakedShadows(unitySampleShadow(screenPos), 1, fade);
}

#define SHADOW_COORDS(index) UNITY_SHADOW_COORDS(index)
#define TRANSFER_SHADOW(to) to._ShadowCoord = ComputeScreenPos(to.pos);
#define READ_SHADOW_COORDS(from) from._ShadowCoord
#define SHADOW_ATTENUATION(from) unitySampleShadow(from._ShadowCoord)
#define UNITY_SHADOW_ATTENUATION(from, worldPos) \
    UnityComputeForwardShadows(0, worldPos, from._ShadowCoord)
#else
half UnityComputeForwardShadows(float2 lightmapUV, float3 worldPos, float4 screenPos) { return 1; }

#define SHADOW_COORDS(index)
#define TRANSFER_SHADOW(to)
#define READ_SHADOW_COORDS(from) 0
#define SHADOW_ATTENUATION(from) 1.0
#define UNITY_SHADOW_ATTENUATION(from, worldPos) 1.0
#endif

#if defined(DIRECTIONAL)
#define DECLARE_LIGHT_COORDS(index)
#define COMPUTE_LIGHT_COORDS(to)
#define LIGHT_ATTENUATION(from) SHADOW_ATTENUATION(from)
#define UNITY_LIGHT_ATTENUATION(name, from, worldPos) \
    fixed name = UNITY_SHADOW_ATTENUATION(from, worldPos);
#else

// In a light's own space its range is 1, and a texture holds its falloff by squared distance.
float4x4 unity_WorldToLight;
#if defined(POINT)
#define PLUMBLINE_LIGHT_COORD float3
sampler2D _LightTexture0;
fixed PlumblineLightReach(float3 at) { return tex2D(_LightTexture0, dot(at, at).xx).r; }
#elif defined(SPOT)
#define PLUMBLINE_LIGHT_COORD float4
sampler2D _LightTexture0, _LightTextureB0;
fixed UnitySpotCookie(float4 at) { return tex2D(_LightTexture0, at.xy / at.w + 0.5).a; }
fixed UnitySpotAttenuate(float3 at) { return tex2D(_LightTextureB0, dot(at, at).xx).r; }
fixed PlumblineLightReach(float4 at) {
    return (at.z > 0) * UnitySpotCookie(at) * UnitySpotAttenuate(at.xyz);
}
#elif defined(POINT_COOKIE)
#define PLUMBLINE_LIGHT_COORD float3
samplerCUBE _LightTexture0;
sampler2D _LightTextureB0;
fixed PlumblineLightReach(float3 at) {
    return tex2D(_LightTextureB0, dot(at, at).xx).r * texCUBE(_LightTexture0, at).a;
}
#else
#define PLUMBLINE_LIGHT_COORD float2
sampler2D _LightTexture0;
fixed PlumblineLightReach(float2 at) { return tex2D(_LightTexture0, at).a; }
#endif

#define DECLARE_LIGHT_COORDS(index) PLUMBLINE_LIGHT_COORD _LightCoord : TEXCOORD##index;
#define COMPUTE_LIGHT_COORDS(to) \
    to._LightCoord =             \
        (PLUMBLINE_LIGHT_COORD)mul(unity_WorldToLight, mul(unity_ObjectToWorld, v.vertex));
#define LIGHT_ATTENUATION(from) (PlumblineLightReach(from._LightCoord) * SHADOW_ATTENUATION(from))

// Shaders use the variables `lightCoord` and `shadow` that these declare.
#define DECLARE_LIGHT_COORD(from, worldPos) \
    PLUMBLINE_LIGHT_COORD lightCoord =      \
        (PLUMBLINE_LIGHT_COORD)mul(unity_WorldToLight, float4(worldPos, 1))
#define UNITY_LIGHT_ATTENUATION(name, from, worldPos)        \
    DECLARE_LIGHT_COORD(from, worldPos);                     \
    fixed shadow = UNITY_SHADOW_ATTENUATION(from, worldPos); \
    fixed name = PlumblineLightReach(lightCoord) * shadow;
#endif

#define LIGHTING_COORDS(light, shadow) DECLARE_LIGHT_COORDS(light) SHADOW_COORDS(shadow)
#define UNITY_LIGHTING_COORDS(light, shadow) DECLARE_LIGHT_COORDS(light) UNITY_SHADOW_COORDS(shadow)
#define TRANSFER_VERTEX_TO_FRAGMENT(to) COMPUTE_LIGHT_COORDS(to) TRANSFER_SHADOW(to)
#define UNITY_TRANSFER_LIGHTING(to, lightmapUV) TRANSFER_VERTEX_TO_FRAGMENT(to)

#endif
