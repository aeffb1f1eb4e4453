// Shows the mesh's vertex colours.
#include "plumbline/shader.h"

namespace plumbline::shaders::PL_BUILD {

struct Painted {
    static constexpr About about = {.id = "painted"};

    struct Varyings {
        float4 positionCS;
        float4 color;
    };

    Varyings vert(const Attributes& input) const {
        return {TransformObjectToHClip(input.positionOS.xyz()), input.color};
    }

    float4 frag(const Varyings& input) const { return input.color; }
};

PLUMBLINE_SHADER(Painted);

}  // namespace plumbline::shaders::PL_BUILD
