Shader "Mobile/Bumped Specular" {
    Properties {
        _MainTex ("Base", 2D) = "white" {}
        _BumpMap ("Normals", 2D) = "bump" {}
        _Shininess ("Shininess", Range(0.01, 1)) = 0.078125
    }
    SubShader {
        CGPROGRAM
        #pragma surface surf MobileBlinnPhong noforwardadd halfasview
        #define LEGACY_MOBILE
        #define LEGACY_BUMPED
        #include "LegacySurface.cginc"
        ENDCG
    }
    Fallback "Legacy Shaders/VertexLit"
}
