Shader "Examples/Contours"
{
    Properties
    {
        _Sea ("Sea", Color) = (0.16, 0.38, 0.6, 1)
        _Land ("Land", Color) = (0.85, 0.78, 0.55, 1)
        _SeaLevel ("Sea Level", Range(0, 1)) = 0.45
        _Octaves ("Octaves", Float) = 4
    }
    SubShader
    {
        Tags { "RenderType" = "Opaque" "RenderPipeline" = "UniversalPipeline" }
        Pass
        {
            Tags { "LightMode" = "UniversalForward" }

            HLSLPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"

            CBUFFER_START(UnityPerMaterial)
                float4 _Sea;
                float4 _Land;
                float _SeaLevel;
                float _Octaves;
            CBUFFER_END

            struct Attributes
            {
                float4 positionOS : POSITION;
                float2 uv : TEXCOORD0;
            };

            struct Varyings
            {
                float4 positionCS : SV_POSITION;
                float2 uv : TEXCOORD0;
            };

            Varyings vert(Attributes input)
            {
                Varyings output;
                output.positionCS = TransformObjectToHClip(input.positionOS.xyz);
                output.uv = input.uv;
                return output;
            }

            float Wave(float x)
            {
                float t = abs(frac(x) * 2.0 - 1.0);
                return t * t * (3.0 - 2.0 * t);
            }

            float Height(float2 p)
            {
                float height = 0.0;
                float amplitude = 0.25;
                float octave = 0.0;
                while (octave < _Octaves)
                {
                    height += amplitude * (Wave(p.x) + Wave(p.y));
                    p = float2(p.x * 1.6 - p.y * 1.2, p.x * 1.2 + p.y * 1.6);
                    amplitude *= 0.4;
                    octave += 1.0;
                }
                return height;
            }

            float4 frag(Varyings input) : SV_Target
            {
                float height = Height(input.uv * 2.0);
                float level = height * 12.0;
                float ink = 1.0 - saturate(abs(frac(level) - 0.5) / max(fwidth(level), 0.001));

                float3 color = _Land.rgb;
                if (height < _SeaLevel)
                {
                    color = _Sea.rgb;
                }
                return float4(color * (0.5 + height * 0.7) * (1.0 - ink * 0.6), 1.0);
            }
            ENDHLSL
        }
    }
}
