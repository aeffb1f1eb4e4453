// Bands of two colours: round a sphere, or as rings on a quad. It shows only through the window,
// unless its material changes the stencil test.
Shader "Examples/Planet"
{
    Properties
    {
        _Light ("Light Bands", Color) = (1, 0.85, 0.6, 1)
        _Dark ("Dark Bands", Color) = (0.8, 0.4, 0.25, 1)
        [Toggle] _Rings ("Rings", Float) = 0
        [Enum(UnityEngine.Rendering.CompareFunction)] _StencilTest ("Stencil Test", Float) = 3
    }

    SubShader
    {
        Tags { "RenderPipeline" = "UniversalPipeline" "Queue" = "Geometry+2" }

        Pass
        {
            Blend SrcAlpha OneMinusSrcAlpha, One OneMinusSrcAlpha
            Stencil { Ref 1 Comp [_StencilTest] }

            HLSLPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma shader_feature _RINGS_ON
            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"

            float4 _Light, _Dark;

            float4 vert(float3 position : POSITION, out float3 place : TEXCOORD0) : SV_POSITION {
                place = 2 * position;
                return TransformObjectToHClip(position);
            }

            float4 Bands(float x) { return lerp(_Dark, _Light, 0.5 + 0.5 * sin(11 * x + 1.5 * sin(23 * x))); }

            float4 frag(float3 place : TEXCOORD0) : SV_Target {
            #if _RINGS_ON
                float radius = length(place);
                return Bands(1.3 * radius) * float4(1, 1, 1, smoothstep(0.2, 0.18, abs(radius - 0.8)));
            #else
                float day = smoothstep(-0.2, 1, dot(TransformObjectToWorldNormal(place), GetMainLight().direction));
                float3 night = float3(0.03, 0.03, 0.12);
                return float4(Bands(place.y + 0.02 * sin(9 * place.x)).rgb * lerp(night, 1.1, day), 1);
            #endif
            }
            ENDHLSL
        }
    }
}
