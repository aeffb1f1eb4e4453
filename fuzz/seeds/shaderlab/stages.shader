Shader "Seed/Stages" {
    Properties {
        [Toggle(ON)] _On ("On", Float) = 1
        [KeywordEnum(A, B)] _Mode ("Mode", Int) = 0
        [HDR] _Tint ("Tint", Color) = (1, -1, .5, 1e0)
        _Map ("Map", 2D) = "bump" {}
        _Other ("Other", 2D) = "" {}
        _Cull ("Cull", Range(0, 2)) = 2
    }
    HLSLINCLUDE
    #pragma once
    #pragma shader_feature ON
    #define JOIN(a, ...) a##_ST * float4(__VA_ARGS__)
    #if defined(ON) && (2 << 1) / 4 ? 1 : -1
    static const int N = 2;
    #elif !ON
    static const int N = 3;
    #endif
    sampler2D _Map;
    Texture2D<float4> _Other : register(t0);
    SamplerState sampler_Other;
    cbuffer Material { float4 _Map_ST, _Tint; }
    typedef float2 Uv;
    struct V { float4 p : SV_POSITION; Uv uv[N] : TEXCOORD0; nointerpolation int2x2 m : M; };
    V vert(float4 p : POSITION, uint id : SV_VertexID) { return (V)p.x; }
    [maxvertexcount(3)]
    void geom(triangle V v[3], inout TriangleStream<V> s) { s.Append(v[0]); s.RestartStrip(); }
    float4 frag(V v, float f : VFACE, out float d : SV_Depth) : SV_Target {
        [unroll(N)] for (int i = 0; i < 3; ++i) if (f > 0.5h) d = 1; else do d += 2; while (d);
        d = v.m._m00_m11.x;
        switch (1) { case 1: break; }
        return JOIN(_Map, 1, 2, 3, 4) + (_Other).Sample(sampler_Other, v.uv[1]) + tex2D(_Map, 0);
    }
    ENDHLSL
    SubShader {
        Tags { "RenderPipeline" = "UniversalPipeline" }
        Cull [_Cull] ZWrite On
        Pass {
            HLSLPROGRAM
            #pragma vertex vert
            #pragma geometry geom
            #pragma fragment frag
            ENDHLSL
        }
        UsePass "Universal Render Pipeline/Lit/DepthOnly"
    }
}
