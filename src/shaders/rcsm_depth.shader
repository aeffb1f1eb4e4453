// The HLSL of rcsm_depth.cpp: zznewclear13's relaxed cone step mapping that writes depth.
Shader "Plumbline/rcsm_depth"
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
        [NoScaleOffset] _RCSMTex ("Height (R) and Cone Ratio (G)", 2D) = "white" {}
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
        TEXTURE2D(_RCSMTex);
        SAMPLER(sampler_RCSMTex);

        CBUFFER_START(UnityPerMaterial)
            float4 _BaseColor;
            float4 _MainTex_ST;
            float4 _RCSMTex_TexelSize;
            float _NormalIntensity;
            float _ParallaxIntensity;
            float _ParallaxIteration;
        CBUFFER_END

        #include "held_gradients.hlsl"

        struct Cone {
            float depth;
            float ratio;
        };

        Cone ConeAt(float2 uv) {
            float4 texel = SAMPLE_HELD(_RCSMTex, sampler_RCSMTex, uv);
            Cone cone;
            cone.depth = 1.0 - texel.r;
            cone.ratio = texel.g;
        #if defined(PLUMBLINE_CORRECTED)  // D19
            cone.ratio = max(cone.ratio, 1.0 / 255.0);
        #endif
            return cone;
        }

        float DepthAt(float2 uv) { return ConeAt(uv).depth; }

        // How much deeper the ray is where it meets the cone.
        float StepToCone(Cone cone, float rayRatio, float rayDepth) {
            return (cone.depth - rayDepth) / (rayRatio / cone.ratio + 1.0);
        }

        float3 Parallax(float2 uv, float3 view) {
        #if defined(PLUMBLINE_CORRECTED)  // D14
            float3 ray = float3(-view.xy, view.z);
        #else
            float3 ray = float3(-view.xy * _ParallaxIntensity, view.z);
        #endif
            float rayRatio = length(ray.xy);
            float3 at = float3(uv, 0.0);
            Cone cone = ConeAt(at.xy);
            float stride = StepToCone(cone, rayRatio, at.z);
        #if !defined(PLUMBLINE_CORRECTED)  // D17
            [unroll(30)]
        #endif
            for (int iteration = 0; iteration < _ParallaxIteration; ++iteration) {
                at += stride * ray;
                cone = ConeAt(at.xy);
                if (cone.depth <= at.z) break;
                stride = StepToCone(cone, rayRatio, at.z);
            }
        #if defined(PLUMBLINE_CORRECTED)  // D18
            if (cone.depth > at.z) return at + stride * ray;
        #endif

            stride *= 0.5;
            at -= stride * ray;
            for (int search = 0; search < 5; ++search) {
                float mapDepth = DepthAt(at.xy);
                stride *= 0.5;
                if (at.z >= mapDepth) {
                    at -= stride * ray;
                } else if (at.z < mapDepth) {
                    at += stride * ray;
                }
            }
            return at;
        }

        #define MAP_TEXEL _RCSMTex_TexelSize.xy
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
