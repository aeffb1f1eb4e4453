// Contours.shader, line for line. Plain float, if and while: derivatives still work.
#include <plumbline/shader.h>

namespace plumbline::shaders::PL_BUILD {

struct Contours {
    static constexpr About about = {.id = "contours",
                                    .summary = "A map of islands, with contour lines.",
                                    .author = "Plumbline"};

    float4 _Sea = property::color("_Sea", {0.16f, 0.38f, 0.6f, 1});
    float4 _Land = property::color("_Land", {0.85f, 0.78f, 0.55f, 1});
    float _SeaLevel = property::range("_SeaLevel", {0, 1}, 0.45f);
    float _Octaves = property::layerCount("_Octaves", 4);

    struct Varyings {
        float4 positionCS;
        float2 uv;
        PL_NAME_VARYINGS(positionCS, uv)
    };

    Varyings vert(const Attributes& input) const {
        Varyings output;
        output.positionCS = TransformObjectToHClip(input.positionOS.xyz());
        output.uv = input.uv0;
        return output;
    }

    static float Wave(float x) {
        float t = abs(frac(x) * 2.0f - 1.0f);
        return t * t * (3.0f - 2.0f * t);
    }

    float Height(float2 p) const {
        float height = 0.0f;
        float amplitude = 0.25f;
        float octave = 0.0f;
        while (octave < _Octaves) {
            height += amplitude * (Wave(p.x) + Wave(p.y));
            watch("height", height);
            p = float2(p.x * 1.6f - p.y * 1.2f, p.x * 1.2f + p.y * 1.6f);
            amplitude *= 0.4f;
            octave += 1.0f;
        }
        return height;
    }

    float4 frag(const Varyings& input) const {
        float height = Height(input.uv * 2.0f);
        float level = height * 12.0f;
        float ink = 1.0f - saturate(abs(frac(level) - 0.5f) / max(fwidth(level), 0.001f));

        float3 color = _Land.rgb();
        if (height < _SeaLevel) {
            color = _Sea.rgb();
        }
        return float4(color * (0.5f + height * 0.7f) * (1.0f - ink * 0.6f), 1.0f);
    }
};

PLUMBLINE_SHADER(Contours);

}  // namespace plumbline::shaders::PL_BUILD
