// The Built-in pipeline's uniforms.
#ifndef UNITY_SHADER_VARIABLES_INCLUDED
#define UNITY_SHADER_VARIABLES_INCLUDED
#include "HLSLSupport.cginc"

#if defined(DIRECTIONAL) || defined(DIRECTIONAL_COOKIE)
#define USING_DIRECTIONAL_LIGHT
#endif
#define UNITY_LIGHT_PROBE_PROXY_VOLUME 0

// Time.
float4 _Time, _SinTime, _CosTime, unity_DeltaTime;

// The camera. In the shadow pass the first four are the light's.
float4x4 unity_MatrixV, unity_MatrixInvV, unity_MatrixVP, glstate_matrix_projection;
float4x4 unity_CameraProjection, unity_CameraInvProjection;
float4x4 unity_WorldToCamera, unity_CameraToWorld;
float3 _WorldSpaceCameraPos;
float4 _ProjectionParams, _ScreenParams, _ZBufferParams, unity_OrthoParams;
float4 unity_CameraWorldClipPlanes[6];
int unity_StereoEyeIndex;

// The object.
float4x4 unity_ObjectToWorld, unity_WorldToObject;
float4 unity_WorldTransformParams, unity_LODFade, unity_RenderingLayer;

static float4x4 unity_MatrixMV = mul(unity_MatrixV, unity_ObjectToWorld);
static float4x4 unity_MatrixMVP = mul(unity_MatrixVP, unity_ObjectToWorld);
static float4x4 unity_MatrixTMV = transpose(unity_MatrixMV);
static float4x4 unity_MatrixITMV = transpose(mul(unity_WorldToObject, unity_MatrixInvV));

#define UNITY_MATRIX_M unity_ObjectToWorld
#define UNITY_MATRIX_V unity_MatrixV
#define UNITY_MATRIX_P glstate_matrix_projection
#define UNITY_MATRIX_MV unity_MatrixMV
#define UNITY_MATRIX_VP unity_MatrixVP
#define UNITY_MATRIX_MVP unity_MatrixMVP
#define UNITY_MATRIX_I_V unity_MatrixInvV
#define UNITY_MATRIX_T_MV unity_MatrixTMV
#define UNITY_MATRIX_IT_MV unity_MatrixITMV
#define UNITY_MATRIX_TEXTURE0 float4x4(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)
#define UNITY_MATRIX_TEXTURE1 UNITY_MATRIX_TEXTURE0
#define UNITY_MATRIX_TEXTURE2 UNITY_MATRIX_TEXTURE0
#define UNITY_MATRIX_TEXTURE3 UNITY_MATRIX_TEXTURE0

// The pass's light, the four that a base pass may shade at vertices, and a Vertex pass's eight.
float4 _WorldSpaceLightPos0, _LightPositionRange, _LightProjectionParams;
float4 unity_4LightPosX0, unity_4LightPosY0, unity_4LightPosZ0;
half4 unity_4LightAtten0;
half3 unity_LightColor0, unity_LightColor1, unity_LightColor2, unity_LightColor3;
float4 unity_LightPosition[8], unity_SpotDirection[8];
half4 unity_LightColor[8], unity_LightAtten[8];

// Shadows.
float4x4 unity_WorldToShadow[4];
float4 unity_ShadowSplitSpheres[4], unity_ShadowSplitSqRadii, _LightSplitsNear, _LightSplitsFar;
float4 unity_LightShadowBias, unity_ShadowFadeCenterAndType;
half4 _LightShadowData, unity_ShadowColor;

// The surroundings.
half4 glstate_lightmodel_ambient, unity_AmbientSky, unity_AmbientEquator, unity_AmbientGround;
#define UNITY_LIGHTMODEL_AMBIENT (glstate_lightmodel_ambient * 2)
half4 unity_SHAr, unity_SHAg, unity_SHAb, unity_SHBr, unity_SHBg, unity_SHBb, unity_SHC;
half4 unity_FogColor;
float4 unity_FogParams;

UNITY_DECLARE_TEXCUBE(unity_SpecCube0);
UNITY_DECLARE_TEXCUBE_NOSAMPLER(unity_SpecCube1);
half4 unity_SpecCube0_HDR, unity_SpecCube1_HDR, unity_IndirectSpecColor;
float4 unity_SpecCube0_BoxMin, unity_SpecCube0_BoxMax, unity_SpecCube0_ProbePosition;
float4 unity_SpecCube1_BoxMin, unity_SpecCube1_BoxMax, unity_SpecCube1_ProbePosition;

// Nothing is baked, but code that reads these compiles.
UNITY_DECLARE_TEX2D(unity_Lightmap);
UNITY_DECLARE_TEX2D(unity_DynamicLightmap);
UNITY_DECLARE_TEX2D(unity_ShadowMask);
Texture2D unity_LightmapInd, unity_DynamicDirectionality, unity_DynamicNormal;
float4 unity_LightmapST, unity_DynamicLightmapST;
half4 unity_OcclusionMaskSelector, unity_ProbesOcclusion;

#endif
