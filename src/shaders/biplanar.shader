// The HLSL of biplanar.cpp: Inigo Quilez's mapping from the two best planes.
Shader "Plumbline/biplanar"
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

            // Of equal components, the earlier.
            int LargestAxis(float3 v) { return v.x >= v.y && v.x >= v.z ? 0 : v.y >= v.z ? 1 : 2; }

            float3 Pick(int axis, float3 x, float3 y, float3 z) {
                return axis == 0 ? x : axis == 1 ? y : z;
            }

            float2 Project(int axis, float3 v) {
                return Pick(axis, v.zyx, v.xzy, v.xyz).xy * _Tiling;
            }

            struct Projection {
                float3 albedo;
                float3 normal;
                float weight;
            };

            Projection SamplePlane(int axis, float3 P, float3 dPdx, float3 dPdy, float3 N) {
                float2 uv = Project(axis, P);
                float2 dx = Project(axis, dPdx);
                float2 dy = Project(axis, dPdy);
                float4 normalTexel =
                    SAMPLE_TEXTURE2D_GRAD(_NormalMap, sampler_NormalMap, uv, dx, dy);
                float3 n = UnpackNormalScale(normalTexel, _NormalStrength);
                float facing = abs(Pick(axis, N.xxx, N.yyy, N.zzz).x);

                Projection plane;
                plane.albedo = SAMPLE_TEXTURE2D_GRAD(_MainTex, sampler_MainTex, uv, dx, dy).rgb;
                plane.normal = Pick(axis, FromPlaneX(n, N), FromPlaneY(n, N), FromPlaneZ(n, N));
                plane.weight = pow(saturate((facing - 0.5773) / (1.0 - 0.5773)), _Blend / 8.0);
                return plane;
            }

            float4 frag(Varyings input) : SV_Target {
                float3 P = input.positionWS;
                float3 N = normalize(input.normalWS);
                float3 dPdx = ddx(P);
                float3 dPdy = ddy(P);

                float3 A = abs(N);
                int major = LargestAxis(A);
                float3 others =
                    Pick(major, float3(-1.0, A.yz), float3(A.x, -1.0, A.z), float3(A.xy, -1.0));
                Projection first = SamplePlane(major, P, dPdx, dPdy, N);
                Projection second = SamplePlane(LargestAxis(others), P, dPdx, dPdy, N);
                float2 w = float2(first.weight, second.weight) / (first.weight + second.weight);

                float3 albedo = first.albedo * w.x + second.albedo * w.y;
                return Shade(P, FinishNormal(first.normal * w.x + second.normal * w.y, N), albedo);
            }
            ENDHLSL
        }

        UsePass "Universal Render Pipeline/Lit/ShadowCaster"
    }
}
