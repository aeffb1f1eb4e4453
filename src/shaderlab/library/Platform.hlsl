// What Unity defines before any code, for a desktop GPU under Direct3D 11.
#define PLUMBLINE 1
#define SHADER_API_D3D11 1
#define SHADER_API_DESKTOP 1
#define SHADER_TARGET 45
#define UNITY_COMPILER_HLSL 1
#define UNITY_VERSION 202230

#define sampler2D_half sampler2D
#define sampler2D_float sampler2D
#define samplerCUBE_half samplerCUBE
#define samplerCUBE_float samplerCUBE
