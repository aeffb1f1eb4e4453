Shader "Legacy Shaders/Reflective/Bumped Diffuse" {
    Properties {
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _MainTex ("Base", 2D) = "white" {}
        _BumpMap ("Normals", 2D) = "bump" {}
        _ReflectColor ("Reflection tint", Color) = (1, 1, 1, 0.5)
        _Cube ("Reflection", Cube) = "" {}
    }
    SubShader {
        CGPROGRAM
        #pragma surface surf Lambert
        #define LEGACY_REFLECTIVE
        #define LEGACY_BUMPED
        #include "LegacySurface.cginc"
        ENDCG
    }
    Fallback "Legacy Shaders/VertexLit"
}
