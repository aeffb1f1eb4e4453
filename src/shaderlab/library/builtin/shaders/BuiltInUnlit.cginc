// The vertex stage of the unlit, particle and UI shaders. Each has a fragment function of its own.
#include "UnityCG.cginc"

sampler2D _MainTex;
float4 _MainTex_ST;

struct Varyings {
    float4 pos : SV_POSITION;
    half4 color : COLOR;
    float2 uv : TEXCOORD0;
    float2 objectPos : TEXCOORD1;
    UNITY_FOG_COORDS(2)
};

Varyings vert(float4 vertex : POSITION, half4 color : COLOR, float2 uv : TEXCOORD0) {
    Varyings o;
    o.pos = UnityObjectToClipPos(vertex);
    o.color = color;
#if !defined(UNLIT_WITHOUT_TEXTURE)
    o.uv = TRANSFORM_TEX(uv, _MainTex);
#endif
    o.objectPos = vertex.xy;
    UNITY_TRANSFER_FOG(o, o.pos);
    return o;
}

half4 Fogged(Varyings i, half4 color, half4 fog) {
    UNITY_APPLY_FOG_COLOR(i.fogCoord, color, fog);
    return color;
}
