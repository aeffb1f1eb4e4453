// The HLSL of stylized_rock.cpp: chenghai37's steep parallax, lit through a ramp.
Shader "Plumbline/stylized_rock"
{
    Properties
    {
        [NoScaleOffset] _MainTex ("Albedo", 2D) = "white" {}
        [NoScaleOffset] [Normal] _NormalMap ("Normal Map", 2D) = "bump" {}
        [NoScaleOffset] _HeightMap ("Height Map", 2D) = "white" {}
        [NoScaleOffset] _RampTex ("Light Ramp", 2D) = "white" {}
        _ParallaxScale ("Parallax Scale", Range(0, 0.15)) = 0.08
        _LayerBias ("Layer Bias", Range(0.1, 0.5)) = 0.3
        _MinLayers ("Fewest Layers", Int) = 5
        _MaxLayers ("Most Layers", Int) = 12
        _RimPower ("Rim Power", Range(1, 10)) = 3
        _ShadowTint ("Shadow Tint", Color) = (0.3, 0.3, 0.4, 1)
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
            TEXTURE2D(_HeightMap);
            SAMPLER(sampler_HeightMap);
            TEXTURE2D(_RampTex);
            SAMPLER(sampler_RampTex);

            CBUFFER_START(UnityPerMaterial)
                float _ParallaxScale;
                float _LayerBias;
                float _MinLayers;
                float _MaxLayers;
                float _RimPower;
                float4 _ShadowTint;
            CBUFFER_END

            #include "held_gradients.hlsl"

            struct Attributes {
                float4 positionOS : POSITION;
                float3 normalOS : NORMAL;
                float4 tangentOS : TANGENT;
                float2 uv : TEXCOORD0;
            };

            struct Varyings {
                float4 positionCS : SV_POSITION;
                float2 uv : TEXCOORD0;
                float3 viewDirTS : TEXCOORD1;
                float3 viewDirWS : TEXCOORD2;
                float3 tangentWS : TEXCOORD3;
                float3 bitangentWS : TEXCOORD4;
                float3 normalWS : TEXCOORD5;
            };

            Varyings vert(Attributes input) {
                VertexPositionInputs position = GetVertexPositionInputs(input.positionOS.xyz);
                VertexNormalInputs frame = GetVertexNormalInputs(input.normalOS, input.tangentOS);
                float3x3 tbn = float3x3(frame.tangentWS, frame.bitangentWS, frame.normalWS);

                Varyings output;
                output.positionCS = position.positionCS;
                output.uv = input.uv;
                output.viewDirWS = GetWorldSpaceViewDir(position.positionWS);
            #if defined(PLUMBLINE_CORRECTED)  // D1
                output.viewDirTS = mul(tbn, output.viewDirWS);
            #else
                output.viewDirTS = TransformWorldToTangent(output.viewDirWS, tbn);
            #endif
                output.tangentWS = frame.tangentWS;
                output.bitangentWS = frame.bitangentWS;
                output.normalWS = frame.normalWS;
                return output;
            }

            float DepthAt(float2 uv) {
                return 1.0 - SAMPLE_HELD(_HeightMap, sampler_HeightMap, uv).r;
            }

            float2 SteepParallax(float3 view, float2 uv) {
                float facing = saturate(dot(float3(0.0, 0.0, 1.0), view));
                // Not lerp: between equal ends, some drivers' falls just short, and loses a layer.
                float layers = trunc(_MaxLayers + facing * (_MinLayers - _MaxLayers));
                float stepDepth = 1.0 / layers;
                float2 stepUV = _ParallaxScale * view.xy / (view.z + _LayerBias) / layers;

                float rayDepth = 0.0;
                float mapDepth = DepthAt(uv);
                for (int iteration = 0; iteration < _MaxLayers; ++iteration) {
                    if (rayDepth >= mapDepth) break;
                    uv -= stepUV;
                    mapDepth = DepthAt(uv);
                    rayDepth += stepDepth;
                }

                float2 lastUV = uv + stepUV;
            #if defined(PLUMBLINE_CORRECTED)  // D3
                float after = mapDepth - rayDepth;
                float before = DepthAt(lastUV) - (rayDepth - stepDepth);
                float ratio = after == before ? 0.0 : after / (after - before);
            #else
                float guessedDepth = mapDepth - stepDepth;
                float ratio = (rayDepth - mapDepth) / (guessedDepth - mapDepth + 0.001);
            #endif
                return lerp(uv, lastUV, saturate(ratio * ratio * 1.5));
            }

            float3 ShadingNormal(Varyings input, float3 normalTS) {
            #if defined(PLUMBLINE_CORRECTED)  // D2
                float3x3 tbn = float3x3(input.tangentWS, input.bitangentWS, input.normalWS);
                return normalize(mul(normalTS, tbn));
            #else
                float3 across = normalize(cross(input.normalWS, input.viewDirWS));
                float3x3 tbn =
                    float3x3(across, normalize(input.normalWS), normalize(input.viewDirWS));
                return mul(tbn, normalTS);
            #endif
            }

            float3 RampLighting(float3 normalWS, float3 viewDirWS, float ndotl) {
                float rim = pow(1.0 - saturate(dot(normalWS, viewDirWS)), _RimPower);
            #if defined(PLUMBLINE_CORRECTED)  // D4
                float2 rampUV = float2(ndotl * 0.5 + 0.5, 0.5);
            #else
                float2 rampUV = float2(saturate(ndotl) * 0.5 + 0.5, 0.5);
            #endif
                float3 ramp = SAMPLE_TEXTURE2D(_RampTex, sampler_RampTex, rampUV).rgb;
                return lerp(ramp * _ShadowTint.rgb, ramp, saturate(saturate(ndotl) + rim));
            }

            float4 frag(Varyings input) : SV_Target {
                HoldGradientsOf(input.uv);
                float2 uv = SteepParallax(normalize(input.viewDirTS), input.uv);
                float3 albedo = SAMPLE_HELD(_MainTex, sampler_MainTex, uv).rgb;
                float3 normalTS = UnpackNormal(SAMPLE_HELD(_NormalMap, sampler_NormalMap, uv));
                float3 normalWS = ShadingNormal(input, normalTS);

                Light light = GetMainLight();
                float ndotl = dot(normalWS, light.direction);
                float3 lighting = RampLighting(normalWS, normalize(input.viewDirWS), ndotl);
                return float4(albedo * lighting * light.color, 1.0);
            }
            ENDHLSL
        }
    }
}
