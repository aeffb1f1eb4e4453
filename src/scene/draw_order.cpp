#include "scene/draw_order.h"

#include <algorithm>

namespace plumbline {

Cull requireOpaque(const MaterialBinding& binding, const ShaderFile& file, const ShaderPass& pass) {
    RenderState state = binding.state(pass);
    if (pass.role == ShaderPass::Role::ShadowCaster) state.colorMask = 0xf;
    const auto isDrawn = [](const ShaderPass& other) {
        return other.role != ShaderPass::Role::ForwardAdd;
    };
    if (state != RenderState{state.cull} ||
        std::count_if(file.passes.begin(), file.passes.end(), isDrawn) > 1) {
        failAt(pass.place,
               "this pass is not supported; Plumbline draws one opaque pass, with ZWrite On, ZTest "
               "LEqual and Blend Off");
    }
    return state.cull;
}

}  // namespace plumbline
