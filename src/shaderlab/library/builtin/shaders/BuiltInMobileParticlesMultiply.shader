Shader "Mobile/Particles/Multiply" {
    Properties {
        _MainTex ("Base", 2D) = "white" {}
    }
    SubShader {
        Tags { "Queue" = "Transparent" }
        Blend Zero SrcColor Cull Off ZWrite Off
        Pass {
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma multi_compile_fog
            #include "BuiltInUnlit.cginc"
            half4 frag(Varyings i) : SV_Target {
                half4 color = i.color * tex2D(_MainTex, i.uv);
                return Fogged(i, lerp(1, color, color.a), 1);
            }
            ENDCG
        }
    }
}
