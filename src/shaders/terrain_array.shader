// The HLSL of terrain_array.cpp: Alex's four terrain layers, blended by a splat map.
Shader "Plumbline/terrain_array"
{
    Properties
    {
        [NoScaleOffset] _TerrainArray ("Layers", 2DArray) = "gray" {}
        _SplatMap ("Splat Map", 2D) = "red" {}
        _Tiling ("Tiles per Unit", Float) = 4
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

            TEXTURE2D_ARRAY(_TerrainArray);
            SAMPLER(sampler_TerrainArray);
            TEXTURE2D(_SplatMap);
            SAMPLER(sampler_SplatMap);

            CBUFFER_START(UnityPerMaterial)
                float4 _SplatMap_ST;
                float _Tiling;
            CBUFFER_END

            struct Attributes {
                float4 positionOS : POSITION;
                float3 normalOS : NORMAL;
                float2 uv : TEXCOORD0;
            };

            struct Varyings {
                float4 positionCS : SV_POSITION;
                float2 uv : TEXCOORD0;
                float3 positionWS : TEXCOORD1;
                float3 normalWS : TEXCOORD2;
            };

            Varyings vert(Attributes input) {
                VertexPositionInputs position = GetVertexPositionInputs(input.positionOS.xyz);
                Varyings output;
                output.positionCS = position.positionCS;
                output.uv = TRANSFORM_TEX(input.uv, _SplatMap);
                output.positionWS = position.positionWS;
                output.normalWS = TransformObjectToWorldNormal(input.normalOS);
                return output;
            }

            float3 Layer(float2 uv, float index) {
                return SAMPLE_TEXTURE2D_ARRAY(_TerrainArray, sampler_TerrainArray, uv, index).rgb;
            }

            float4 frag(Varyings input) : SV_Target {
                float4 splat = SAMPLE_TEXTURE2D(_SplatMap, sampler_SplatMap, input.uv);
                float2 uv = input.positionWS.xz * _Tiling;
                float3 albedo = Layer(uv, 0.0) * splat.r + Layer(uv, 1.0) * splat.g +
                                Layer(uv, 2.0) * splat.b + Layer(uv, 3.0) * splat.a;

            #if defined(PLUMBLINE_CORRECTED)  // D26
                Light light = GetMainLight(TransformWorldToShadowCoord(input.positionWS));
            #else
                Light light = GetMainLight();
            #endif
                float ndotl = saturate(dot(normalize(input.normalWS), light.direction));
                float3 lighting = light.color * (ndotl * light.shadowAttenuation + 0.2);
                return float4(albedo * lighting, 1.0);
            }
            ENDHLSL
        }

        UsePass "Universal Render Pipeline/Lit/ShadowCaster"
    }
}
