// The sky is one more draw: a quad over the whole frame, at the far plane.
#pragma once

#include "plumbline/scene/draw_list.h"

namespace plumbline {

/// Appends it, with its material, if the scene's sky is visible.
void addSkyDraw(DrawList& list);

}  // namespace plumbline
