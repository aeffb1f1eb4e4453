// The uniforms that Unity's engine sets under any pipeline.
#ifndef UNIVERSAL_SHADER_VARIABLES_INCLUDED
#define UNIVERSAL_SHADER_VARIABLES_INCLUDED
#include "Common.hlsl"

// The object

float4x4 unity_ObjectToWorld;
float4x4 unity_WorldToObject;
real4 unity_WorldTransformParams;
float4 unity_LODFade;
float4 unity_RenderingLayer;
float4 unity_RendererBounds_Min;
float4 unity_RendererBounds_Max;
float4x4 unity_MatrixPreviousM;
float4x4 unity_MatrixPreviousMI;
float4 unity_MotionVectorsParams;
float4 unity_SpriteColor;
float4 unity_SpriteProps;

// The camera

float4x4 unity_MatrixV;
float4x4 unity_MatrixInvV;
float4x4 glstate_matrix_projection;
float4x4 unity_MatrixInvP;
float4x4 unity_MatrixVP;
float4x4 unity_MatrixInvVP;
float4x4 unity_CameraProjection;
float4x4 unity_CameraInvProjection;
float4x4 unity_WorldToCamera;
float4x4 unity_CameraToWorld;
float4 unity_CameraWorldClipPlanes[6];
float4 unity_OrthoParams;
float3 _WorldSpaceCameraPos;
float4 _ProjectionParams;
float4 _ZBufferParams;
float4 _ScreenParams;
float4 _ScreenSize;
float4 _ScaleBias;
float4 _ScaleBiasRt;
static const float4 _RTHandleScale = 1;
static const float4 unity_StereoScaleOffset = float4(1, 1, 0, 0);
static const int unity_StereoEyeIndex = 0;

#define UNITY_MATRIX_M unity_ObjectToWorld
#define UNITY_MATRIX_I_M unity_WorldToObject
#define UNITY_MATRIX_V unity_MatrixV
#define UNITY_MATRIX_I_V unity_MatrixInvV
#define UNITY_MATRIX_P glstate_matrix_projection
#define UNITY_MATRIX_I_P unity_MatrixInvP
#define UNITY_MATRIX_VP unity_MatrixVP
#define UNITY_MATRIX_I_VP unity_MatrixInvVP
#define UNITY_MATRIX_MV mul(UNITY_MATRIX_V, UNITY_MATRIX_M)
#define UNITY_MATRIX_T_MV transpose(UNITY_MATRIX_MV)
#define UNITY_MATRIX_IT_MV transpose(mul(UNITY_MATRIX_I_M, UNITY_MATRIX_I_V))
#define UNITY_MATRIX_MVP mul(UNITY_MATRIX_VP, UNITY_MATRIX_M)
#define UNITY_PREV_MATRIX_M unity_MatrixPreviousM
#define UNITY_PREV_MATRIX_I_M unity_MatrixPreviousMI
#define _InvCameraViewProj unity_MatrixInvVP

// URP declares these and leaves them to render features to set.
float4x4 _ViewMatrix, _ProjMatrix, _ViewProjMatrix, _InvViewMatrix, _InvProjMatrix,
    _InvViewProjMatrix;
float4x4 _PrevViewProjMatrix, _NonJitteredViewProjMatrix;
float4 _FrustumPlanes[6];

// Time

float4 _Time, _SinTime, _CosTime, _TimeParameters, unity_DeltaTime;

// Light and fog

half4 unity_LightData;  // The number of additional lights is in y.
half4 unity_LightIndices[2];
real4 unity_AmbientSky, unity_AmbientEquator, unity_AmbientGround;
real4 glstate_lightmodel_ambient;
#define UNITY_LIGHTMODEL_AMBIENT (glstate_lightmodel_ambient * 2)
real4 unity_SHAr, unity_SHAg, unity_SHAb, unity_SHBr, unity_SHBg, unity_SHBb, unity_SHC;
real4 unity_IndirectSpecColor;
real4 unity_ShadowColor;
real4 unity_FogColor;
float4 unity_FogParams;

TextureCube unity_SpecCube0, unity_SpecCube1;
SamplerState samplerunity_SpecCube0, samplerunity_SpecCube1;
real4 unity_SpecCube0_HDR, unity_SpecCube1_HDR;
float4 unity_SpecCube0_BoxMin, unity_SpecCube0_BoxMax, unity_SpecCube0_ProbePosition;
float4 unity_SpecCube1_BoxMin, unity_SpecCube1_BoxMax, unity_SpecCube1_ProbePosition;

// Nothing is baked, but code for light maps compiles.
Texture2D unity_Lightmap, unity_LightmapInd, unity_DynamicLightmap, unity_DynamicDirectionality;
Texture2D unity_ShadowMask;
SamplerState samplerunity_Lightmap, samplerunity_DynamicLightmap, samplerunity_ShadowMask;
float4 unity_LightmapST, unity_DynamicLightmapST;
static const float4 unity_ProbesOcclusion = 1;

#endif
