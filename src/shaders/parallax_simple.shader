// The HLSL of parallax_simple.cpp: bzyzhang's parallax in one step.
Shader "Plumbline/parallax_simple"
{
    Properties
    {
        [NoScaleOffset] _MainTex ("Albedo", 2D) = "white" {}
        [NoScaleOffset] [Normal] _NormalMap ("Normal Map", 2D) = "bump" {}
        [NoScaleOffset] _DepthMap ("Depth Map", 2D) = "bump" {}
        _SpecularColor ("Specular Colour", Color) = (1, 1, 1, 1)
        _Gloss ("Gloss", Range(32, 256)) = 64
        _HeightScale ("Height Scale", Range(0, 1)) = 0.1
    }

    SubShader
    {
        Tags { "RenderType" = "Opaque" "RenderPipeline" = "UniversalPipeline" }

        Pass
        {
            Name "Forward"
            Tags { "LightMode" = "UniversalForward" }

            HLSLPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma multi_compile_local _ PLUMBLINE_CORRECTED

            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"
            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"

            TEXTURE2D(_MainTex);
            SAMPLER(sampler_MainTex);
            TEXTURE2D(_NormalMap);
            SAMPLER(sampler_NormalMap);
            TEXTURE2D(_DepthMap);
            SAMPLER(sampler_DepthMap);

            CBUFFER_START(UnityPerMaterial)
                float4 _SpecularColor;
                float _Gloss;
                float _HeightScale;
            CBUFFER_END

            float3 ParallaxMapping(float2 uv, float3 viewDirTS) {
                float3 view = normalize(viewDirTS);
                float depth = SAMPLE_TEXTURE2D(_DepthMap, sampler_DepthMap, uv).r;
                return float3(uv - view.xy / view.z * (depth * _HeightScale), depth);
            }

            #include "parallax.hlsl"
            ENDHLSL
        }
    }
}
