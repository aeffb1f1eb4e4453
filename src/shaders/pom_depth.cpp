// zznewclear13's POMShader.shader: parallax occlusion mapping (Brawley and Tatarchuk, 2004) that
// writes the depth of what it finds. Its other stages are in relief_depth.h.
#include "shaders/relief_depth.h"

namespace plumbline::shaders::PL_BUILD {

struct PomDepth : ReliefDepth<PomDepth> {
    static constexpr About about = {
        .id = "pom_depth",
        .summary = "Parallax occlusion mapping that writes the relief's depth.",
        .author = "zznewclear13",
        .hasCorrectedVariant = true};

    Sampler2D _HeightMap = property::texture("_HeightMap", "white", Relief::Height);

    Float sampleHeight(const float2& uv) const { return 1.0f - sample(_HeightMap, uv).r(); }

    float2 parallax(float2 uv, const float3& view, Float& len) const {
        const Float numLayers = _ParallaxIteration;
        const Float layerDepth = 1.0f / numLayers;

        const float2 p = view.xy();
        const float2 deltaUVs = p / numLayers;

        Float texd = sampleHeight(uv);
        Float d = 0.0f;
        if (!corrected()) unroll(30);  // D17
        PL_FOR (, d < texd, d += layerDepth) {
            watch("ray", float3(uv, d));
            uv -= deltaUVs;
            texd = sampleHeight(uv);
        }
        watch("ray", float3(uv, d));

        const float2 lastUVs = uv + deltaUVs;
        const Float lastD = d - layerDepth;

        const Float after = texd - d;
        const Float before = sampleHeight(lastUVs) - d + layerDepth;
        const Float w = after / (after - before);
        len = lerp(d, lastD, w);

        return lerp(uv, lastUVs, w);
    }

    const Sampler2D& map() const { return _HeightMap; }
};

PLUMBLINE_SHADER(PomDepth);

}  // namespace plumbline::shaders::PL_BUILD
