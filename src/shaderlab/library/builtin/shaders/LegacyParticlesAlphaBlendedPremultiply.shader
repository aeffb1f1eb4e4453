Shader "Legacy Shaders/Particles/Alpha Blended Premultiply" {
    Properties {
        _MainTex ("Base", 2D) = "white" {}
    }
    SubShader {
        Tags { "Queue" = "Transparent" }
        Blend One OneMinusSrcAlpha Cull Off ZWrite Off ColorMask RGB
        Pass {
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #include "BuiltInUnlit.cginc"
            half4 frag(Varyings i) : SV_Target {
                return i.color * tex2D(_MainTex, i.uv) * i.color.a;
            }
            ENDCG
        }
    }
}
