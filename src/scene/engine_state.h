// What Unity's engine decides for a pass, beside its uniforms.
#pragma once

#include <set>
#include <string>

#include "scene/environment.h"
#include "shaderlab/shader_file.h"

namespace plumbline {

/// The keywords that the engine turns on. Only those that the pass declares have an effect.
std::set<std::string> engineKeywords(const ShaderPass& pass, const Environment& environment,
                                     Shadows shadows, bool isOpaque, const LightList& lights);

/// What applies of a ShadowCaster pass's own state. A shadow map has no colour and no stencil.
RenderState casterState(const RenderState& own, const MaterialUse& use,
                        const DirectionalLight& light);

}  // namespace plumbline
