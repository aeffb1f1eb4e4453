// bzyzhang's steep parallax mapping: the march of parallax_march.h, unrefined.
#include "shaders/parallax_march.h"

namespace plumbline::shaders::PL_BUILD {

struct ParallaxSteep : ParallaxMarch<ParallaxSteep> {
    static constexpr About about = {.id = "parallax_steep",
                                    .summary = "Parallax by marching in layers.",
                                    .author = "bzyzhang",
                                    .hasCorrectedVariant = true};
};

PLUMBLINE_SHADER(ParallaxSteep);

}  // namespace plumbline::shaders::PL_BUILD
