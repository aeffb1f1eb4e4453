// Finds an error that each pixel's range allows, but that the frame as a whole does not.
#pragma once

#include "verify/cause_recorder.h"
#include "verify/judged_frame.h"

namespace plumbline::verification {

/// If the GPU drew the scene with another value of one setting, the pixels that show it become
/// unexplained. Returns what was found. `recorder` writes to `result`.
std::optional<Diagnosis> findSystematicError(const JudgedFrame& frame, CauseRecorder& recorder,
                                             const Verification& result);

}  // namespace plumbline::verification
