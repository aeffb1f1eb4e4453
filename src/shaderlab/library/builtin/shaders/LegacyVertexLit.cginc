// The VertexLit shaders, which Unity writes with fixed-function commands: lighting at vertices, at
// half its brightness, and a texture stage that doubles it.
#include "UnityCG.cginc"

sampler2D _MainTex;
float4 _MainTex_ST;
half _Cutoff;
#if defined(LEGACY_MOBILE)
static const half4 _Color = 1, _SpecColor = 0, _Emission = 0;
static const half _Shininess = 1;
#else
half4 _Color, _SpecColor, _Emission;
half _Shininess;
#endif

struct Varyings {
    float4 pos : SV_POSITION;
    float2 uv : TEXCOORD0;
    half3 diffuse : COLOR0;
    half3 specular : COLOR1;
    UNITY_FOG_COORDS(1)
};

Varyings vert(appdata_base v) {
    Varyings o = (Varyings)0;
    o.uv = TRANSFORM_TEX(v.texcoord, _MainTex);
#if defined(UNITY_PASS_SHADOWCASTER)
    TRANSFER_SHADOW_CASTER_NORMALOFFSET(o)
#else
    float3 viewPos = UnityObjectToViewPos(v.vertex);
    float3 normal = COMPUTE_VIEW_NORMAL;
    o.diffuse = _Emission.rgb + _Color.rgb * glstate_lightmodel_ambient.rgb;
    for (int i = 0; i < 8; ++i) {
        float4 light = unity_LightPosition[i];
        // The cone's edge and sharpness, the falloff, and the range squared.
        half4 shape = unity_LightAtten[i];
        float3 toLight = light.xyz - viewPos * light.w;
        float squared = max(dot(toLight, toLight), 1e-6);
        toLight *= rsqrt(squared);
        float inCone =
            saturate((max(dot(toLight, unity_SpotDirection[i].xyz), 0) - shape.x) * shape.y);
        half NoL = dot(normal, toLight);
        if (NoL <= 0 || (light.w != 0 && squared > shape.w)) continue;

        half3 arriving = 0.5 * unity_LightColor[i].rgb * inCone / (1 + squared * shape.z);
        half NoH = max(dot(normal, normalize(toLight - normalize(viewPos))), 0);
        o.diffuse += min(_Color.rgb * arriving * NoL, 1);
        o.specular += arriving * saturate(pow(NoH, _Shininess * 128));
    }
    o.diffuse = saturate(o.diffuse);
    o.specular = saturate(o.specular * _SpecColor.rgb);
    o.pos = UnityObjectToClipPos(v.vertex);
    UNITY_TRANSFER_FOG(o, o.pos);
#endif
    return o;
}

half4 frag(Varyings i) : SV_Target {
    half4 texel = tex2D(_MainTex, i.uv);
    half4 color = half4(2 * texel.rgb * i.diffuse + i.specular, 1);
#if defined(LEGACY_TRANSPARENT)
    color.a = texel.a * _Color.a;
#elif defined(LEGACY_CUTOUT)
    clip(texel.a * _Color.a - _Cutoff);
#endif
    UNITY_APPLY_FOG(i.fogCoord, color);
    return color;
}
