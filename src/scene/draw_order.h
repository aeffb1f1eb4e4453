// Which passes are drawn, and in what order.
#pragma once

#include "plumbline/scene/draw_list.h"
#include "scene/placed_objects.h"

namespace plumbline {

/// Takes a list with one draw for each sub-mesh, in the scene's order. Sorts those by queue, gives
/// each its passes and lights, and adds the sky and the copies of the frame that shaders read.
void orderDraws(DrawList& list, PlacedObjects& placed);

}  // namespace plumbline
