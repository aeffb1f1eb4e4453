Shader "Nature/Terrain/Diffuse" {
    Properties {
        _Control ("Weights of the layers", 2D) = "red" {}
        _Splat0 ("Layer 0", 2D) = "white" {}
        _Normal0 ("Its normals", 2D) = "bump" {}
        _NormalScale0 ("Their strength", Float) = 1
        _Splat1 ("Layer 1", 2D) = "white" {}
        _Normal1 ("Its normals", 2D) = "bump" {}
        _NormalScale1 ("Their strength", Float) = 1
        _Splat2 ("Layer 2", 2D) = "white" {}
        _Normal2 ("Its normals", 2D) = "bump" {}
        _NormalScale2 ("Their strength", Float) = 1
        _Splat3 ("Layer 3", 2D) = "white" {}
        _Normal3 ("Its normals", 2D) = "bump" {}
        _NormalScale3 ("Their strength", Float) = 1
    }
    SubShader {
        Tags { "Queue" = "Geometry-99" }
        CGPROGRAM
        #pragma surface surf Lambert vertex:SplatmapVert finalcolor:SplatmapFinalColor addshadow
        #pragma target 3.0
        #pragma multi_compile_fog
        #pragma multi_compile_local _ _NORMALMAP
        #include "TerrainSplatmapCommon.cginc"

        void surf(Input IN, inout SurfaceOutput o) {
            half4 shares, color;
            SplatmapMix(IN, shares, o.Alpha, color, o.Normal);
            o.Albedo = color.rgb;
        }
        ENDCG
    }
}
