// The HLSL of pom_depth.cpp: zznewclear13's parallax occlusion mapping that writes depth.
Shader "Plumbline/pom_depth"
{
    Properties
    {
        [Toggle(OUTPUT_DEPTH)] _OutputDepth ("Write Depth", Float) = 1
        _BaseColor ("Colour", Color) = (1, 1, 1, 1)
        _MainTex ("Albedo", 2D) = "white" {}
        [NoScaleOffset] [Normal] _NormalMap ("Normal Map", 2D) = "bump" {}
        _NormalIntensity ("Normal Intensity", Range(0, 2)) = 1
        _ParallaxIntensity ("Relief Depth", Float) = 1
        _ParallaxIteration ("Steps", Float) = 15
        [NoScaleOffset] _HeightMap ("Height Map", 2D) = "white" {}
    }

    SubShader
    {
        Tags { "RenderType" = "Opaque" "RenderPipeline" = "UniversalPipeline" }

        HLSLINCLUDE
        #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"
        #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"

        TEXTURE2D(_MainTex);
        SAMPLER(sampler_MainTex);
        TEXTURE2D(_NormalMap);
        SAMPLER(sampler_NormalMap);
        TEXTURE2D(_HeightMap);
        SAMPLER(sampler_HeightMap);

        CBUFFER_START(UnityPerMaterial)
            float4 _BaseColor;
            float4 _MainTex_ST;
            float4 _HeightMap_TexelSize;
            float _NormalIntensity;
            float _ParallaxIntensity;
            float _ParallaxIteration;
        CBUFFER_END

        #include "held_gradients.hlsl"

        float DepthAt(float2 uv) { return 1.0 - SAMPLE_HELD(_HeightMap, sampler_HeightMap, uv).r; }

        float3 Parallax(float2 uv, float3 view) {
            float stepDepth = 1.0 / _ParallaxIteration;
            float2 stepUV = view.xy / _ParallaxIteration;

            float mapDepth = DepthAt(uv);
            float rayDepth = 0.0;
        #if !defined(PLUMBLINE_CORRECTED)  // D17
            [unroll(30)]
        #endif
            while (rayDepth < mapDepth) {
                uv -= stepUV;
                mapDepth = DepthAt(uv);
                rayDepth += stepDepth;
            }

            float3 last = float3(uv + stepUV, rayDepth - stepDepth);
            float after = mapDepth - rayDepth;
            float before = DepthAt(last.xy) - rayDepth + stepDepth;
            return lerp(float3(uv, rayDepth), last, after / (after - before));
        }

        #define MAP_TEXEL _HeightMap_TexelSize.xy
        #include "relief_depth.hlsl"
        ENDHLSL

        Pass
        {
            Name "Forward"
            Tags { "LightMode" = "UniversalForward" }

            HLSLPROGRAM
            #pragma require geometry
            #pragma vertex vert
            #pragma geometry geom
            #pragma fragment frag
            #pragma shader_feature_local OUTPUT_DEPTH
            #pragma multi_compile_local _ PLUMBLINE_CORRECTED
            #pragma multi_compile _ _MAIN_LIGHT_SHADOWS _MAIN_LIGHT_SHADOWS_CASCADE
            #pragma multi_compile_fragment _ _SHADOWS_SOFT
            ENDHLSL
        }

        Pass
        {
            Name "ShadowCaster"
            Tags { "LightMode" = "ShadowCaster" }
            Cull Off

            HLSLPROGRAM
            #pragma require geometry
            #pragma vertex shadowVert
            #pragma geometry geom
            #pragma fragment shadowFrag
            #pragma shader_feature_local OUTPUT_DEPTH
            #pragma multi_compile_local _ PLUMBLINE_CORRECTED
            ENDHLSL
        }
    }
}
