Shader "Legacy Shaders/Self-Illumin/Bumped Diffuse" {
    Properties {
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _MainTex ("Base", 2D) = "white" {}
        _BumpMap ("Normals", 2D) = "bump" {}
        _Illum ("Glow", 2D) = "white" {}
    }
    SubShader {
        CGPROGRAM
        #pragma surface surf Lambert
        #pragma target 3.0
        #define LEGACY_SELF_ILLUMIN
        #define LEGACY_BUMPED
        #include "LegacySurface.cginc"
        ENDCG
    }
    Fallback "Legacy Shaders/VertexLit"
}
