// Gives each differing pixel its cause.
#pragma once

#include "verify/cause_recorder.h"
#include "verify/judged_frame.h"

namespace plumbline::verification {

/// Every differing pixel is unexplained. `reference` is the CPU's frame.
void judgeExactly(const Frame& reference, const Observation& observation, CauseRecorder& recorder);

/// `recorder` writes to `result`. Leaves the GPU's rule for levels of detail in `frame.settings`.
void judgeByRanges(JudgedFrame& frame, CauseRecorder& recorder, Verification& result);

}  // namespace plumbline::verification
