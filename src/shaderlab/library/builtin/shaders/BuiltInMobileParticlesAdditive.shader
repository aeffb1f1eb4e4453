Shader "Mobile/Particles/Additive" {
    Properties {
        _MainTex ("Base", 2D) = "white" {}
    }
    SubShader {
        Tags { "Queue" = "Transparent" }
        Blend SrcAlpha One Cull Off ZWrite Off
        Pass {
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma multi_compile_fog
            #include "BuiltInUnlit.cginc"
            half4 frag(Varyings i) : SV_Target {
                return Fogged(i, i.color * tex2D(_MainTex, i.uv), 0);
            }
            ENDCG
        }
    }
}
