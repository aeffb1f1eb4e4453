// zznewclear13's RCSMShader.shader: relaxed cone step mapping (Policarpo and Oliveira, GPU Gems 3,
// chapter 18) that writes the depth of what it finds. Its other stages are in relief_depth.h.
#include "shaders/relief_depth.h"

namespace plumbline::shaders::PL_BUILD {

struct RcsmDepth : ReliefDepth<RcsmDepth> {
    static constexpr About about = {
        .id = "rcsm_depth",
        .summary = "Relaxed cone step mapping that writes the relief's depth.",
        .author = "zznewclear13",
        .hasCorrectedVariant = true};

    Sampler2D _RCSMTex = property::texture("_RCSMTex", "white", Relief::Height);

    /// The surface's depth, and the cone's ratio.
    float2 sampleRCSM(const float2& uv) const {
        float2 rcsm = sample(_RCSMTex, uv).xy();
        if (corrected()) rcsm.y = max(rcsm.y, 1.0f / 255.0f);  // D19
        return {1.0f - rcsm.x, rcsm.y};
    }

    static Float getStepLength(const Float& rayRatio, const Float& coneRatio,
                               const Float& rayHeight, const Float& sampleHeight) {
        const Float totalRatio = rayRatio / coneRatio + 1.0f;
        return (sampleHeight - rayHeight) / totalRatio;
    }

    float2 parallax(const float2& uv, float3 view, Float& len) const {
        view = float3(-view.xy() * (corrected() ? 1.0f : _ParallaxIntensity), view.z);  // D14
        float3 samplePos(uv, 0.0f);
        watch("ray", samplePos);
        float2 rcsm = sampleRCSM(samplePos.xy());
        const Float rayRatio = length(view.xy());
        Float coneRatio = rcsm.y;
        Float rayHeight = samplePos.z;
        Float sampleHeight = rcsm.x;

        Float stepLength = getStepLength(rayRatio, coneRatio, rayHeight, sampleHeight);
        if (!corrected()) unroll(30);  // D17
        PL_FOR (int i = 0, static_cast<float>(i) < _ParallaxIteration, ++i) {
            samplePos += stepLength * view;
            watch("ray", samplePos);
            rcsm = sampleRCSM(samplePos.xy());
            coneRatio = rcsm.y;
            rayHeight = samplePos.z;
            sampleHeight = rcsm.x;
            PL_BREAK_IF(sampleHeight <= rayHeight);

            stepLength = getStepLength(rayRatio, coneRatio, rayHeight, sampleHeight);
        }

        // D18: without a crossing there is nothing to bisect.
        PL_IF (corrected() && sampleHeight > rayHeight) {
            samplePos += stepLength * view;
        } else {
            stepLength *= 0.5f;
            samplePos -= stepLength * view;

            PL_FOR (int j = 0, j < 5, ++j) {
                watch("ray", samplePos);
                rcsm = sampleRCSM(samplePos.xy());
                stepLength *= 0.5f;
                PL_IF (samplePos.z >= rcsm.x) {
                    samplePos -= stepLength * view;
                } else PL_IF (samplePos.z < rcsm.x) {
                    samplePos += stepLength * view;
                }
            }
        }

        len = samplePos.z;
        return samplePos.xy();
    }

    const Sampler2D& map() const { return _RCSMTex; }
};

PLUMBLINE_SHADER(RcsmDepth);

}  // namespace plumbline::shaders::PL_BUILD
