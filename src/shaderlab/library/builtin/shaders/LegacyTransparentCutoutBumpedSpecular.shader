Shader "Legacy Shaders/Transparent/Cutout/Bumped Specular" {
    Properties {
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _MainTex ("Base", 2D) = "white" {}
        _SpecColor ("Highlight", Color) = (0.5, 0.5, 0.5, 0)
        _Shininess ("Shininess", Range(0.01, 1)) = 0.078125
        _BumpMap ("Normals", 2D) = "bump" {}
        _Cutoff ("Alpha cutoff", Range(0, 1)) = 0.5
    }
    SubShader {
        Tags { "Queue" = "AlphaTest" }
        CGPROGRAM
        #pragma surface surf BlinnPhong alphatest:_Cutoff
        #pragma target 3.0
        #define LEGACY_BUMPED
        #include "LegacySurface.cginc"
        ENDCG
    }
    Fallback "Legacy Shaders/Transparent/Cutout/VertexLit"
}
