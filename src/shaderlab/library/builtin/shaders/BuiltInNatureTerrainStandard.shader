Shader "Nature/Terrain/Standard" {
    Properties {
        _Control ("Weights of the layers", 2D) = "red" {}
        _Splat0 ("Layer 0", 2D) = "white" {}
        _Normal0 ("Its normals", 2D) = "bump" {}
        _NormalScale0 ("Their strength", Float) = 1
        [Gamma] _Metallic0 ("Its metallic", Range(0, 1)) = 0
        _Smoothness0 ("Its smoothness", Range(0, 1)) = 1
        _Splat1 ("Layer 1", 2D) = "white" {}
        _Normal1 ("Its normals", 2D) = "bump" {}
        _NormalScale1 ("Their strength", Float) = 1
        [Gamma] _Metallic1 ("Its metallic", Range(0, 1)) = 0
        _Smoothness1 ("Its smoothness", Range(0, 1)) = 1
        _Splat2 ("Layer 2", 2D) = "white" {}
        _Normal2 ("Its normals", 2D) = "bump" {}
        _NormalScale2 ("Their strength", Float) = 1
        [Gamma] _Metallic2 ("Its metallic", Range(0, 1)) = 0
        _Smoothness2 ("Its smoothness", Range(0, 1)) = 1
        _Splat3 ("Layer 3", 2D) = "white" {}
        _Normal3 ("Its normals", 2D) = "bump" {}
        _NormalScale3 ("Their strength", Float) = 1
        [Gamma] _Metallic3 ("Its metallic", Range(0, 1)) = 0
        _Smoothness3 ("Its smoothness", Range(0, 1)) = 1
    }
    SubShader {
        Tags { "Queue" = "Geometry-100" }
        CGPROGRAM
        #pragma surface surf Standard vertex:SplatmapVert finalcolor:SplatmapFinalColor addshadow
        #pragma target 3.0
        #pragma multi_compile_fog
        #pragma multi_compile_local _ _NORMALMAP
        #define TERRAIN_STANDARD_SHADER
        #define TERRAIN_SURFACE_OUTPUT SurfaceOutputStandard
        #include "TerrainSplatmapCommon.cginc"
        half _Metallic0, _Metallic1, _Metallic2, _Metallic3;
        half _Smoothness0, _Smoothness1, _Smoothness2, _Smoothness3;

        void surf(Input IN, inout SurfaceOutputStandard o) {
            half4 shares, color;
            half4 smoothness = half4(_Smoothness0, _Smoothness1, _Smoothness2, _Smoothness3);
            SplatmapMix(IN, smoothness, shares, o.Alpha, color, o.Normal);
            o.Albedo = color.rgb;
            o.Smoothness = color.a;
            o.Metallic = dot(shares, half4(_Metallic0, _Metallic1, _Metallic2, _Metallic3));
        }
        ENDCG
    }
}
