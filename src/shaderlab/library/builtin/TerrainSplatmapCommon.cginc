// For a terrain's surface shader: four layers, weighted by the channels of a control map.
#ifndef TERRAIN_SPLATMAP_COMMON_CGINC_INCLUDED
#define TERRAIN_SPLATMAP_COMMON_CGINC_INCLUDED
#include "Lighting.cginc"

// The keyword has had two names.
#if defined(_NORMALMAP) || defined(_TERRAIN_NORMAL_MAP)
#define _NORMALMAP 1
#define _TERRAIN_NORMAL_MAP 1
sampler2D _Normal0, _Normal1, _Normal2, _Normal3;
float _NormalScale0, _NormalScale1, _NormalScale2, _NormalScale3;
#endif

sampler2D _Control, _Splat0, _Splat1, _Splat2, _Splat3;
float4 _Control_ST, _Control_TexelSize, _Splat0_ST, _Splat1_ST, _Splat2_ST, _Splat3_ST;

struct Input {
    float4 tc;
#if !defined(TERRAIN_BASE_PASS)
    UNITY_FOG_COORDS(0)
#endif
};

#if defined(_ALPHATEST_ON)
sampler2D _TerrainHolesTexture;
void ClipHoles(float2 uv) {
    if (tex2D(_TerrainHolesTexture, uv).r == 0) discard;
}
#endif

// A terrain's mesh has no tangents. Its u runs along x.
void SplatmapVert(inout appdata_full v, out Input data) {
    v.tangent = float4(cross(v.normal, float3(0, 0, 1)), -1);
    data = (Input)0;
    data.tc.xy = v.texcoord.xy;
#if !defined(TERRAIN_BASE_PASS)
    UNITY_TRANSFER_FOG(data, UnityObjectToClipPos(v.vertex));
#endif
}

#if !defined(TERRAIN_BASE_PASS)

#define PLUMBLINE_LAYER_UV(n) TRANSFORM_TEX(IN.tc, _Splat##n)
#define PLUMBLINE_LAYER_COLOR(n) \
    shares[n] * tex2D(_Splat##n, PLUMBLINE_LAYER_UV(n)) * half4(1, 1, 1, alphas[n])
#define PLUMBLINE_LAYER_NORMAL(n) \
    UnpackNormalWithScale(tex2D(_Normal##n, PLUMBLINE_LAYER_UV(n)), _NormalScale##n) * shares[n]
#define PLUMBLINE_SUM_OF_LAYERS(term) (term(0) + term(1) + term(2) + term(3))

// `weight` is how much of the ground these four cover. Further passes add the other layers.
void SplatmapMix(Input IN, half4 alphas, out half4 shares, out half weight, out fixed4 color,
                 inout fixed3 normal) {
#if defined(_ALPHATEST_ON)
    ClipHoles(IN.tc.xy);
#endif
    // The terrain's corners lie on the centres of the control map's corner texels.
    shares =
        tex2D(_Control, (IN.tc.xy * (_Control_TexelSize.zw - 1) + 0.5) * _Control_TexelSize.xy);
    weight = dot(shares, 1);
#if defined(TERRAIN_SPLAT_ADDPASS)
    if (weight == 0) discard;
#endif
    shares /= weight + 1e-3;
    color = PLUMBLINE_SUM_OF_LAYERS(PLUMBLINE_LAYER_COLOR);
#if defined(_NORMALMAP)
    normal = PLUMBLINE_SUM_OF_LAYERS(PLUMBLINE_LAYER_NORMAL) + half3(0, 0, 1e-5);
#endif
}

void SplatmapMix(Input IN, out half4 shares, out half weight, out fixed4 color,
                 inout fixed3 normal) {
    SplatmapMix(IN, 1, shares, weight, color, normal);
}

#if !defined(TERRAIN_SURFACE_OUTPUT)
#define TERRAIN_SURFACE_OUTPUT SurfaceOutput
#endif

void SplatmapFinalColor(Input IN, TERRAIN_SURFACE_OUTPUT o, inout fixed4 color) {
    color *= o.Alpha;
#if defined(TERRAIN_SPLAT_ADDPASS)
    UNITY_APPLY_FOG_COLOR(IN.fogCoord, color, fixed4(0, 0, 0, 0));
#else
    UNITY_APPLY_FOG(IN.fogCoord, color);
#endif
}

#endif
#endif
