// bzyzhang's steep parallax with a soft self-shadow (Tatarchuk, 2006): the deepest, nearest blocker
// sets its strength.
#include "shaders/parallax_self_shadow.h"

namespace plumbline::shaders::PL_BUILD {

struct ParallaxSoftShadow : ParallaxSelfShadow<ParallaxSoftShadow> {
    static constexpr About about = {.id = "parallax_soft_shadow",
                                    .summary = "Steep parallax that shadows itself softly.",
                                    .author = "bzyzhang",
                                    .hasCorrectedVariant = true};

    Float traceShadow(ShadowRay ray) const {
        Float numSamplesUnderSurface = 0.0f;
        Float shadowMultiplier = 0.0f;  // D12: these two are the full shader's, not the article's.
        Float stepIndex = 1.0f;

        PL_WHILE (ray.currentLayerHeight > 0.0f) {
            PL_IF (ray.heightFromTexture < ray.currentLayerHeight) {
                numSamplesUnderSurface += 1.0f;
                const Float newShadowMultiplier = (ray.currentLayerHeight - ray.heightFromTexture) *
                                                  (1.0f - stepIndex / ray.numLayers);
                shadowMultiplier = max(shadowMultiplier, newShadowMultiplier);
            }

            stepIndex += 1.0f;
            climb(ray);
        }

        return select(numSamplesUnderSurface < 1.0f, 1.0f, 1.0f - shadowMultiplier);
    }
};

PLUMBLINE_SHADER(ParallaxSoftShadow);

}  // namespace plumbline::shaders::PL_BUILD
