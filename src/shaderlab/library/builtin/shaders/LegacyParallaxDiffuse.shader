Shader "Legacy Shaders/Parallax Diffuse" {
    Properties {
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _MainTex ("Base", 2D) = "white" {}
        _BumpMap ("Normals", 2D) = "bump" {}
        _Parallax ("Height", Range(0.005, 0.08)) = 0.02
        _ParallaxMap ("Heights", 2D) = "black" {}
    }
    SubShader {
        CGPROGRAM
        #pragma surface surf Lambert
        #pragma target 3.0
        #define LEGACY_BUMPED
        #define LEGACY_PARALLAX
        #include "LegacySurface.cginc"
        ENDCG
    }
    Fallback "Legacy Shaders/VertexLit"
}
