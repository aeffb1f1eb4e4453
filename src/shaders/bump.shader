// The HLSL of bump.cpp: bzyzhang's normals from the slopes of a depth map.
Shader "Plumbline/bump"
{
    Properties
    {
        _MainTex ("Albedo", 2D) = "white" {}
        _DepthMap ("Depth Map", 2D) = "bump" {}
        _Scale ("Bump Scale", Range(0, 10)) = 0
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
            TEXTURE2D(_DepthMap);
            SAMPLER(sampler_DepthMap);

            CBUFFER_START(UnityPerMaterial)
                float4 _MainTex_ST;
                float4 _DepthMap_ST;
                float4 _DepthMap_TexelSize;
                float _Scale;
            CBUFFER_END

            #define SURFACE_MAP_ST _DepthMap_ST

            float Slope(float2 uv, float2 halfTexel) {
                float behind = SAMPLE_TEXTURE2D(_DepthMap, sampler_DepthMap, uv - halfTexel).r;
                float ahead = SAMPLE_TEXTURE2D(_DepthMap, sampler_DepthMap, uv + halfTexel).r;
                return (ahead - behind) * _Scale;
            }

            float3 CalculateNormal(float2 uv) {
                float3 alongU =
                    float3(1.0, 0.0, Slope(uv, float2(_DepthMap_TexelSize.x * 0.5, 0.0)));
                float3 alongV =
                    float3(0.0, 1.0, Slope(uv, float2(0.0, _DepthMap_TexelSize.y * 0.5)));
            #if defined(PLUMBLINE_CORRECTED)  // D5
                return normalize(float3(alongU.z, alongV.z, 1.0));
            #else
                return normalize(-cross(alongU, alongV));
            #endif
            }

            #include "diffuse_bump.hlsl"
            ENDHLSL
        }
    }
}
