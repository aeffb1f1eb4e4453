// The Built-in pipeline's common include. Most of it is in the parts that are named at the end.
#ifndef UNITY_CG_INCLUDED
#define UNITY_CG_INCLUDED
#include "UnityShaderUtilities.cginc"
#include "UnityInstancing.cginc"

#define UNITY_PI 3.14159265359f
#define UNITY_HALF_PI 1.57079632679f
#define UNITY_TWO_PI 6.28318530718f
#define UNITY_FOUR_PI 12.56637061436f
#define UNITY_INV_PI 0.31830988618f
#define UNITY_INV_HALF_PI 0.636619772367f
#define UNITY_INV_TWO_PI 0.15915494309f
#define UNITY_INV_FOUR_PI 0.07957747155f

#if defined(DIRECTIONAL) || defined(POINT) || defined(SPOT) || defined(DIRECTIONAL_COOKIE) || \
    defined(POINT_COOKIE)
#define USING_LIGHT_MULTI_COMPILE
#endif

struct appdata_base {
    float4 vertex : POSITION;
    float3 normal : NORMAL;
    float4 texcoord : TEXCOORD0;
};

struct appdata_tan {
    float4 vertex : POSITION;
    float4 tangent : TANGENT;
    float3 normal : NORMAL;
    float4 texcoord : TEXCOORD0;
};

struct appdata_full {
    float4 vertex : POSITION;
    float4 tangent : TANGENT;
    float3 normal : NORMAL;
    float4 texcoord : TEXCOORD0;
    float4 texcoord1 : TEXCOORD1;
    float4 texcoord2 : TEXCOORD2;
    float4 texcoord3 : TEXCOORD3;
    fixed4 color : COLOR;
};

struct appdata_img {
    float4 vertex : POSITION;
    half2 texcoord : TEXCOORD0;
};

struct v2f_img {
    float4 pos : SV_POSITION;
    half2 uv : TEXCOORD0;
};

v2f_img vert_img(appdata_img v) {
    v2f_img o = {UnityObjectToClipPos(v.vertex), v.texcoord};
    return o;
}

#define TRANSFORM_TEX(uv, map) (uv.xy * map##_ST.xy + map##_ST.zw)
#define TRANSFORM_UV(unit) v.texcoord.xy
float2 MultiplyUV(float4x4 transform, float2 uv) { return mul(transform, float4(uv, 0, 0)).xy; }

// One step of parallax. The 0.42 keeps the offset small at grazing angles.
float2 ParallaxOffset(half height, half scale, half3 viewDir) {
    float3 view = normalize(viewDir);
    return (height * scale - scale / 2) * (view.xy / (view.z + 0.42));
}

#define UNITY_OPAQUE_ALPHA(alpha) alpha = 1.0

// There are no levels of detail to fade between.
#define UNITY_APPLY_DITHER_CROSSFADE(pixel)
#define UNITY_DITHER_CROSSFADE_COORDS
#define UNITY_DITHER_CROSSFADE_COORDS_IDX(index)
#define UNITY_TRANSFER_DITHER_CROSSFADE(to, vertex)
#define UNITY_TRANSFER_DITHER_CROSSFADE_HPOS(to, clipPos)

#include "CgSpaces.cginc"
#include "CgEncodings.cginc"
#include "CgVertexLights.cginc"
#include "CgCasters.cginc"
#include "CgFog.cginc"

#endif
