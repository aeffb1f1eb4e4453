// The HLSL of multi_uv.cpp: four textures, each on its own UV set.
Shader "Plumbline/multi_uv"
{
    Properties
    {
        _MainTex ("Albedo", 2D) = "white" {}
        [NoScaleOffset] _LightMap ("Light Map (UV 1)", 2D) = "white" {}
        [NoScaleOffset] _DetailMap ("Detail (UV 2)", 2D) = "white" {}
        [NoScaleOffset] _MaskMap ("Detail Mask (UV 3)", 2D) = "white" {}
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

            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"

            TEXTURE2D(_MainTex);
            SAMPLER(sampler_MainTex);
            TEXTURE2D(_LightMap);
            SAMPLER(sampler_LightMap);
            TEXTURE2D(_DetailMap);
            SAMPLER(sampler_DetailMap);
            TEXTURE2D(_MaskMap);
            SAMPLER(sampler_MaskMap);

            CBUFFER_START(UnityPerMaterial)
                float4 _MainTex_ST;
            CBUFFER_END

            struct Attributes {
                float4 positionOS : POSITION;
                float2 uv0 : TEXCOORD0;
                float2 uv1 : TEXCOORD1;
                float2 uv2 : TEXCOORD2;
                float2 uv3 : TEXCOORD3;
            };

            struct Varyings {
                float4 positionCS : SV_POSITION;
                float2 uv0 : TEXCOORD0;
                float2 uv1 : TEXCOORD1;
                float4 uv23 : TEXCOORD2;
            };

            Varyings vert(Attributes input) {
                Varyings output;
                output.positionCS = TransformObjectToHClip(input.positionOS.xyz);
                output.uv0 = TRANSFORM_TEX(input.uv0, _MainTex);
                output.uv1 = input.uv1;
                output.uv23 = float4(input.uv2, input.uv3);
                return output;
            }

            float4 frag(Varyings input) : SV_Target {
                float3 albedo = SAMPLE_TEXTURE2D(_MainTex, sampler_MainTex, input.uv0).rgb;
                float3 baked = SAMPLE_TEXTURE2D(_LightMap, sampler_LightMap, input.uv1).rgb;
                float3 detail = SAMPLE_TEXTURE2D(_DetailMap, sampler_DetailMap, input.uv23.xy).rgb;
                float mask = SAMPLE_TEXTURE2D(_MaskMap, sampler_MaskMap, input.uv23.zw).r;
                return float4(albedo * lerp(float3(1.0, 1.0, 1.0), detail, mask) * baked, 1.0);
            }
            ENDHLSL
        }
    }
}
