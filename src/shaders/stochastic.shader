// The HLSL of stochastic.cpp: Alex's tiling with a random offset for each tile.
Shader "Plumbline/stochastic"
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

            // Half of Dave Hoskins's four-component "Hash without Sine".
            float2 TileOffset(float2 tile) {
                float4 h = frac(tile.xyxy * float4(0.1031, 0.1030, 0.0973, 0.1099));
                h += dot(h, h.wzxy + 33.33);
                return frac((h.xx + h.yz) * h.zy);
            }

            float4 SampleStochastic(TEXTURE2D_PARAM(map, state), float2 uv) {
                float2 tile = floor(uv);
                float2 blend = smoothstep(0.25, 0.75, frac(uv));
                float4 own = SAMPLE_HELD(map, state, uv + TileOffset(tile + float2(0.0, 0.0)));
                float4 right = SAMPLE_HELD(map, state, uv + TileOffset(tile + float2(1.0, 0.0)));
                float4 above = SAMPLE_HELD(map, state, uv + TileOffset(tile + float2(0.0, 1.0)));
                float4 diagonal = SAMPLE_HELD(map, state, uv + TileOffset(tile + float2(1.0, 1.0)));
                return lerp(lerp(own, right, blend.x), lerp(above, diagonal, blend.x), blend.y);
            }

            #include "stochastic_tiling.hlsl"
            ENDHLSL
        }
    }
}
