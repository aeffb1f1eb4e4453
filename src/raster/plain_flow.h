// A C++ shader may use plain `if` and `while`, which tell a quad's pixels nothing of each other. In
// two cases a derivative would then differ from HLSL's, and those are refused.
#pragma once

#include "raster/quad_runner.h"

namespace plumbline {

/// Call it once `runner` has settled a quad with `stage`. Throws InputError with what to write.
void refusePlainFlowTraps(QuadRunner& runner, QuadRecord& record, FragmentStage* stage);

}  // namespace plumbline
