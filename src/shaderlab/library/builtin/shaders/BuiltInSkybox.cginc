// What the skyboxes that show a texture share. A pass of six defines SIDE as its texture, and
// IS_PLAIN to leave that as it is.
#include "UnityCG.cginc"

half4 _Tint;
half _Exposure;
float _Rotation;

// The mesh is rotated, and its directions stay with its vertices.
float4 RotatedSkyToClip(float3 p) {
    float s, c;
    sincos(_Rotation * UNITY_PI / 180, s, c);
    return UnityObjectToClipPos(float3(c * p.x - s * p.z, p.y, s * p.x + c * p.z));
}

float4 DirectionVertex(float3 p : POSITION, out float3 direction : TEXCOORD0) : SV_POSITION {
    direction = p;
    return RotatedSkyToClip(p);
}

float4 SideVertex(float3 p : POSITION, inout float2 uv : TEXCOORD0) : SV_POSITION {
#if defined(IS_PLAIN)
    return UnityObjectToClipPos(p);
#else
    return RotatedSkyToClip(p);
#endif
}

half4 TintedSky(half4 texel, half4 decoding) {
    return half4(DecodeHDR(texel, decoding) * _Tint.rgb * unity_ColorSpaceDouble.rgb * _Exposure, 1);
}

#if defined(SIDE)
#define PASTED(a, b) a##b
#define DECODING_OF(texture) PASTED(texture, _HDR)
sampler2D SIDE;
half4 DECODING_OF(SIDE);

half4 SideFragment(float2 uv : TEXCOORD0) : SV_Target {
#if defined(IS_PLAIN)
    return tex2D(SIDE, uv);
#else
    return TintedSky(tex2D(SIDE, uv), DECODING_OF(SIDE));
#endif
}
#endif
