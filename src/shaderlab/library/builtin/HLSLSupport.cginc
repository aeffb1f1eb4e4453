// The Built-in pipeline's macros that hide one graphics API from another, resolved for Direct3D 11.
// The stand-ins keep Unity's include guards, so that a user's edited copy of a file replaces ours.
#ifndef HLSL_SUPPORT_INCLUDED
#define HLSL_SUPPORT_INCLUDED
#include "Conventions.hlsl"

#if !defined(PLUMBLINE_CG)  // A CGPROGRAM has these as types.
#define fixed half
#define fixed2 half2
#define fixed3 half3
#define fixed4 half4
#define fixed2x2 half2x2
#define fixed3x3 half3x3
#define fixed4x4 half4x4
#endif

#define sampler3D_half sampler3D
#define sampler3D_float sampler3D
#define Texture2D_half Texture2D
#define Texture2D_float Texture2D
#define Texture2DArray_half Texture2DArray
#define Texture2DArray_float Texture2DArray
#define Texture3D_half Texture3D
#define Texture3D_float Texture3D
#define TextureCube_half TextureCube
#define TextureCube_float TextureCube
#define samplerRECT sampler2D
#define texRECT tex2D
#define texRECTbias tex2Dbias
#define texRECTlod tex2Dlod
#define texRECTproj tex2Dproj

// What the device can do.
#define SHADOWS_NATIVE
#define UNITY_SEPARATE_TEXTURE_SAMPLER
#define UNITY_SUPPORT_DEPTH_FETCH 1
#define UNITY_ALLOWED_MRT_COUNT 8
#define UNITY_SM40_PLUS_PLATFORM (SHADER_TARGET >= 30)
#define UNITY_CAN_COMPILE_TESSELLATION 1
#if SHADER_TARGET >= 30
#define UNITY_FAST_COHERENT_DYNAMIC_BRANCHING 1
#endif

// Older shaders test the opposites of today's keywords.
#if defined(UNITY_COLORSPACE_GAMMA)
#define UNITY_NO_LINEAR_COLORSPACE 1
#endif
#if !defined(LIGHTMAP_ON)
#define LIGHTMAP_OFF 1
#endif
#if !defined(DIRLIGHTMAP_COMBINED)
#define DIRLIGHTMAP_OFF 1
#endif
#if !defined(DYNAMICLIGHTMAP_ON)
#define DYNAMICLIGHTMAP_OFF 1
#endif

// Declarations, semantics and attributes.
#define CBUFFER_START(name) cbuffer name {
#define CBUFFER_END };
#define GLOBAL_CBUFFER_START(name) CBUFFER_START(name)
#define GLOBAL_CBUFFER_END CBUFFER_END
#define SAMPLER_UNIFORM
#define UNITY_INITIALIZE_OUTPUT(Type, value) value = (Type)0;
#define UNITY_POSITION(name) float4 name : SV_POSITION
#define UNITY_VPOS_TYPE float4
#define WPOS VPOS
#define FOGC FOG
#define UNITY_BRANCH [branch]
#define UNITY_FLATTEN [flatten]
#define UNITY_UNROLL [unroll]
#define UNITY_LOOP [loop]
#define UNITY_FASTOPT [fastopt]
#define UNITY_REQUIRE_ADVANCED_BLEND(mode)
#define UNITY_domain domain
#define UNITY_outputcontrolpoints outputcontrolpoints
#define UNITY_outputtopology outputtopology
#define UNITY_partitioning partitioning
#define UNITY_patchconstantfunc patchconstantfunc

// A texture comes with the sampler that is named after it, or borrows another's.
#define UNITY_DECLARE_TEX2D_NOSAMPLER(map) Texture2D map
#define UNITY_DECLARE_TEX2DARRAY_NOSAMPLER(map) Texture2DArray map
#define UNITY_DECLARE_TEX3D_NOSAMPLER(map) Texture3D map
#define UNITY_DECLARE_TEXCUBE_NOSAMPLER(map) TextureCube map
#define UNITY_DECLARE_TEXCUBEARRAY_NOSAMPLER(map) TextureCubeArray map
#define UNITY_DECLARE_TEX2D_NOSAMPLER_HALF UNITY_DECLARE_TEX2D_NOSAMPLER
#define UNITY_DECLARE_TEX2D_NOSAMPLER_FLOAT UNITY_DECLARE_TEX2D_NOSAMPLER
#define UNITY_DECLARE_TEX2D_NOSAMPLER_INT(map) Texture2D<int4> map
#define UNITY_DECLARE_TEX2D_NOSAMPLER_UINT(map) Texture2D<uint4> map

#define UNITY_DECLARE_TEX2D(map) Texture2D map; SamplerState sampler##map
#define UNITY_DECLARE_TEX2DARRAY(map) Texture2DArray map; SamplerState sampler##map
#define UNITY_DECLARE_TEX3D(map) Texture3D map; SamplerState sampler##map
#define UNITY_DECLARE_TEXCUBE(map) TextureCube map; SamplerState sampler##map
#define UNITY_DECLARE_TEXCUBEARRAY(map) TextureCubeArray map; SamplerState sampler##map
#define UNITY_DECLARE_TEX2D_HALF UNITY_DECLARE_TEX2D
#define UNITY_DECLARE_TEX2D_FLOAT UNITY_DECLARE_TEX2D
#define UNITY_DECLARE_TEX3D_HALF UNITY_DECLARE_TEX3D
#define UNITY_DECLARE_TEX3D_FLOAT UNITY_DECLARE_TEX3D

#define UNITY_ARGS_TEX2DARRAY(map) Texture2DArray map, SamplerState sampler##map
#define UNITY_PASS_TEX2DARRAY(map) map, sampler##map
#define UNITY_ARGS_TEXCUBE(map) TextureCube map, SamplerState sampler##map
#define UNITY_PASS_TEXCUBE(map) map, sampler##map
#define UNITY_ARGS_TEXCUBEARRAY(map) TextureCubeArray map, SamplerState sampler##map
#define UNITY_PASS_TEXCUBEARRAY(map) map, sampler##map
#define UNITY_PASS_TEXCUBE_SAMPLER(map, owner) map, sampler##owner
#define UNITY_PASS_TEXCUBE_SAMPLER_LOD(map, owner, lod) map, sampler##owner, lod

#define UNITY_SAMPLE_TEX2D(map, at) map.Sample(sampler##map, at)
#define UNITY_SAMPLE_TEX2D_LOD(map, at, lod) map.SampleLevel(sampler##map, at, lod)
#define UNITY_SAMPLE_TEX2D_SAMPLER(map, owner, at) map.Sample(sampler##owner, at)
#define UNITY_SAMPLE_TEX2D_SAMPLER_LOD(map, owner, at, lod) map.SampleLevel(sampler##owner, at, lod)
#define UNITY_SAMPLE_TEX2DARRAY UNITY_SAMPLE_TEX2D
#define UNITY_SAMPLE_TEX2DARRAY_LOD UNITY_SAMPLE_TEX2D_LOD
#define UNITY_SAMPLE_TEX2DARRAY_SAMPLER UNITY_SAMPLE_TEX2D_SAMPLER
#define UNITY_SAMPLE_TEX2DARRAY_SAMPLER_LOD UNITY_SAMPLE_TEX2D_SAMPLER_LOD
#define UNITY_SAMPLE_TEX3D UNITY_SAMPLE_TEX2D
#define UNITY_SAMPLE_TEX3D_LOD UNITY_SAMPLE_TEX2D_LOD
#define UNITY_SAMPLE_TEX3D_SAMPLER UNITY_SAMPLE_TEX2D_SAMPLER
#define UNITY_SAMPLE_TEX3D_SAMPLER_LOD UNITY_SAMPLE_TEX2D_SAMPLER_LOD
#define UNITY_SAMPLE_TEXCUBE UNITY_SAMPLE_TEX2D
#define UNITY_SAMPLE_TEXCUBE_LOD UNITY_SAMPLE_TEX2D_LOD
#define UNITY_SAMPLE_TEXCUBE_SAMPLER UNITY_SAMPLE_TEX2D_SAMPLER
#define UNITY_SAMPLE_TEXCUBE_SAMPLER_LOD UNITY_SAMPLE_TEX2D_SAMPLER_LOD
#define UNITY_SAMPLE_TEXCUBEARRAY UNITY_SAMPLE_TEX2D
#define UNITY_SAMPLE_TEXCUBEARRAY_LOD UNITY_SAMPLE_TEX2D_LOD
#define UNITY_SAMPLE_TEXCUBEARRAY_SAMPLER UNITY_SAMPLE_TEX2D_SAMPLER
#define UNITY_SAMPLE_TEXCUBEARRAY_SAMPLER_LOD UNITY_SAMPLE_TEX2D_SAMPLER_LOD
#define SampleCubeReflection UNITY_SAMPLE_TEX2D_LOD

#define UNITY_PROJ_COORD(at) at
#define UNITY_ALPHA_CHANNEL a
#define UNITY_ATTEN_CHANNEL r
#define UNITY_SAMPLE_1CHANNEL(map, at) tex2D(map, at).a

// Depth textures and shadow maps.
#define UNITY_DECLARE_DEPTH_TEXTURE(map) sampler2D map
#define UNITY_DECLARE_DEPTH_TEXTURE_MS(map) Texture2DMS<float> map;
#define UNITY_SAMPLE_DEPTH(texel) (texel).r
#define SAMPLE_RAW_DEPTH_TEXTURE(map, at) (tex2D(map, at))
#define SAMPLE_RAW_DEPTH_TEXTURE_LOD(map, at) (tex2Dlod(map, at))
#define SAMPLE_RAW_DEPTH_TEXTURE_PROJ(map, at) (tex2Dproj(map, at))
#define SAMPLE_DEPTH_TEXTURE(map, at) (tex2D(map, at).r)
#define SAMPLE_DEPTH_TEXTURE_LOD(map, at) (tex2Dlod(map, at).r)
#define SAMPLE_DEPTH_TEXTURE_PROJ(map, at) (tex2Dproj(map, at).r)
#define SAMPLE_DEPTH_CUBE_TEXTURE(map, at) (texCUBE(map, at).r)

#define UNITY_DECLARE_SHADOWMAP(map) Texture2D map; SamplerComparisonState sampler##map
#define UNITY_DECLARE_TEXCUBE_SHADOWMAP(map) TextureCube map; SamplerComparisonState sampler##map
#define UNITY_SAMPLE_SHADOW(map, at) map.SampleCmpLevelZero(sampler##map, (at).xy, (at).z)
#define UNITY_SAMPLE_SHADOW_PROJ(map, at) UNITY_SAMPLE_SHADOW(map, (at).xyz / (at).w)

// Textures that cover the screen, which has one eye.
#define UNITY_DECLARE_SCREENSPACE_TEXTURE(map) sampler2D map;
#define UNITY_SAMPLE_SCREENSPACE_TEXTURE(map, at) tex2D(map, at)
#define UNITY_DECLARE_SCREENSPACE_SHADOWMAP(map) sampler2D map
#define UNITY_SAMPLE_SCREEN_SHADOW(map, at) tex2Dproj(map, at).r

#endif
