Shader "Legacy Shaders/Transparent/Diffuse" {
    Properties {
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _MainTex ("Base", 2D) = "white" {}
    }
    SubShader {
        Tags { "Queue" = "Transparent" }
        CGPROGRAM
        #pragma surface surf Lambert alpha:fade
        #include "LegacySurface.cginc"
        ENDCG
    }
}
