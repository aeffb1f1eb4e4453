// Stopping a debugger at the start of a shader's stage.
#pragma once

namespace plumbline {

/// The next unoptimised `vert` or `frag` on this thread stops in the debugger, if one is attached.
void stopAtNextStage();

}  // namespace plumbline
