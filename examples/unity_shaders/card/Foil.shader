// The card's face: a gold frame, and a clear film whose rainbow moves with the view. Its alpha is
// premultiplied, so the film adds light and the frame covers what is behind it.
Shader "Examples/Foil"
{
    SubShader
    {
        Tags { "RenderPipeline" = "UniversalPipeline" "Queue" = "Transparent+1" }

        Pass
        {
            Blend One OneMinusSrcAlpha
            ZWrite Off

            HLSLPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #include "Card.hlsl"
            #include "Packages/com.unity.render-pipelines.core/ShaderLibrary/Color.hlsl"

            // 1 where `inside` is positive, with an edge one pixel wide.
            float Cover(float inside) { return saturate(0.5 + inside / fwidth(inside)); }

            float4 frag(Varyings input) : SV_Target {
                float inset = Inset(input.place);
                float tilt = dot(normalize(input.view).xy, float2(2, 1.5)) + dot(input.place, float2(1.6, 1.5));
                float3 rainbow = HsvToRgb(float3(tilt, 0.9, 1));
                float sheen = pow(0.5 + 0.5 * sin(3.2 * tilt - 0.6), 6);

                float2 fleck = Scatter(input.place * 30);
                float3 film = rainbow * sheen * (0.07 + fleck.y * fleck.y * smoothstep(0.25, 0.05, fleck.x));

                float frame = max(Cover(0.05 - inset), Cover(0.003 - abs(inset - 0.075)));
                float groove = 1 - 0.6 * Cover(0.004 - abs(inset - 0.025));
                float3 gold = lerp(float3(0.8, 0.45, 0.1), rainbow, 0.3) * (0.45 + 1.3 * sheen) * groove;
                return lerp(float4(film, 0), float4(gold, 1), frame) * Cover(inset);
            }
            ENDHLSL
        }

        UsePass "Universal Render Pipeline/Lit/ShadowCaster"
    }
}
