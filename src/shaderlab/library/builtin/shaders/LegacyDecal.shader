Shader "Legacy Shaders/Decal" {
    Properties {
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _MainTex ("Base", 2D) = "white" {}
        _DecalTex ("Decal", 2D) = "black" {}
    }
    SubShader {
        CGPROGRAM
        #pragma surface surf Lambert
        #define LEGACY_DECAL
        #include "LegacySurface.cginc"
        ENDCG
    }
    Fallback "Legacy Shaders/VertexLit"
}
