// The HLSL of parallax_relief.cpp: bzyzhang's march, refined by bisection.
Shader "Plumbline/parallax_relief"
{
    Properties
    {
        [NoScaleOffset] _MainTex ("Albedo", 2D) = "white" {}
        [NoScaleOffset] [Normal] _NormalMap ("Normal Map", 2D) = "bump" {}
        [NoScaleOffset] _DepthMap ("Depth Map", 2D) = "bump" {}
        _SpecularColor ("Specular Colour", Color) = (1, 1, 1, 1)
        _Gloss ("Gloss", Range(32, 256)) = 64
        _HeightScale ("Height Scale", Range(0, 1)) = 0.1
        _MaxLayerNum ("Most Layers", Float) = 1
        _MinLayerNum ("Fewest Layers", Float) = 1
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
                float _MaxLayerNum;
                float _MinLayerNum;
            CBUFFER_END

            #include "parallax_march.hlsl"

            float3 ParallaxMapping(float2 uv, float3 viewDirTS) {
            #if defined(PLUMBLINE_CORRECTED)  // D7
                float layers = lerp(_MaxLayerNum, _MinLayerNum, Facing(viewDirTS));
            #else
                float layers = lerp(_MinLayerNum, _MaxLayerNum, Facing(viewDirTS));
            #endif
                float stepDepth = 1.0 / layers;
                float2 stepUV = viewDirTS.xy / viewDirTS.z * _HeightScale / layers;
                Layer layer = March(uv, stepUV, stepDepth);

                float3 stride = float3(-stepUV, stepDepth) / 2.0;
                float3 hit = float3(layer.uv, layer.depth) - stride;
                for (int search = 0; search < 5; ++search) {
                    stride /= 2.0;
                    if (DepthAt(hit.xy) > hit.z) {
                        hit += stride;
                    } else {
                        hit -= stride;
                    }
                }
                return hit;
            }

            #include "parallax.hlsl"
            ENDHLSL
        }
    }
}
