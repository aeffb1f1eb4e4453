Shader "Legacy Shaders/Self-Illumin/Specular" {
    Properties {
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _MainTex ("Base", 2D) = "white" {}
        _SpecColor ("Highlight", Color) = (0.5, 0.5, 0.5, 1)
        _Shininess ("Shininess", Range(0.01, 1)) = 0.078125
        _Illum ("Glow", 2D) = "white" {}
    }
    SubShader {
        CGPROGRAM
        #pragma surface surf BlinnPhong
        #define LEGACY_SELF_ILLUMIN
        #include "LegacySurface.cginc"
        ENDCG
    }
    Fallback "Legacy Shaders/VertexLit"
}
