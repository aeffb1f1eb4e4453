Shader "Unlit/Color" {
    Properties {
        _Color ("Tint", Color) = (1, 1, 1, 1)
    }
    SubShader {
        Pass {
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma multi_compile_fog
            #define UNLIT_WITHOUT_TEXTURE
            #include "BuiltInUnlit.cginc"
            half4 _Color;
            half4 frag(Varyings i) : SV_Target {
                return Fogged(i, half4(_Color.rgb, 1), unity_FogColor);
            }
            ENDCG
        }
    }
}
