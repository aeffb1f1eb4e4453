// A surface shader for the Built-in pipeline: glazed tiles with rounded edges, each a little
// different in colour and tilt. The Fallback casts its shadow.
Shader "Examples/Tiles"
{
    Properties
    {
        _Glaze ("Glaze", Color) = (0.2, 0.55, 0.6, 1)
        _OtherGlaze ("Other Glaze", Color) = (0.85, 0.82, 0.7, 1)
        _Grout ("Grout", Color) = (0.25, 0.23, 0.2, 1)
        _Smoothness ("Smoothness", Range(0, 1)) = 0.75
        [HideInInspector] _Layout ("Tiling", 2D) = "white" {}
    }

    SubShader
    {
        Tags { "RenderType" = "Opaque" }

        CGPROGRAM
        #pragma surface surf Standard fullforwardshadows
        #pragma target 3.0

        fixed4 _Glaze, _OtherGlaze, _Grout;
        half _Smoothness;

        struct Input {
            float2 uv_Layout;
        };

        // Three numbers from 0 to 1. Whole numbers make them the same on every GPU, as sines would not.
        float3 Random(int2 tile) {
            uint seed = tile.x * 73856093u ^ tile.y * 19349663u;
            seed = (seed ^ seed >> 15) * 2246822519u;
            return (seed >> uint3(8, 16, 24) & 255) / 255.0;
        }

        void surf(Input input, inout SurfaceOutputStandard output) {
            int2 tile = floor(input.uv_Layout);
            float2 place = frac(input.uv_Layout) - 0.5;
            float3 random = Random(tile);

            // Far away a joint is thinner than a pixel, so it fades and does not flicker.
            float2 blur = fwidth(input.uv_Layout);
            float2 joint = saturate((abs(place) - 0.475) / blur + 0.5) * saturate(0.05 / blur);
            float2 bevel = sign(place) * smoothstep(0.38, 0.5, abs(place)) * saturate(0.05 / blur);
            float glazed = 1 - max(joint.x, joint.y);

            fixed3 glaze = ((tile.x + tile.y) & 1) == 0 ? _Glaze.rgb : _OtherGlaze.rgb;
            output.Albedo = lerp(_Grout.rgb, glaze * (0.6 + 0.4 * random.z), glazed);
            output.Normal = normalize(float3(0.5 * bevel + 0.07 * (random.xy - 0.5), 1));
            output.Smoothness = _Smoothness * glazed;
        }
        ENDCG
    }

    Fallback "Diffuse"
}
