// The material of URP's terrain: four layers, and a control map with their weights. A Terrain
// component sets most of these from its layers, so here a scene's `globals` do.
#ifndef UNIVERSAL_TERRAIN_LIT_INPUT_INCLUDED
#define UNIVERSAL_TERRAIN_LIT_INPUT_INCLUDED
#include "LightingShared.hlsl"
#include "SurfaceInput.hlsl"

#define _Surface 0.0
#define PLUMBLINE_LAYERS(name, suffix) \
    name##0##suffix, name##1##suffix, name##2##suffix, name##3##suffix

Texture2D _Control, PLUMBLINE_LAYERS(_Splat, ), PLUMBLINE_LAYERS(_Normal, ),
    PLUMBLINE_LAYERS(_Mask, );
SamplerState sampler_Control, sampler_Splat0, sampler_Normal0, sampler_Mask0;
float4 _Control_ST, _Control_TexelSize;
half4 PLUMBLINE_LAYERS(_Splat, _ST), PLUMBLINE_LAYERS(_DiffuseRemapScale, );
half4 PLUMBLINE_LAYERS(_MaskMapRemapScale, ), PLUMBLINE_LAYERS(_MaskMapRemapOffset, );
half PLUMBLINE_LAYERS(_NormalScale, ), PLUMBLINE_LAYERS(_Metallic, ),
    PLUMBLINE_LAYERS(_Smoothness, );
half PLUMBLINE_LAYERS(_DiffuseHasAlpha, ), PLUMBLINE_LAYERS(_LayerHasMask, );
half _HeightTransition, _NumLayersCount;

// From afar, the layers are baked into these.
Texture2D _MainTex, _MetallicTex, _SpecGlossMap;
SamplerState sampler_MainTex, sampler_MetallicTex, sampler_SpecGlossMap;
float4 _MainTex_ST;
half4 _BaseColor;
half _Cutoff;

Texture2D _TerrainHolesTexture;
SamplerState sampler_TerrainHolesTexture;

void ClipHoles(float2 uv) {
    if (_TerrainHolesTexture.Sample(sampler_TerrainHolesTexture, uv).r == 0) discard;
}

half4 SampleMetallicSpecGloss(float2 uv, half albedoAlpha) {
    return half4(_MetallicTex.Sample(sampler_MetallicTex, uv).rgb, albedoAlpha);
}

void InitializeStandardLitSurfaceData(float2 uv, out SurfaceData surface) {
    half4 base = _MainTex.Sample(sampler_MainTex, uv);
    surface = PlumblineSurface(base.rgb, 1, 0, 0, base.a, SampleMetallicSpecGloss(uv, base.a).r);
    surface.normalTS = SampleNormal(uv, _BumpMap, sampler_BumpMap);
}

// The mesh has its heights already.
void TerrainInstancing(float4 positionOS, float3 normalOS, float2 uv = 0) {}

#endif
