Shader "Legacy Shaders/Transparent/Bumped Diffuse" {
    Properties {
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _MainTex ("Base", 2D) = "white" {}
        _BumpMap ("Normals", 2D) = "bump" {}
    }
    SubShader {
        Tags { "Queue" = "Transparent" }
        CGPROGRAM
        #pragma surface surf Lambert alpha:fade
        #define LEGACY_BUMPED
        #include "LegacySurface.cginc"
        ENDCG
    }
}
