// bzyzhang's steep parallax with a self-shadow that counts the layers which block the light.
#include "shaders/parallax_self_shadow.h"

namespace plumbline::shaders::PL_BUILD {

struct ParallaxHardShadow : ParallaxSelfShadow<ParallaxHardShadow> {
    static constexpr About about = {.id = "parallax_shadow",
                                    .summary = "Steep parallax that shadows itself.",
                                    .author = "bzyzhang",
                                    .hasCorrectedVariant = true};

    Float traceShadow(ShadowRay ray) const {
        Float numSamplesUnderSurface = 0.0f;

        PL_WHILE (ray.currentLayerHeight > 0.0f) {
            PL_IF (ray.heightFromTexture <= ray.currentLayerHeight) {
                numSamplesUnderSurface += 1.0f;
            }

            climb(ray);
        }

        return 1.0f - numSamplesUnderSurface / ray.numLayers;
    }
};

PLUMBLINE_SHADER(ParallaxHardShadow);

}  // namespace plumbline::shaders::PL_BUILD
