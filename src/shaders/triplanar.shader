// The HLSL of triplanar.cpp: Alex's textures projected along three axes.
Shader "Plumbline/triplanar"
{
    Properties
    {
        [NoScaleOffset] _MainTex ("Albedo", 2D) = "white" {}
        [NoScaleOffset] [Normal] _NormalMap ("Normal Map", 2D) = "bump" {}
        _NormalStrength ("Normal Strength", Range(0, 2)) = 1
        _Tiling ("Tiles per Unit", Float) = 1
        _Blend ("Blend Sharpness", Range(1, 8)) = 4
        _Smoothness ("Smoothness", Range(0, 1)) = 0.3
        _Metallic ("Metallic", Range(0, 1)) = 0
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
            #pragma multi_compile _ _MAIN_LIGHT_SHADOWS _MAIN_LIGHT_SHADOWS_CASCADE
            #pragma multi_compile_fragment _ _SHADOWS_SOFT

            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"
            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"

            TEXTURE2D(_MainTex);
            SAMPLER(sampler_MainTex);
            TEXTURE2D(_NormalMap);
            SAMPLER(sampler_NormalMap);

            CBUFFER_START(UnityPerMaterial)
                float _NormalStrength;
                float _Tiling;
                float _Blend;
                float _Smoothness;
                float _Metallic;
            CBUFFER_END

            #include "planar.hlsl"

            float3 AlbedoAt(float2 onPlane) {
                return SAMPLE_TEXTURE2D(_MainTex, sampler_MainTex, onPlane * _Tiling).rgb;
            }

            float3 NormalAt(float2 onPlane) {
                float4 texel = SAMPLE_TEXTURE2D(_NormalMap, sampler_NormalMap, onPlane * _Tiling);
                return UnpackNormalScale(texel, _NormalStrength);
            }

            float4 frag(Varyings input) : SV_Target {
                float3 P = input.positionWS;
                float3 N = normalize(input.normalWS);
                float3 w = pow(abs(N), _Blend);
                w /= w.x + w.y + w.z + 1e-6;

                float3 albedo = AlbedoAt(P.zy) * w.x + AlbedoAt(P.xz) * w.y + AlbedoAt(P.xy) * w.z;
                float3 normalSum = FromPlaneX(NormalAt(P.zy), N) * w.x +
                                   FromPlaneY(NormalAt(P.xz), N) * w.y +
                                   FromPlaneZ(NormalAt(P.xy), N) * w.z;
                return Shade(P, FinishNormal(normalSum, N), albedo);
            }
            ENDHLSL
        }

        UsePass "Universal Render Pipeline/Lit/ShadowCaster"
    }
}
