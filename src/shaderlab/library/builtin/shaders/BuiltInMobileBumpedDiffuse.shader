Shader "Mobile/Bumped Diffuse" {
    Properties {
        _MainTex ("Base", 2D) = "white" {}
        _BumpMap ("Normals", 2D) = "bump" {}
    }
    SubShader {
        CGPROGRAM
        #pragma surface surf Lambert noforwardadd
        #define LEGACY_MOBILE
        #define LEGACY_BUMPED
        #include "LegacySurface.cginc"
        ENDCG
    }
    Fallback "Legacy Shaders/VertexLit"
}
