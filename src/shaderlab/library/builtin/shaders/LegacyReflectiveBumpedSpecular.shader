Shader "Legacy Shaders/Reflective/Bumped Specular" {
    Properties {
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _MainTex ("Base", 2D) = "white" {}
        _SpecColor ("Highlight", Color) = (0.5, 0.5, 0.5, 1)
        _Shininess ("Shininess", Range(0.01, 1)) = 0.078125
        _BumpMap ("Normals", 2D) = "bump" {}
        _ReflectColor ("Reflection tint", Color) = (1, 1, 1, 0.5)
        _Cube ("Reflection", Cube) = "" {}
    }
    SubShader {
        CGPROGRAM
        #pragma surface surf BlinnPhong
        #pragma target 3.0
        #define LEGACY_REFLECTIVE
        #define LEGACY_BUMPED
        #include "LegacySurface.cginc"
        ENDCG
    }
    Fallback "Legacy Shaders/VertexLit"
}
