// The material of URP's Particles/Unlit shader.
#ifndef UNIVERSAL_PARTICLES_UNLIT_INPUT_INCLUDED
#define UNIVERSAL_PARTICLES_UNLIT_INPUT_INCLUDED
#include "Particles.hlsl"
#include "ParticlesInput.hlsl"

float4 _BaseMap_ST, _SoftParticleFadeParams, _CameraFadeParams;
half4 _BaseColor, _EmissionColor, _BaseColorAddSubDiff;
half _Surface, _Cutoff, _DistortionStrengthScaled, _DistortionBlend;

#define SOFT_PARTICLE_NEAR_FADE _SoftParticleFadeParams.x
#define SOFT_PARTICLE_INV_FADE_DISTANCE _SoftParticleFadeParams.y
#define CAMERA_NEAR_FADE _CameraFadeParams.x
#define CAMERA_INV_FADE_DISTANCE _CameraFadeParams.y

half4 PlumblineFade(half4 color, half share) {
    return half4(AlphaPremultiply(color.rgb, share), color.a * share);
}

half4 SampleAlbedo(float2 uv, float3 next, half4 tint, float4 particle, float4 screen,
                   TEXTURE2D_PARAM(map, state)) {
    half4 color = MixParticleColor(BlendTexture(map, state, uv, next) * tint, particle, _BaseColorAddSubDiff);
    AlphaDiscard(color.a, _Cutoff);
    color.rgb = AlphaModulateAndPremultiply(color.rgb, color.a);
#if defined(_SOFTPARTICLES_ON)
    color = PlumblineFade(color, SoftParticles(SOFT_PARTICLE_NEAR_FADE, SOFT_PARTICLE_INV_FADE_DISTANCE, screen));
    color.rgb = AlphaModulate(color.rgb, color.a);
#endif
#if defined(_FADING_ON)
    color = PlumblineFade(color, CameraFade(CAMERA_NEAR_FADE, CAMERA_INV_FADE_DISTANCE, screen));
#endif
    return color;
}

#endif
