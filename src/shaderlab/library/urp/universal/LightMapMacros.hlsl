// The macros by which one shader's code serves both a light map and a light probe.
#pragma once

#if defined(LIGHTMAP_ON)
#define DECLARE_LIGHTMAP_OR_SH(lightMapUV, probe, slot) float2 lightMapUV : TEXCOORD##slot
#define OUTPUT_LIGHTMAP_UV(uv, tiling, result) result.xy = uv.xy * tiling.xy + tiling.zw;
#define OUTPUT_SH4(...)
#define PLUMBLINE_GI_3(uv, probe, normalWS) SampleLightmap(uv, normalWS)
#define PLUMBLINE_GI_4(uv, dynamicUV, probe, normalWS) SampleLightmap(uv, normalWS)
#else
#define DECLARE_LIGHTMAP_OR_SH(lightMapUV, probe, slot) half3 probe : TEXCOORD##slot
#define OUTPUT_LIGHTMAP_UV(uv, tiling, result)
#define OUTPUT_SH4(positionWS, normalWS, viewWS, result, ...) result.xyz = SampleSHVertex(normalWS)
#define PLUMBLINE_GI_3(uv, probe, normalWS) SampleSHPixel(probe, normalWS)
#define PLUMBLINE_GI_4(uv, dynamicUV, probe, normalWS) SampleSHPixel(probe, normalWS)
#endif

// The number of arguments that these take depends on URP's release and on keywords.
#define SAMPLE_GI(...) PLUMBLINE_BY_COUNT(PLUMBLINE_GI_, __VA_ARGS__)
#define OUTPUT_SH(...) PLUMBLINE_BY_COUNT(PLUMBLINE_SH_, __VA_ARGS__)
#define PLUMBLINE_SH_2(normalWS, result) OUTPUT_SH4(0, normalWS, 0, result)
#define PLUMBLINE_SH_4 OUTPUT_SH4
#define PLUMBLINE_FIFTH(a, b, c, d, fifth, ...) fifth
#define PLUMBLINE_BY_COUNT(name, ...) \
    PLUMBLINE_FIFTH(__VA_ARGS__, name##4, name##3, name##2)(__VA_ARGS__)
