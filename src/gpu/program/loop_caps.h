#pragma once

#include "gpu/program/declarations.h"

namespace plumbline::gpu {

/// A function's body with a counter in each loop. A loop ends after N turns if it says [unroll(N)],
/// as it does under Unity's compiler, and after limits::kLoopTurns if not.
Tokens capLoops(TokenSpan body, const Declarations& all, bool exact);

}  // namespace plumbline::gpu
