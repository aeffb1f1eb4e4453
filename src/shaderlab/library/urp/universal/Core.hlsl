// What every URP shader includes: the uniforms, transforms, normal maps and fog.
#ifndef UNIVERSAL_PIPELINE_CORE_INCLUDED
#define UNIVERSAL_PIPELINE_CORE_INCLUDED
#include "Common.hlsl"
#include "GlobalSamplers.hlsl"
#include "Input.hlsl"
#include "Packing.hlsl"
#include "Version.hlsl"

// A screen's texture is an array only in stereo.
#define SLICE_ARRAY_INDEX 0
#define TEXTURE2D_X TEXTURE2D
#define TEXTURE2D_X_HALF TEXTURE2D
#define TEXTURE2D_X_FLOAT TEXTURE2D
#define TEXTURE2D_X_PARAM TEXTURE2D_PARAM
#define TEXTURE2D_X_ARGS TEXTURE2D_ARGS
#define SCREENSPACE_TEXTURE TEXTURE2D
#define SCREENSPACE_TEXTURE_HALF TEXTURE2D
#define SCREENSPACE_TEXTURE_FLOAT TEXTURE2D
#define SAMPLE_TEXTURE2D_X SAMPLE_TEXTURE2D
#define SAMPLE_TEXTURE2D_X_LOD SAMPLE_TEXTURE2D_LOD
#define LOAD_TEXTURE2D_X LOAD_TEXTURE2D
#define LOAD_TEXTURE2D_X_LOD LOAD_TEXTURE2D_LOD
#define GATHER_TEXTURE2D_X GATHER_TEXTURE2D
#define GATHER_RED_TEXTURE2D_X GATHER_RED_TEXTURE2D
#define GATHER_GREEN_TEXTURE2D_X GATHER_GREEN_TEXTURE2D
#define GATHER_BLUE_TEXTURE2D_X GATHER_BLUE_TEXTURE2D
#define UnityStereoTransformScreenSpaceTex(uv) (uv)

// The Rendering Debugger is off.
#define SETUP_DEBUG_TEXTURE_DATA(...)
#define SETUP_DEBUG_TEXTURE_DATA_NO_UV(...)
#define SETUP_DEBUG_TEXTURE_DATA_FOR_TEX(...)
#define SETUP_DEBUG_TEXTURE_DATA_FOR_TERRAIN(...)
#define DEBUGLIGHTINGFEATUREFLAGS_GLOBAL_ILLUMINATION 1
#define DEBUGLIGHTINGFEATUREFLAGS_MAIN_LIGHT 2
#define DEBUGLIGHTINGFEATUREFLAGS_ADDITIONAL_LIGHTS 4
#define DEBUGLIGHTINGFEATUREFLAGS_VERTEX_LIGHTING 8
#define DEBUGLIGHTINGFEATUREFLAGS_EMISSION 16
#define DEBUGLIGHTINGFEATUREFLAGS_AMBIENT_OCCLUSION 32
bool IsLightingFeatureEnabled(uint feature) { return true; }
bool IsOnlyAOLightingFeatureEnabled() { return false; }
bool IsAlphaDiscardEnabled() { return true; }
bool IsFogEnabled() { return true; }

#include "CoreFog.hlsl"
#include "CoreSurface.hlsl"
#include "CoreView.hlsl"

#endif
