#pragma once

#include "plumbline/scene/draw_list.h"

namespace plumbline {

/// Fits the light's frustum, fills in the colour pass's shadow uniforms and adds the shadow pass.
/// Does nothing if no object can shade anything that the camera sees within the shadow distance.
void addShadowPass(const Scene& scene, DrawList& list);

}  // namespace plumbline
