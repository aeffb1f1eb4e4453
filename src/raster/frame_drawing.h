// A whole frame: its shadow map, its depth texture, and its draws between the copies that they
// read.
#pragma once

#include "raster/inspection.h"
#include "raster/pass.h"

namespace plumbline {

/// With `inspection.onFragment` or a deviation, the colour pass runs on plain floats.
void drawFrame(const DrawList& list, Frame& frame, Isa isa, const Inspection& inspection);

/// Every one of the list's copies, for tools that shade a draw out of order. `inputs` has none.
FrameTextures makeFrameCopies(const PassInputs& inputs, int threads);

}  // namespace plumbline
