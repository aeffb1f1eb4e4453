// The shadow cascades of a draw list, and their uniforms.
#pragma once

#include "plumbline/scene/draw_list.h"
#include "scene/placed_objects.h"

namespace plumbline {

/// Fits the light's views, fills in the colour pass's shadow uniforms and adds the cascades, still
/// without their casters. Does nothing if nothing that the camera sees can be in shadow.
void addShadowCascades(const Scene& scene, PlacedObjects& placed, DrawList& list);

/// Whether a box in the world lies in a cascade's view, or between that and the light.
bool mayShadeView(const Box& bounds, const ViewUniforms& view);

}  // namespace plumbline
