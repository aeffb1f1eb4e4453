// The main light and the additional ones, as they reach a point.
#ifndef UNIVERSAL_REALTIME_LIGHTS_INCLUDED
#define UNIVERSAL_REALTIME_LIGHTS_INCLUDED
#include "AmbientOcclusion.hlsl"
#include "CommonLighting.hlsl"
#include "LightCookie.hlsl"
#include "Shadows.hlsl"

struct Light {
    half3 direction;  // Towards the light.
    half3 color;
    float distanceAttenuation;
    half shadowAttenuation;
    uint layerMask;
};

#define LIGHT_LOOP_BEGIN(count) for (uint lightIndex = 0; lightIndex < count; ++lightIndex) {
#define LIGHT_LOOP_END }
#define FORWARD_PLUS_SUBTRACTIVE_LIGHT_CHECK
#define CLUSTER_LIGHT_LOOP_SUBTRACTIVE_LIGHT_CHECK

half4 CalculateShadowMask(InputData input) { return 1; }

Light GetMainLight() {
    Light light = {_MainLightPosition.xyz, _MainLightColor.rgb, 1, 1, _MainLightLayerMask};
    return light;
}

Light GetMainLight(float4 shadowCoord) {
    Light light = GetMainLight();
    light.shadowAttenuation = MainLightRealtimeShadow(shadowCoord);
    return light;
}

Light GetMainLight(float4 shadowCoord, float3 positionWS, half4 shadowMask) {
    Light light = GetMainLight();
    light.shadowAttenuation = MainLightShadow(shadowCoord, positionWS, shadowMask, 0);
    return light;
}

Light GetMainLight(InputData input, half4 shadowMask, AmbientOcclusionFactor occlusion) {
    return GetMainLight(input.shadowCoord, input.positionWS, shadowMask);
}

// The inverse square, brought to 0 at the light's range: Brian Karis, "Real Shading in Unreal
// Engine 4", 2013.
float DistanceAttenuation(float distance2, half2 inverseRange2) {
    return Sq(saturate(1.0 - Sq(distance2 * inverseRange2.x))) / distance2;
}

half AngleAttenuation(half3 spotAxis, half3 direction, half2 ramp) {
    return SmoothAngleAttenuation(dot(spotAxis, direction), ramp.x, ramp.y);
}

int GetAdditionalLightsCount() { return min(_AdditionalLightsCount.x, unity_LightData.y); }

// The arrays hold just the lights of the object that is being drawn.
uint GetPerObjectLightIndexOffset() { return 0; }
int GetPerObjectLightIndex(uint index) { return index; }

Light GetAdditionalPerObjectLight(int index, float3 positionWS) {
    float4 source = _AdditionalLightsPosition[index];
    half4 falloff = _AdditionalLightsAttenuation[index];
    float3 toLight = source.xyz - positionWS * source.w;
    float distance2 = max(Length2(toLight), HALF_MIN);
    half3 direction = toLight * rsqrt(distance2);
    float attenuation =
        DistanceAttenuation(distance2, falloff.xy) *
        AngleAttenuation(_AdditionalLightsSpotDir[index].xyz, direction, falloff.zw);
    Light light = {direction, _AdditionalLightsColor[index].rgb, attenuation, 1, 0xffffffffu};
    return light;
}

Light GetAdditionalLight(uint index, float3 positionWS, half4 shadowMask = 1) {
    return GetAdditionalPerObjectLight(index, positionWS);
}

Light GetAdditionalLight(uint index, InputData input, half4 shadowMask,
                         AmbientOcclusionFactor occlusion) {
    return GetAdditionalPerObjectLight(index, input.positionWS);
}

#endif
