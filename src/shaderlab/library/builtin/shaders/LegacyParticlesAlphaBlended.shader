Shader "Legacy Shaders/Particles/Alpha Blended" {
    Properties {
        _TintColor ("Half the tint", Color) = (0.5, 0.5, 0.5, 0.5)
        _MainTex ("Base", 2D) = "white" {}
    }
    SubShader {
        Tags { "Queue" = "Transparent" }
        Blend SrcAlpha OneMinusSrcAlpha Cull Off ZWrite Off ColorMask RGB
        Pass {
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma multi_compile_fog
            #include "BuiltInUnlit.cginc"
            half4 _TintColor;
            half4 frag(Varyings i) : SV_Target {
                half4 color = 2 * _TintColor * i.color * tex2D(_MainTex, i.uv);
                return Fogged(i, half4(color.rgb, saturate(color.a)), unity_FogColor);
            }
            ENDCG
        }
    }
}
