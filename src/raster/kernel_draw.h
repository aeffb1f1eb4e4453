// A draw whose shader is C++, bound to its builds.
#pragma once

#include "raster/pass_draw.h"

namespace plumbline {

/// Completes `prepared`, whose draw, shader and state are set. False if it has no part in the pass.
bool bindKernel(const PassInputs& inputs, PassDraw& prepared);

}  // namespace plumbline
