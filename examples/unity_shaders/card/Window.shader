// Opens a hole in the scene. It marks the stencil, puts the depth back to the far plane, and paints
// stars at infinity.
Shader "Examples/Window"
{
    SubShader
    {
        Tags { "RenderPipeline" = "UniversalPipeline" "Queue" = "Geometry+1" }

        Pass
        {
            ZTest Always
            Stencil { Ref 1 Pass Replace }

            HLSLPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #include "Card.hlsl"

            float4 frag(Varyings input, out float depth : SV_Depth) : SV_Target {
                clip(Inset(input.place) - 0.03);
                depth = UNITY_RAW_FAR_CLIP_VALUE;

                float2 sky = input.view.xy / input.view.z;
                float band = sky.y - 1.2 * sky.x + 0.04 * sin(23 * sky.x + 2 * sin(17 * sky.y)) - 0.3;
                float3 nebula = lerp(float3(0.02, 0.1, 0.3), float3(0.3, 0.03, 0.25), saturate(0.5 + 4 * band));
                float2 star = Scatter(sky * 55);
                float starlight = 2 * pow(star.y, 9) * smoothstep(0.18, 0, star.x);
                return float4(float3(0.003, 0.004, 0.02) + nebula * exp(-45 * band * band) + starlight, 1);
            }
            ENDHLSL
        }
    }
}
