Shader "Legacy Shaders/Particles/Additive (Soft)" {
    Properties {
        _MainTex ("Base", 2D) = "white" {}
    }
    SubShader {
        Tags { "Queue" = "Transparent" }
        Blend One OneMinusSrcColor Cull Off ZWrite Off ColorMask RGB
        Pass {
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma multi_compile_fog
            #include "BuiltInUnlit.cginc"
            half4 frag(Varyings i) : SV_Target {
                half4 color = i.color * tex2D(_MainTex, i.uv);
                return Fogged(i, half4(color.rgb * color.a, color.a), 0);
            }
            ENDCG
        }
    }
}
