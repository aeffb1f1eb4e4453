// The HLSL of stochastic_cheap.cpp: Alex's two offset copies, chosen by a hash.
Shader "Plumbline/stochastic_cheap"
{
    Properties
    {
        [NoScaleOffset] _MainTex ("Albedo", 2D) = "white" {}
        [NoScaleOffset] [Normal] _NormalMap ("Normal Map", 2D) = "bump" {}
        _Tiling ("Tiling", Float) = 4
        _UseStoch ("Stochastic (on above 0.5)", Float) = 1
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

            CBUFFER_START(UnityPerMaterial)
                float _Tiling;
                float _UseStoch;
            CBUFFER_END

            #include "held_gradients.hlsl"

            float Hash(float2 cell) {
                return frac(sin(dot(cell, float2(127.1, 311.7))) * 43758.5453);
            }

            float Noise(float2 p) {
                float2 cell = floor(p);
            #if defined(PLUMBLINE_CORRECTED)  // D28
                float2 blend = smoothstep(0.0, 1.0, frac(p));
                float below = lerp(Hash(cell), Hash(cell + float2(1.0, 0.0)), blend.x);
                float above =
                    lerp(Hash(cell + float2(0.0, 1.0)), Hash(cell + float2(1.0, 1.0)), blend.x);
                return lerp(below, above, blend.y);
            #else
                return Hash(cell);
            #endif
            }

            float2 CopyOffset(float copy) { return sin(float2(3.0, 7.0) * copy); }

            float4 SampleStochastic(TEXTURE2D_PARAM(map, state), float2 uv) {
                float index = Noise(uv * 0.1) * 8.0;
                float4 first = SAMPLE_HELD(map, state, uv + CopyOffset(floor(index) + 0.0));
                float4 second = SAMPLE_HELD(map, state, uv + CopyOffset(floor(index) + 1.0));
                return lerp(first, second, smoothstep(0.2, 0.8, frac(index)));
            }

            #include "stochastic_tiling.hlsl"
            ENDHLSL
        }
    }
}
