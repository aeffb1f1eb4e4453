// The HLSL of card.cpp: TAPro's two-sided card, with layers at different depths.
Shader "Plumbline/card"
{
    Properties
    {
        _Frame ("Frame", 2D) = "black" {}
        [HDR] _FrameTint ("Frame Tint", Color) = (1, 1, 1, 1)
        _ParallaxMap ("Figure", 2D) = "black" {}
        [HDR] _ParallaxMapTint ("Figure Tint", Color) = (1, 1, 1, 1)
        _Depth ("Figure Depth", Float) = 0
        _ParallaxMap2 ("Scenery", 2D) = "black" {}
        [HDR] _ParallaxMap2Tint ("Scenery Tint", Color) = (1, 1, 1, 1)
        _Depth2 ("Scenery Depth", Float) = 0
        [NoScaleOffset] _P2NoiseMap ("Glitter Noise", 2D) = "white" {}
        _P2NoiseMapVec ("Glitter Power (X) and Gain (Y)", Vector) = (1, 1, 1, 1)
        _BackgroundMap ("Back", 2D) = "black" {}
        [HDR] _BackgroundTint ("Back Tint", Color) = (1, 1, 1, 1)
    }

    SubShader
    {
        Tags { "RenderType" = "Opaque" "RenderPipeline" = "UniversalPipeline" }

        Pass
        {
            Name "Forward"
            Tags { "LightMode" = "UniversalForward" }
            Cull Off

            HLSLPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma multi_compile_local _ PLUMBLINE_CORRECTED

            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"
            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"

            TEXTURE2D(_Frame);
            SAMPLER(sampler_Frame);
            TEXTURE2D(_ParallaxMap);
            SAMPLER(sampler_ParallaxMap);
            TEXTURE2D(_ParallaxMap2);
            SAMPLER(sampler_ParallaxMap2);
            TEXTURE2D(_P2NoiseMap);
            SAMPLER(sampler_P2NoiseMap);
            TEXTURE2D(_BackgroundMap);
            SAMPLER(sampler_BackgroundMap);

            CBUFFER_START(UnityPerMaterial)
                float4 _Frame_ST;
                float4 _FrameTint;
                float4 _ParallaxMap_ST;
                float4 _ParallaxMapTint;
                float _Depth;
                float4 _ParallaxMap2_ST;
                float4 _ParallaxMap2Tint;
                float _Depth2;
                float4 _P2NoiseMapVec;
                float4 _BackgroundMap_ST;
                float4 _BackgroundTint;
            CBUFFER_END

            struct Attributes {
                float4 positionOS : POSITION;
                float3 normalOS : NORMAL;
                float4 tangentOS : TANGENT;
                float2 uv : TEXCOORD0;
            };

            struct Varyings {
                float4 positionCS : SV_POSITION;
                float2 uv : TEXCOORD0;
                float3 positionWS : TEXCOORD1;
                float3 tangentWS : TEXCOORD2;
                float3 bitangentWS : TEXCOORD3;
                float3 normalWS : TEXCOORD4;
            };

            Varyings vert(Attributes input) {
                Varyings output;
                output.positionCS = TransformObjectToHClip(input.positionOS.xyz);
                output.uv = input.uv;
                output.positionWS = TransformObjectToWorld(input.positionOS.xyz);
                output.normalWS = normalize(mul(input.normalOS, (float3x3)UNITY_MATRIX_I_M));
                output.tangentWS = normalize(mul((float3x3)UNITY_MATRIX_M, input.tangentOS.xyz));
                output.bitangentWS = cross(output.normalWS, output.tangentWS) * input.tangentOS.w;
            #if defined(PLUMBLINE_CORRECTED)  // D32
                output.bitangentWS *= GetOddNegativeScale();
            #endif
                return output;
            }

            // Where the view ray meets a layer's plane.
            float2 OnLayer(float2 uv, float3 viewTS, float depth) {
                float2 offset = viewTS.xy * (depth / dot(viewTS, float3(0.0, 0.0, 1.0)));
            #if defined(PLUMBLINE_CORRECTED)  // D22
                return uv - offset;
            #else
                return uv + offset;
            #endif
            }

            float Glitter(float2 uv) {
                float2 rising = uv + float2(0.0, _Time.x * 0.8);
                float2 crossing = uv.yx - float2(_Time.x, _Time.x * 0.9);
                float both = SAMPLE_TEXTURE2D(_P2NoiseMap, sampler_P2NoiseMap, rising).r *
                             SAMPLE_TEXTURE2D(_P2NoiseMap, sampler_P2NoiseMap, crossing).r;
                return pow(both, _P2NoiseMapVec.x) * _P2NoiseMapVec.y;
            }

            float4 FrontFace(float2 uv, float3 viewTS) {
                float2 figureUV = OnLayer(TRANSFORM_TEX(uv, _ParallaxMap), viewTS, _Depth);
                float4 figure =
                    SAMPLE_TEXTURE2D(_ParallaxMap, sampler_ParallaxMap, saturate(figureUV));
                figure *= _ParallaxMapTint;

                float2 sceneryUV = OnLayer(TRANSFORM_TEX(uv, _ParallaxMap2), viewTS, _Depth2);
                float4 scenery =
                    SAMPLE_TEXTURE2D(_ParallaxMap2, sampler_ParallaxMap2, saturate(sceneryUV));
                float isBright = Luminance(scenery.rgb) > 2.0 / 256.0 ? 1.0 : 0.0;
                scenery = scenery * (1.0 + Glitter(sceneryUV) * isBright) * _ParallaxMap2Tint;

                float4 frame = SAMPLE_TEXTURE2D(_Frame, sampler_Frame, TRANSFORM_TEX(uv, _Frame));
                float wave = sin(uv.y + _Time.y * 0.5);
                float4 shimmering = frame + frame * (wave * wave) * 0.5;
                return lerp(lerp(scenery, figure, figure.a), shimmering * _FrameTint, frame.a);
            }

            float4 BackFace(float2 uv, float3 N, float3 T, float3 V) {
                float2 backUV = TRANSFORM_TEX(float2(1.0 - uv.x, uv.y), _BackgroundMap);
                float4 back = SAMPLE_TEXTURE2D(_BackgroundMap, sampler_BackgroundMap, backUV);
                back *= _BackgroundTint;

                float3 L = normalize(GetMainLight().direction);
                float nh = saturate(dot(-N, normalize(V + L * 0.2 + V + T * 0.3)));
                float4 rainbow = HsvToRgb(float3(uv.y * 5.5 + nh * 5.0, 1.0, 1.0)).rgbb;
                float bands = abs(sin(nh * 10.0 * 3.14));
                return back + bands * pow(nh, 300.0) * 128.0 * rainbow * Luminance(back.rgb);
            }

            float4 frag(Varyings input, FRONT_FACE_TYPE face : FRONT_FACE_SEMANTIC) : SV_Target {
                float3 T = normalize(input.tangentWS);
                float3 B = normalize(input.bitangentWS);
                float3 N = normalize(input.normalWS);
            #if defined(PLUMBLINE_CORRECTED)  // D21
                float3 V = normalize(GetWorldSpaceViewDir(input.positionWS));
            #else
                float3 V = normalize(GetCameraPositionWS() - input.positionWS);
            #endif
                if (IS_FRONT_VFACE(face, true, false)) {
                    return FrontFace(input.uv, mul(float3x3(T, B, N), V));
                }
                return BackFace(input.uv, N, T, V);
            }
            ENDHLSL
        }
    }
}
