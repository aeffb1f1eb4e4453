// What particles do with their vertex colour, their flipbook and the scene behind them. The
// includer has declared _BaseColor and the vertices, as ParticlesUnlitInput.hlsl does.
#ifndef UNIVERSAL_PARTICLES_INCLUDED
#define UNIVERSAL_PARTICLES_INCLUDED
#include "Color.hlsl"
#include "DeclareDepthTexture.hlsl"
#include "DeclareOpaqueTexture.hlsl"
#include "SurfaceInput.hlsl"

struct ParticleParams {
    float4 positionWS;
    float4 vertexColor;
    float4 projectedPosition;
    half4 baseColor;
    float3 blendUv;
    float2 uv;
};

void InitParticleParams(VaryingsParticle input, out ParticleParams particle) {
    particle = (ParticleParams)0;
    particle.positionWS = input.positionWS;
    particle.vertexColor = input.color;
    particle.baseColor = _BaseColor;
    particle.uv = input.texcoord;
#if defined(_FLIPBOOKBLENDING_ON)
    particle.blendUv = input.texcoord2AndBlend;
#endif
#if defined(_SOFTPARTICLES_ON) || defined(_FADING_ON) || defined(_DISTORTION_ON)
    particle.projectedPosition = input.projectedPosition;
#endif
}

// Particles are not instanced, so their vertices have these as they are.
half4 GetParticleColor(half4 color) { return color; }
void GetParticleTexcoords(out float2 uv, float2 own) { uv = own; }

void GetParticleTexcoords(out float2 uv, out float3 next, float4 both, float blend) {
    uv = both.xy;
    next = float3(both.zw, blend);
}

// What a fade scales.
#if defined(_ALPHAPREMULTIPLY_ON)
#define ALBEDO_MUL albedo
#else
#define ALBEDO_MUL albedo.a
#endif
#define SOFT_PARTICLE_MUL_ALBEDO(color, share) \
    half4(AlphaModulate(AlphaPremultiply(color.rgb, share), color.a * share), color.a * share)

// `mode` is the sign of an added colour, and whether the sum's own sign is dropped.
half4 MixParticleColor(half4 base, half4 particle, half4 mode) {
    half4 mixed = base * particle;
#if defined(_COLOROVERLAY_ON)
    mixed.rgb = base.rgb <= 0.5 ? 2 * mixed.rgb : 1 - 2 * (1 - base.rgb) * (1 - particle.rgb);
#elif defined(_COLORCOLOR_ON)
    mixed.rgb = HsvToRgb(half3(RgbToHsv(particle.rgb).xy, RgbToHsv(base.rgb).z));
#elif defined(_COLORADDSUBDIFF_ON)
    half3 sum = base.rgb + particle.rgb * mode.x;
    mixed.rgb = lerp(sum, abs(sum), mode.y);
#endif
    return mixed;
}

// `screen` is from ComputeScreenPos. Each fade starts at a distance, and has a slope.

half CameraFade(float start, float slope, float4 screen) {
    return saturate((LinearEyeDepth(screen.z / screen.w, _ZBufferParams) - start) * slope);
}

float PlumblineEyeDepth(float depth) {
    return IsPerspectiveProjection() ? LinearEyeDepth(depth, _ZBufferParams)
                                     : LinearDepthToEyeDepth(depth);
}

float SoftParticles(float start, float slope, float4 screen) {
    float3 place = screen.xyz / screen.w;
    float gap = PlumblineEyeDepth(SampleSceneDepth(place.xy)) - PlumblineEyeDepth(place.z);
    return start > 0 || slope > 0 ? saturate((gap - start) * slope) : 1;
}

float SoftParticles(float start, float slope, ParticleParams particle) {
    return SoftParticles(start, slope, particle.projectedPosition);
}

half3 Distortion(float4 color, float3 normalTS, half strength, half blend, float4 screen) {
    half3 behind = SampleSceneColor(screen.xy / screen.w + normalTS.xy * strength * color.a);
    return lerp(behind, color.rgb, saturate(color.a - blend));
}

half3 AlphaModulateAndPremultiply(half3 albedo, half alpha) {
    return AlphaPremultiply(AlphaModulate(albedo, alpha), alpha);
}

// `next` has the next frame's coordinates and its weight.
half4 BlendTexture(TEXTURE2D_PARAM(map, state), float2 uv, float3 next) {
#if defined(_FLIPBOOKBLENDING_ON)
    return lerp(map.Sample(state, uv), map.Sample(state, next.xy), next.z);
#else
    return map.Sample(state, uv);
#endif
}

half3 SampleNormalTS(float2 uv, float3 next, TEXTURE2D_PARAM(map, state), half scale = 1) {
#if defined(_NORMALMAP)
    return UnpackNormalScale(BlendTexture(map, state, uv, next), scale);
#else
    return half3(0, 0, 1);
#endif
}

#endif
