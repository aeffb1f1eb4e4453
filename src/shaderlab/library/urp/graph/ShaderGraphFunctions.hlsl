// How Shader Graph's nodes read URP's scene. Amplify Shader Editor's code uses these too.
#ifndef UNITY_GRAPHFUNCTIONS_LW_INCLUDED
#define UNITY_GRAPHFUNCTIONS_LW_INCLUDED
#include "GraphFunctions.hlsl"
#include "Lighting.hlsl"

#define SHADERGRAPH_AMBIENT_SKY unity_AmbientSky
#define SHADERGRAPH_AMBIENT_EQUATOR unity_AmbientEquator
#define SHADERGRAPH_AMBIENT_GROUND unity_AmbientGround
#define SHADERGRAPH_RENDERER_BOUNDS_MIN unity_RendererBounds_Min.xyz
#define SHADERGRAPH_RENDERER_BOUNDS_MAX unity_RendererBounds_Max.xyz
#define SHADERGRAPH_MAIN_LIGHT_DIRECTION() (-_MainLightPosition.xyz)
#define SHADERGRAPH_SAMPLE_SCENE_DEPTH shadergraph_LWSampleSceneDepth
#define SHADERGRAPH_SAMPLE_SCENE_COLOR shadergraph_LWSampleSceneColor
#define SHADERGRAPH_SAMPLE_SCENE_NORMAL shadergraph_LWSampleSceneNormals
#define SHADERGRAPH_REFLECTION_PROBE shadergraph_LWReflectionProbe
#define SHADERGRAPH_FOG shadergraph_LWFog
#define SHADERGRAPH_BAKED_GI(positionWS, normalWS, ...) SampleSH(normalWS)

#if defined(REQUIRE_DEPTH_TEXTURE)
#include "DeclareDepthTexture.hlsl"
float shadergraph_LWSampleSceneDepth(float2 uv) { return SampleSceneDepth(uv); }
#else
float shadergraph_LWSampleSceneDepth(float2 uv) { return 0; }
#endif

#if defined(REQUIRE_OPAQUE_TEXTURE)
#include "DeclareOpaqueTexture.hlsl"
float3 shadergraph_LWSampleSceneColor(float2 uv) { return SampleSceneColor(uv); }
#else
float3 shadergraph_LWSampleSceneColor(float2 uv) { return 0; }
#endif

#if defined(REQUIRE_NORMAL_TEXTURE)
#include "DeclareNormalsTexture.hlsl"
float3 shadergraph_LWSampleSceneNormals(float2 uv) { return SampleSceneNormals(uv); }
#else
float3 shadergraph_LWSampleSceneNormals(float2 uv) { return 0; }
#endif

float3 shadergraph_LWReflectionProbe(float3 view, float3 normal, float level) {
    float4 texel =
        unity_SpecCube0.SampleLevel(samplerunity_SpecCube0, reflect(-view, normal), level);
    return DecodeHDREnvironment(texel, unity_SpecCube0_HDR);
}

void shadergraph_LWFog(float3 positionOS, out float4 color, out float density) {
    color = unity_FogColor;
    float factor = InitializeInputDataFog(float4(TransformObjectToWorld(positionOS), 1), 0);
    density = MixFogColor(0, 1, factor).x;
}

float3x3 BuildTangentToWorld(float4 tangentWS, float3 normalWS) {
    return CreateTangentToWorld(normalWS, tangentWS.xyz, tangentWS.w > 0 ? 1 : -1) /
           length(normalWS);
}

#endif
