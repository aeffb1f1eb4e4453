Shader "Unlit/Transparent Cutout" {
    Properties {
        _MainTex ("Base", 2D) = "white" {}
        _Cutoff ("Alpha cutoff", Range(0, 1)) = 0.5
    }
    SubShader {
        Tags { "Queue" = "AlphaTest" }
        Pass {
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma multi_compile_fog
            #include "BuiltInUnlit.cginc"
            half _Cutoff;
            half4 frag(Varyings i) : SV_Target {
                half4 texel = tex2D(_MainTex, i.uv);
                clip(texel.a - _Cutoff);
                return Fogged(i, texel, unity_FogColor);
            }
            ENDCG
        }
    }
}
