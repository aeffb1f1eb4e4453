// The functions of Core.hlsl.
#ifndef UNITY_SHADER_VARIABLES_FUNCTIONS_INCLUDED
#define UNITY_SHADER_VARIABLES_FUNCTIONS_INCLUDED
#include "Core.hlsl"
#include "CoreFog.hlsl"
#include "CoreSurface.hlsl"
#include "CoreView.hlsl"
#include "DebuggingCommon.hlsl"

#endif
