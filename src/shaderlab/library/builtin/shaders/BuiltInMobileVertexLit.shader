Shader "Mobile/VertexLit" {
    Properties {
        _MainTex ("Base", 2D) = "white" {}
    }
    SubShader {
        Pass {
            Tags { "LightMode" = "Vertex" }
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma multi_compile_fog
            #define LEGACY_MOBILE
            #include "LegacyVertexLit.cginc"
            ENDCG
        }
    }
    Fallback "Legacy Shaders/VertexLit"
}
