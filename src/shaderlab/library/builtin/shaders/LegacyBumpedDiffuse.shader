Shader "Legacy Shaders/Bumped Diffuse" {
    Properties {
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _MainTex ("Base", 2D) = "white" {}
        _BumpMap ("Normals", 2D) = "bump" {}
    }
    SubShader {
        CGPROGRAM
        #pragma surface surf Lambert
        #define LEGACY_BUMPED
        #include "LegacySurface.cginc"
        ENDCG
    }
    Fallback "Legacy Shaders/VertexLit"
}
