Shader "Mobile/Diffuse" {
    Properties {
        _MainTex ("Base", 2D) = "white" {}
    }
    SubShader {
        CGPROGRAM
        #pragma surface surf Lambert noforwardadd
        #define LEGACY_MOBILE
        #include "LegacySurface.cginc"
        ENDCG
    }
    Fallback "Legacy Shaders/VertexLit"
}
